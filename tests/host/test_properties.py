# SPDX-License-Identifier: GPL-2.0
"""Seeded properties that hold for any input."""
import random

import pytest

from harness.inputs import arbitrary
from harness.rig import BACKLIGHT, DS, FAMILIES, HARSH, IES, MODELS, SC, SX, UNIDATA, several
from harness.rig import START_UP_MS

FLOWS = ["panel", "log"]


@pytest.mark.parametrize("display", FAMILIES)
def test_any_way_of_splitting_gives_the_same_screen(rig, display):
    chance = random.Random(1)
    keys = ("text", "on", "blink", "underline", "backlight")
    for _ in range(100):
        data = arbitrary(chance)
        options = chance.choice(["utf-8", "utf-8", "latin1", "raw"]), chance.choice(FLOWS)
        rig.bus(display).options(*options).shows(data)
        whole = [rig.glass()[key] for key in keys]
        rig.bus(display).options(*options)
        while data:
            cut = chance.choice([1, 1, 2, 5])
            rig.write(data[:cut])
            data = data[cut:]
        rig.shows()
        assert [rig.glass()[key] for key in keys] == whole


@pytest.mark.parametrize("display", MODELS + HARSH + [
    DS._replace(size="40x2", charset="a02"), DS._replace(size="16x4", charset="a00"),
    UNIDATA._replace(size="20x4"), IES._replace(size="8x2"), IES._replace(size="24x2"),
    SX._replace(size="16x1")])
def test_after_any_input_the_glass_equals_the_wanted_screen(rig, display):
    chance = random.Random(2)
    rig.bus(display, refresh_ms=700).run(START_UP_MS)
    for _ in range(250):
        rig.options(chance.choice(["utf-8", "utf-8", "latin1", "raw"]), chance.choice(FLOWS))
        for _ in range(chance.randrange(1, 4)):
            rig.write(arbitrary(chance))
            rig.run(chance.choice([0, 5, 30, 60]))
        rig.shows()


@pytest.mark.parametrize("displays", [
    several(DS, 31), several(SC, 32), several(DS, 16) + several(SC, 16),
    *(several(SX, 31, features=features) + [SX._replace(address=ord("A"), features=features)]
      for features in ("", ":skip", ":hunt")),
], ids=["lcdd7", "sc1602", "mixed", "sxlcd", "sxlcd skipping", "sxlcd hunting"])
def test_no_text_reaches_another_display_or_stored_memory(rig, displays):
    chance = random.Random(3)
    rig.bus(*displays)
    for slot in (0, len(displays) // 2 + 1):
        before = rig.sim("dump")["displays"]
        for _ in range(150):
            rig.options(chance.choice(["utf-8", "raw"]), slot=slot)
            rig.sent(arbitrary(chance, 40), slot)
        rig.assert_right()
        after = rig.sim("dump")["displays"]
        assert not any(glass["wear"] or glass["switches"] for glass in after)
        for glass in before + after:
            del glass["selected"]
        del before[slot], after[slot]
        assert after == before


@pytest.mark.parametrize("displays", [several(SX, 4), several(SC, 4), [DS, *several(SC, 3)]],
                         ids=["sxlcd", "sc1602", "mixed"])
def test_broadcast_leaves_every_display_right(rig, displays):
    chance = random.Random(4)
    rig.bus(*displays, broadcast=True)
    for _ in range(150):
        for _ in range(3):
            data, level = b"\f"[:chance.randrange(2)] + arbitrary(chance, 8), chance.randrange(2)
            for slot in chance.sample(range(4), chance.choice([1, 3, 4, 4, 4])):
                rig.write(data, slot)
                rig.edit(BACKLIGHT, level, slot=slot)
            rig.run(chance.choice([0, 25, 40]))
        rig.shows()
