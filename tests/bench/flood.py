# SPDX-License-Identifier: GPL-2.0
"""Full buses of 20x4 DS-LCDD7s, each rewritten whole twice a second: five times what fits."""
import itertools
import os
import statistics
import time

from harness.daemon import Daemon, config_for
from harness.sim import Sim

from . import BYTE_SECONDS, scratch, verdict

DISPLAYS = [f"ds-lcdd7:{address}:20x4" for address in range(31)]
ALERT = 30
SECONDS = 15
ROUND_SECONDS = 0.5


def on_the_wire(chunks):
    """Each chunk, with when it arrived and when a real UART would have finished it."""
    end = 0
    for nanoseconds, data in chunks:
        end = max(end, nanoseconds / 1e9) + len(data) * BYTE_SECONDS
        yield nanoseconds / 1e9, end, data


def write_rounds(daemon, buses):
    """Returns when the first bus's alert display was written."""
    nodes = [os.open(daemon.node(100 * bus + address), os.O_WRONLY)
             for address in range(31) for bus in range(buses)]
    alerts, began = [], time.monotonic()
    for count, letter in zip(range(int(SECONDS / ROUND_SECONDS)), itertools.cycle("abcdefghijk")):
        for index, node in enumerate(nodes):
            time.sleep(max(0, began + (count + index / len(nodes)) * ROUND_SECONDS -
                           time.monotonic()))
            if index // buses != ALERT:
                os.write(node, ("\f" + "\n".join([letter * 20] * 4)).encode())
                continue
            alerts += [time.monotonic()] * (index % buses == 0)
            os.write(node, ("\r" + letter.upper() * 4).encode())
    for node in nodes:
        os.close(node)
    return alerts


def is_alert(data):
    return bytes([255, ALERT]) in data and any(ord("A") <= byte <= ord("Z") for byte in data)


def flood(buses):
    with scratch() as (folder, closing):
        sims = [closing(Sim(folder / f"bus{n}", *DISPLAYS)) for n in range(buses)]
        daemon = closing(Daemon(folder, "".join(
            config_for(sim.path, *DISPLAYS, name=f"b{n}", first=100 * n, refresh=10) +
            "priority = alert\n" for n, sim in enumerate(sims))))
        time.sleep(1)
        began, cpu = time.monotonic(), daemon.cpu_seconds()
        alerts = write_rounds(daemon, buses)
        ended, cpu = time.monotonic(), daemon.cpu_seconds() - cpu
        wire = [chunk for chunk in on_the_wire(sims[0].chunks()) if began + 1 < chunk[0] < ended]
        assert not any(sim.faults() for sim in sims)
        return {
            "cpu": 100 * cpu / (ended - began),
            "private": daemon.memory_kb("Private_Dirty"),
            "unshared": daemon.memory_kb("Private_"), "rss": daemon.memory_kb("Rss:"),
            "busy": 100 * sum(len(data) for *_, data in wire[:-1]) * BYTE_SECONDS /
            (wire[-1][0] - wire[0][0]),
            "alert": 1000 * statistics.median(
                next(end for at, end, data in wire if at > written and is_alert(data)) - written
                for written in alerts[3:-1])}


def replug_seconds():
    with scratch() as (folder, closing):
        daemon = closing(Daemon(folder, config_for(folder / "bus", *DISPLAYS[:8])))
        for address in range(8):
            daemon.write(address, "Back")
        daemon.wait_log("is not there")
        began = time.monotonic()
        sim = closing(Sim(folder / "bus", *DISPLAYS[:8]))
        daemon.wait_log("took")
        for address in range(8):
            daemon.sync(address)
        sim.wait_text("Back", 7)
        return time.monotonic() - began


def measure():
    print("==> Flooding 1 bus, then 10", flush=True)
    one, ten, replug = flood(1), flood(10), replug_seconds()

    def each(result, buses):
        return f"{result['cpu'] / 31 / buses:.4f}% and {result['private'] / 31 / buses:.1f} kB"
    return [
        ["Wire busy, 31 displays flooded", "95% to 100%", f"{one['busy']:.1f}%",
         verdict(95 <= one["busy"] <= 100), ""],
        ["Four cells of an alert on the glass, median", "50 ms", f"{one['alert']:.0f} ms",
         verdict(one["alert"] < 50), ""],
        ["Private dirty memory, 31 displays", "1 MB", f"{one['private']} kB",
         verdict(one["private"] < 1000), ""],
        ["With clean file pages that nothing else maps; RSS", "",
         f"{one['unshared']} kB; {one['rss']} kB", "", ""],
        ["CPU at a full wire", "1% of a core", f"{one['cpu']:.2f}%", verdict(one["cpu"] < 1), ""],
        ["CPU and memory for each display, 10 buses", f"as with one: {each(one, 1)}", each(ten, 10),
         verdict(ten["cpu"] <= 10 * one["cpu"] and ten["private"] <= 10 * one["private"]), ""],
        ["8 displays repainted after a port returns", "2 s", f"{replug:.1f} s", verdict(replug < 2),
         ""],
    ]
