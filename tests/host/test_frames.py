# SPDX-License-Identifier: GPL-2.0
"""A frame is painted whole, so that no word stands that nobody wrote. Time is simulated."""
import statistics

import pytest

from harness.floods import Flood, full_bus, time_to_finish, with_offline
from harness.rig import DS, SC, SX, several

MS = 1000


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("priority, delay", [("normal", 150 * MS), ("alert", 50 * MS)])
def test_a_flood_of_31_displays(rig, seed, priority, delay):
    flood = full_bus(rig, priority, seed=seed)
    assert max(flood.torn_words()) < 10 * MS and statistics.mean(flood.half_painted()) < 150 * MS
    assert statistics.median(flood.delays()) < delay and flood.busy() > 0.98
    assert priority == "normal" or max(flood.delays()) < delay


@pytest.mark.parametrize("displays", [several(DS, 8, size="40x2"), several(SC, 8), several(SX, 8)],
                         ids=["lcdd7", "sc1602", "sxlcd"])
def test_alerts_without_pause_tear_no_word_and_starve_nobody(rig, displays):
    displays = [display._replace(priority=["alert", "normal", "background"][slot % 3])
                for slot, display in enumerate(displays * 1)]
    flood = Flood(rig, displays + several(displays[0], 20)[8:], seconds=20, refresh_ms=1000)
    assert max(flood.torn_words()) < 20 * MS
    for slot, shots in flood.film.items():
        assert sum(text in flood.written[slot][1:] for _, text in shots) > 0, slot


def test_changing_all_at_once_costs_no_more_than_one_after_another(rig):
    assert time_to_finish(rig, True) / time_to_finish(rig, False) < 1.1


def test_a_flood_of_small_changes_does_not_starve_a_large_one(rig):
    rig.bus(*several(DS, 9))
    for tick in range(30):
        for slot in range(1, 9):
            rig.write(f"\r{tick}", slot)
        if tick == 5:
            rig.write(("x" * 20 + "\n") * 4)
        rig.run(20)
    assert rig.glass()["text"] == ["x" * 20] * 4


def test_the_frame_that_an_alert_cuts_into_goes_on_straight_afterwards(rig):
    rig.bus(DS, DS._replace(address=4), DS._replace(address=5, priority="alert"))
    rig.write(("x" * 20 + "\n") * 4)
    rig.run(10)
    rig.write("small", 1)
    rig.write("Fire", 2)
    rig.settle()
    assert [transfer.slot for transfer in rig.transfers()] == [0, 2, 0, 0, 0, 1]


def test_a_broadcast_sends_no_part_of_a_word(rig):
    rig.bus(*several(SX, 3), broadcast=True)
    for slot in range(3):
        rig.write(f"Total 10000{slot}", slot)
    assert rig.sent().startswith(bytes([0x3e, 255, 3, 0, 0, *b"Total", 0]))
    rig.assert_right()


def test_offline_displays_hardly_slow_the_rest(rig):
    healthy, flood = with_offline(rig, 0), with_offline(rig, 8)
    assert flood.busy() > healthy.busy() - 0.05
    assert max(flood.delays()) < 80 * MS
