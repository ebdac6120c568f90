# SPDX-License-Identifier: GPL-2.0
"""The real lcdd under writers, clients, reloads and power cuts: python3 -m soak.daemon SECONDS."""
import contextlib
import random
import sys
import tempfile
import time
from pathlib import Path

from harness.daemon import Daemon, config_for
from harness.sim import Sim

BUSES = {"a": [f"ds-lcdd7:{n}:20x4" for n in range(31)],
         "b": [f"sc1602lcpro:{n}" for n in range(101, 133)],
         "c": [f"sxlcd:{n}:20x4" for n in range(201, 233)]}
PERIOD = 10
SLACK_KB = 64


def stir(daemon, sims, chance):
    name = chance.choice(list(BUSES))
    number = int(chance.choice(BUSES[name]).split(":")[1])
    dice = chance.random()
    if dice < 0.002:
        sims[name].ask("cut", number)
    elif dice < 0.004:
        daemon.ctl("status")
    elif dice < 0.0045:
        daemon.reload(daemon.config.read_text())
    else:
        daemon.write(number, f"\033[Lx{chance.randrange(12)}y1;{chance.randrange(9999)}")
    time.sleep(0.004)
    return dice


def wrong(daemon, sims):
    glass = {display["address"]: display["text"] for sim in sims.values()
             for display in sim.ask("dump")["displays"]}
    return [display["number"] for display in daemon.json("list")
            if display["text"] != glass[display["address"]]]


def soak(daemon, sims, seconds):
    chance, dice, usage = random.Random(1), [], []
    for tenth in range(10):
        end = time.monotonic() + seconds / 10
        while time.monotonic() < end:
            dice.append(stir(daemon, sims, chance))
        time.sleep(0.2)
        usage.append((daemon.memory_kb("Private_Dirty"), daemon.descriptors()))
        print(f"{(tenth + 1) * seconds / 10:5.0f} s: {usage[-1][0]} kB private, "
              f"{usage[-1][1]} descriptors", flush=True)
    end = time.monotonic() + 2 * PERIOD
    while (still := wrong(daemon, sims)) and time.monotonic() < end:
        time.sleep(0.5)
    faults = [fault for sim in sims.values() for fault in sim.faults()]
    print(f"{sum(value >= 0.0045 for value in dice)} writes, {sum(value < 0.002 for value in dice)}"
          f" power cuts; wrong after two periods: {still}")
    assert not still and usage[-1][1] == usage[1][1], faults
    assert usage[-1][0] <= usage[1][0] + SLACK_KB


with tempfile.TemporaryDirectory(prefix="lcdbus-") as folder, contextlib.ExitStack() as stack:
    buses = {name: stack.enter_context(contextlib.closing(Sim(Path(folder, name), *displays)))
             for name, displays in BUSES.items()}
    config = "".join(config_for(buses[name].path, *displays, name=name, refresh=PERIOD)
                     for name, displays in BUSES.items())
    soak(stack.enter_context(contextlib.closing(Daemon(Path(folder), config))), buses,
         int(sys.argv[1]))
