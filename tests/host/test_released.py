# SPDX-License-Identifier: GPL-2.0
"""What release 0.1 fixed for ever. make compat runs that release itself."""
import hashlib
import re

from harness import PROGRAMS, TOP, run

LAYOUTS = {
    "spec": (88, dict(model=0, label=32, number=64, address=68, cols=72, rows=76, charset=80,
                      flags=84)),
    "frame": (476, dict(text=0, codes=320, glyphs=400, stored=464, backlight=468, glyphs_used=470,
                        mode=471, cursor=472)),
    "state": (584, dict(slot=0, flags=4, seq=8, request=12, request_mask=16, request_values=17,
                        spec=20, frame=108)),
    "edit": (32, dict(slot=0, op=4, row=8, value=12, len=16, reserved=20, data=24)),
    "report": (16, dict(slot=0, kind=4, value=8, request=12)),
    "info": (16, dict(used=0, changed=4, baud=8, gap_us=12)),
    "add": (124, dict(slot=0, spec=4, holder=92)),
    "transfer": (284, dict(flags=0, baud=4, gap_us=8, pause_us=12, window_us=16, len=20,
                           reply_len=22, expect_len=24, expect=25, bytes=28)),
    "result": (264, dict(error=0, len=4, answered=6, bytes=8)),
}
NUMBERS = dict(
    GET_BUS=0x8010b9d0, GET_DISPLAY=0xc248b9d1, EDIT=0x4020b9d2, REPORT=0x4010b9d3,
    ADD_DISPLAY=0xc07cb9d4, REMOVE_DISPLAY=0x4004b9d5, CHARSET_A00=1, CHARSET_A02=2, SPEC_MIXED=1,
    SPEC_OUTPUTS=2, MODE_BLANK=0, MODE_PLAIN=1, MODE_UNDERLINE=2, MODE_BLINK=3,
    BACKLIGHT_FLASH=0x100, STORED_STARTUP=0xff, STATE_UNTOUCHED=1, STATE_LISTENING=2, EDIT_WRITE=0,
    EDIT_BACKLIGHT=1, EDIT_MESSAGE=2, EDIT_STORED=3, EDIT_HURRY=4, PRESENCE_ONLINE=1,
    PRESENCE_OFFLINE=2, REPORT_SENT=0, REPORT_PRESENCE=1, REPORT_INPUTS=2, REPORT_OUTPUTS=3,
    REPORT_FAILED=4, TRANSFER_HOLD=1)


def test_the_layouts_and_numbers_of_the_interface_hold():
    claims = [f"LCDBUS_{name} == {number}u" for name, number in NUMBERS.items()]
    for name, (size, offsets) in LAYOUTS.items():
        claims += [f"sizeof(struct lcdbus_{name}) == {size}"]
        claims += [f"__builtin_offsetof(struct lcdbus_{name}, {member}) == {offset}"
                   for member, offset in offsets.items()]
    assert run("cc", "-fsyntax-only", "-include", TOP / "kernel/uapi/lcdbus.h", "-xc", "-",
               input="".join(f'_Static_assert({claim}, "{claim}");' for claim in claims)
               ).stderr == ""


def test_the_shipped_config_is_as_released_or_else_dpkg_would_ask_about_an_edited_one():
    assert hashlib.md5((TOP / "daemon/lcdd.conf").read_bytes()).hexdigest() == (
        "58c26a7eed28d1dc740c909e65f4aaf2")


def test_the_package_has_the_version_of_the_programs():
    version = re.match(r"lcdbus \((.*?)\)", (TOP / "debian/changelog").read_text())[1]
    assert run(PROGRAMS / "lcdd", "--version").stdout == f"lcdd {version}\n"
