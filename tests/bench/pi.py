# SPDX-License-Identifier: GPL-2.0
"""The module on the emulated Pi, from QEMU's trace."""
import statistics
import time

from harness.module import build_for_pi
from harness.package import arm64_install
from harness.setups import booting

from . import BYTE_SECONDS, verdict

BURSTS = 100
FLOOD_SECONDS = 10


def lags_ms(pi):
    with pi.trace() as trace:
        pi.run(f"for n in $(seq {BURSTS}); do printf '\\r%s' $n; read -t 0.1 < /dev/ttyS1; "
               "done > /dev/lcd3; sync /dev/lcd3")
        trace.assert_de_covers_every_byte(least=BURSTS)
        return [1000 * lag for lag in trace.lags()]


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
            lags = lags_ms(pi)
            median = statistics.median(lags)
            rows += [[f"DE lag, emulated Pi, {who}", "median 2 ms, never early",
                      f"{median:.2f} ms ({min(lags):.2f} to {max(lags):.1f})",
                      verdict(median < 2 and min(lags) >= 0), ""],
                     [f"Wire busy, emulated Pi, {who}", "", f"{wire_use(pi):.1f}%", "", ""]]
            pi.run("systemctl stop lcdd; sleep 2")
    return rows
