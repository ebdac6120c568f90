# SPDX-License-Identifier: GPL-2.0
"""lcdctl selftest, answered as someone would who compares its drawing with the glass."""
import re
import subprocess

import pytest

from harness import wait_for
from harness.daemon import Background

DISPLAYS = ["ds-lcdd7:3:16x4", "sc1602lcpro:101", "sxlcd:5:20x4", "unidata-6526:0",
            "matrix-orbital:0:20x4", "adafruit-backpack:0", "serlcd:0", "cfa533:0",
            "escpos-pole:0:20x2"]


@pytest.mark.parametrize("display", DISPLAYS)
def test_every_drawing_is_what_the_glass_shows_and_nothing_is_worn(panel, closing, display):
    bus, daemon = panel(display, reply_ms=500)
    number = display.split(":")[1]
    daemon.ctl("write", number, "--wait", "Before")
    before, asked = bus.display(), 0
    bus.ask("inputs", number, 0xfe)
    test = closing(Background(daemon.command("selftest", number), stdin=subprocess.PIPE))
    while wait_for(lambda: test.output().count("[y/n") > asked or "Self-test" in test.seen):
        if "Self-test" in test.seen:
            break
        drawn = re.findall("│(.*)│", test.seen.split("[y/n")[asked])
        wait_for(lambda: not drawn or bus.display()["text"] == drawn)
        asked += 1
        print("Yes", file=test.process.stdin, flush=True)
    assert test.process.wait() == 0 and test.output().count("\n  yes ") == asked >= 3
    bus.wait_text("Before")
    bus.wait_state("backlight", before["backlight"])
    assert (bus.display()["wear"], bus.display()["switches"]) == (before["wear"], 0)
    assert before["wear"] == ("adafruit" in display), "only its one set-up is stored"


def test_a_no_fails_it_and_the_end_of_input_skips_the_rest(panel):
    report = panel(DISPLAYS[0])[1].ctl("selftest", 3, input="what?\nn\n", status=1)
    assert "NO          Every cell" in report and "skipped     255, 31" in report
