# SPDX-License-Identifier: GPL-2.0
"""DE on a UART that keeps baud time, under the real serial core, in emulated time."""
from harness.package import arm64_install, arm64_programs
from harness.timed import BAUDS, running_lcdd, timed_pi, write_bursts

from . import verdict


def measure():
    print("==> Booting the emulated Pi with the timed UART", flush=True)
    rows = []
    with timed_pi(arm64_programs(arm64_install())) as pi, running_lcdd(pi):
        for baud in BAUDS:
            wire = write_bursts(pi, baud, 100)
            most = 0.5 if baud >= 9600 else 2
            rows.append([f"DE lag, timed UART, {baud} baud", f"0 to {most} ms, no reply lost",
                         f"mean {wire.total / wire.bursts / 1e6:.2f} ms ({wire.least / 1e6:.2f} to "
                         f"{wire.most / 1e6:.2f}); {wire.lost} of {wire.replies} lost",
                         verdict(0 <= wire.least <= wire.most < most * 1e6 and not wire.lost), ""])
    return rows
