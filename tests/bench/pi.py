# SPDX-License-Identifier: GPL-2.0
"""The module on the emulated Pi, from QEMU's trace."""
import time

from harness.module import build_for_pi
from harness.package import arm64_install
from harness.setups import booting

from . import BYTE_SECONDS

FLOOD_SECONDS = 10


def wire_use(pi):
    pi.run("while :; do for c in a b c d e f g; do r=$c$c$c$c$c$c$c$c$c$c; r=$r$r; for n in 0 3 4; "
           "do printf '\\f%s\\n%s\\n%s\\n%s' $r$r $r$r $r $r > /dev/lcd$n; done; usleep 100000; "
           "done; done &")
    with pi.trace() as trace:
        time.sleep(FLOOD_SECONDS)
        times = trace.update().times
    pi.run("kill $!; wait; sync /dev/lcd0 /dev/lcd3 /dev/lcd4")
    return 100 * len(times) * BYTE_SECONDS / (times[-1] - times[0])


def measure():
    print("==> Booting the emulated Pi", flush=True)
    config = {"etc/lcdbus/lcdd.conf": "[bus a]\ndevice = /dev/lcdbus0\nrefresh = 0\n"}
    rows = []
    with booting("6.12", build_for_pi("6.12"), installed=arm64_install(), files=config) as pi:
        pi.wait_for_shell().run("udevadm settle; sleep 3")
        for who in ("with lcdd", "module alone"):
            rows += [[f"Wire busy, emulated Pi, {who}", "", f"{wire_use(pi):.1f}%", "", ""]]
            pi.run("systemctl stop lcdd; sleep 2")
    return rows
