# SPDX-License-Identifier: GPL-2.0
"""The planner spends no more bytes than it must."""
import json
import random

import pytest

from harness import DATA
from harness.hindsight import hindsight
from harness.rig import DS, UNIDATA
from harness.workloads import WORKLOADS, bytes_for

PEERS = json.loads((DATA / "peer-bytes.json").read_text())


@pytest.mark.parametrize("name", WORKLOADS)
def test_workload_bytes(rig, name):
    spent = bytes_for(rig, UNIDATA, name)
    assert spent <= PEERS[name]["lcd4linux"]
    assert spent <= 1.02 * PEERS[name]["hindsight"]


@pytest.mark.parametrize("name", WORKLOADS)
def test_other_workloads_of_the_same_kinds(rig, name):
    """The same screens in other orders, and with other digits, against a plan made here."""
    frames = WORKLOADS[name]["frames"]
    assert 1 <= hindsight(frames) / PEERS[name]["hindsight"] < 1.01
    chance = random.Random(6)
    digits = str.maketrans("0123456789", "".join(chance.choices("0123456789", k=10)))
    for other in (frames[::-1], frames[::2] + frames[1::2], chance.sample(frames, len(frames)),
                  [[row.translate(digits) for row in frame] for frame in frames]):
        assert bytes_for(rig, UNIDATA, name, other) <= 1.02 * hindsight(other)


def test_a_short_gap_is_rewritten_and_a_long_one_is_jumped(rig):
    rig.bus(DS).sent("0123456789")
    assert rig.sent("\ra1b") == b"\xff\x03\xfe\x80a1b"
    assert rig.sent("\rA1b3B") == b"\xff\x03\xfe\x80A\xfe\x84B"


def test_text_runs_on_from_the_first_row_into_the_third(rig):
    assert rig.bus(DS).sent("\033[Lx19y0;a\033[Lx0y2;b") == b"\xff\x03\xfe\x93ab"


def test_a_burst_remembers_its_display_and_cursor(rig):
    sent = rig.bus(DS._replace(size="40x2")).sent("x" * 40)
    assert sent == b"\xff\x03\xfe\x80" + b"x" * 40


def test_only_an_unaddressed_display_keeps_its_cursor_between_bursts(rig):
    rig.bus(DS).sent("a")
    assert rig.sent("b") == b"\xff\x03\xfe\x81b"
    rig.bus(UNIDATA).sent("a")
    assert rig.sent("b") == b"b"


def test_a_loaded_glyph_is_not_sent_again(rig):
    rig.bus(DS).sent("é")
    rig.sent("\fx")
    assert len(rig.sent("é")) == 5
