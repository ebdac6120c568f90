# SPDX-License-Identifier: GPL-2.0
"""Whole frames and hardware shift, in simulated time, with a camera on each glass."""
import contextlib
import json
import statistics

from harness import DATA
from harness.floods import bytes_a_step, full_bus, time_to_finish, with_offline
from harness.rig import DS, UNIDATA, Rig
from harness.workloads import WORKLOADS, bytes_for

from . import verdict

PEERS = json.loads((DATA / "peer-bytes.json").read_text())


def under(name, value, limit, unit="", peers=""):
    return [name, f"under {limit}{unit}", f"{value:.4g}{unit}", verdict(value < limit), peers]


def over(name, share, least):
    return [name, f"over {least}%", f"{100 * share:.1f}%", verdict(100 * share > least), ""]


def measure():
    def peers(names):
        return "; ".join(f"{peer} {sum(PEERS[name][peer] for name in names)}"
                         for peer in ("lcd4linux", "lcdproc"))
    print("==> Floods and scrolling, in simulated time", flush=True)
    with contextlib.closing(Rig()) as rig:
        flood, alerts = full_bus(rig, seconds=30), full_bus(rig, "alert", seconds=30)
        offline, online = with_offline(rig, 8), with_offline(rig, 0)
        spent = {name: bytes_for(rig, UNIDATA, name) for name in WORKLOADS}
        return [
            under("Words that nobody wrote, for over 150 ms",
                  sum(time > 150000 for time in flood.torn_words() + alerts.torn_words()), 1),
            under("Half painted, mean", statistics.mean(flood.half_painted()) / 1000, 150, " ms"),
            under("All at once, against one after another",
                  time_to_finish(rig, True) / time_to_finish(rig, False), 1.1),
            under("Six characters in a flood, median", statistics.median(flood.delays()) / 1000,
                  150, " ms"),
            under("An alert in a flood, at most", max(alerts.delays()) / 1000, 50, " ms"),
            over("Wire busy", flood.busy(), 98),
            over("8 of 32 SC1602LCPros offline: the host's bytes", offline.busy(), 85),
            ["The same with none offline", "", f"{100 * online.busy():.1f}%", "", ""],
            over("8 offline: with the replies' bytes", offline.busy(with_replies=True), 85),
            under("8 offline: an alert, at most", max(offline.delays()) / 1000, 80, " ms"),
            under("Bytes a step, Unidata", bytes_a_step(rig, UNIDATA), 5),
            under("Bytes a step, DS-LCDD7", bytes_a_step(rig, DS), 8),
            ["The same two with refresh on", "", "; ".join(
                f"{bytes_a_step(rig, one, refresh_ms=10000):.1f}" for one in (UNIDATA, DS)),
             "", ""],
            under("The ticker, bytes", spent["ticker"], 250, peers=peers(["ticker"])),
            under("All six workloads, bytes", sum(spent.values()), 4600, peers=peers(WORKLOADS)),
        ]
