# SPDX-License-Identifier: GPL-2.0
"""Scrolling by the display's own shift."""
import random

import pytest

from harness.floods import bytes_a_step
from harness.rig import DS, HARSH, MESSAGE, UNIDATA
from harness.workloads import WORKLOADS, bytes_for

TEXT = "Gate 27 closed, use the east door until further notice. "
SMALL = DS._replace(size="16x2")
BEFORE = {"clock": 188, "flow-meter": 657, "kiosk": 1755, "menu": 943, "production-line": 752,
          "ticker": 929}
PERIOD_MS = 10000


def window(step, cols=16):
    return (TEXT * 2)[step % len(TEXT):][:cols]


def scrolled(rig, display, steps, **options):
    rig.bus(display, **options)
    for step in range(steps + 1):
        rig.sent("\f" + window(step))
    assert rig.glass()["shift"] == steps
    return rig


def wrong_spells(rig, cols=16):
    """How long, in ms, the glass showed anything but a step of the text on its first row."""
    film = rig.ask("film")
    right = {window(step, cols) for step in range(len(TEXT))}
    spells, since = [], None
    for time, _, text in film:
        if text.split("\n")[0] not in right:
            since = since or time
        elif since:
            spells, since = spells + [(time - since) / 1000], None
    assert film and not since
    return spells


def test_a_step_is_the_new_character_and_the_datasheets_scroll_left(rig):
    assert scrolled(rig, SMALL, 0).sent("\f" + window(1)) == bytes(
        [255, 3, 254, 128 + 16, ord("u"), 254, 24])
    assert rig.sent("\f" + window(0)) == bytes([255, 3, 254, 28])


@pytest.mark.parametrize("display, most", [(UNIDATA, 5), (DS, 8)])
def test_bytes_a_step(rig, display, most):
    assert bytes_a_step(rig, display) <= most


def test_the_workloads(rig):
    spent = {name: bytes_for(rig, UNIDATA, name) for name in WORKLOADS}
    assert spent["ticker"] < 250 and sum(spent.values()) < 4600
    assert [name for name in spent if spent[name] > BEFORE[name]] == []


def test_a_still_row_beside_a_scrolling_one_is_not_shifted(rig):
    rig.bus(SMALL).sent("\nabcdefghijklmnop")
    for step in range(5):
        rig.shows("\033[H" + window(step))
        assert rig.glass()["shift"] == 0


@pytest.mark.parametrize("display", [SMALL, UNIDATA])
def test_refresh_shows_nothing_on_a_scrolling_text(rig, display):
    rig.bus(display, refresh_ms=PERIOD_MS).edit(MESSAGE, 250, TEXT)
    rig.sent()
    rig.ask("film")
    rig.run(12 * PERIOD_MS)
    assert wrong_spells(rig) == []
    assert sum(b"\xfe\x00" in one.bytes or b"\xfe\x02" in one.bytes
               for one in rig.transfers()) >= 12


@pytest.mark.parametrize("steps", [3, 16, 24, 30])
def test_a_text_that_has_stopped_goes_home_unseen_if_it_can_and_else_once(rig, steps):
    scrolled(rig, UNIDATA, steps, refresh_ms=PERIOD_MS).ask("film")
    rig.run(5 * PERIOD_MS)
    spells = wrong_spells(rig)
    assert len(spells) == (not 16 <= steps <= 24) and sum(spells) < 30
    assert rig.glass()["shift"] == 0


@pytest.mark.parametrize("steps", [0, 3, 20, 30])
def test_a_handover_shows_nothing(rig, steps):
    scrolled(rig, SMALL, steps).ask("film")
    rig.ask("handover")
    rig.shows()
    rig.shows("\f" + window(steps + 1))
    assert wrong_spells(rig) == []


@pytest.mark.parametrize("display", [
    SMALL, UNIDATA, DS, DS._replace(size="40x2"), DS._replace(size="16x4"),
    UNIDATA._replace(size="20x2"), HARSH[0]._replace(size="16x2")], ids=lambda one: one.size)
def test_the_glass_is_right_after_any_mix_of_shifts_and_faults(rig, display):
    chance, step, shifted = random.Random(7), 0, 0
    select = [255, 3] if display.address else []
    rig.bus(display, refresh_ms=2000)
    for _ in range(60):
        rows = chance.choice([1, 1, 2])
        for _ in range(chance.randrange(1, 30)):
            step += chance.choice([1, 1, 1, 1, 2, -1, 9])
            rig.write("\f" + "\n".join([window(step, 40)] * rows) + chance.choice(["", "\033[LC"]))
            rig.run(chance.choice([3, 40, 200]))
        rig.settle()
        rig.assert_right(faults=True)
        shifted += rig.glass()["shift"] != 0
        fault = chance.choice([[254, 24], [254, 28], [254, 1], [254, 128 + 30, 88], None, "over"])
        if fault == "over":
            rig.ask("handover")
        else:
            rig.sim("noise", *select, *fault) if fault else rig.sim("cut", display.address)
        for _ in range(8):
            step += (moving := chance.random() < 0.2)
            rig.write("\f" + window(step, 40) if moving else "")
            rig.run(500)
        rig.settle()
        rig.assert_right(faults=True)
    assert shifted > 10
