# SPDX-License-Identifier: GPL-2.0
"""What Linux's own charlcd shows for an input, lcdsim's glass must show too."""
import json

import pytest

from harness import DATA
from harness.rig import DS, SC, SX, UNIDATA

CASES = [json.loads(line) for line in (DATA / "charlcd.jsonl").open()]


def play(rig, display, case):
    rig.bus(display._replace(size=f"{case['cols']}x{case['rows']}"))
    rig.shows(case["input"].encode("latin-1"))
    glass = rig.glass()
    return glass, ["".join(map(chr, row)) for row in glass["codes"]]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['name']} {case['cols']}")
def test_case(rig, case):
    for display in (DS, UNIDATA):
        if display == UNIDATA and (case["cols"], case["rows"]) == (16, 4):
            continue
        glass, screen = play(rig, display, case)
        assert screen == case["screen"]
        assert glass["on"] == case["on"]
        if case["on"]:
            assert glass["blink"] == case["blink"]
            assert glass["underline"] == (case["underline"] and not case["blink"])
        if "backlight" in case and display == DS:
            assert bool(glass["backlight"]) == case["backlight"]
        for code, bitmap in case.get("glyphs", {}).items():
            assert glass["glyphs"][int(code)] == bitmap


@pytest.mark.parametrize("display", [SC, SX])
def test_cases_on_models_without_free_glyphs(rig, display):
    cases = [case for case in CASES if (case["cols"], case["rows"]) == (16, 2) and case["on"] and
             "glyphs" not in case]
    assert len(cases) > 30
    for case in cases:
        assert play(rig, display, case)[1] == case["screen"], case["name"]
