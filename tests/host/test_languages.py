# SPDX-License-Identifier: GPL-2.0
"""Letters and signs: each has a shape, and no stand-in lies."""
import os
import pty
import subprocess
import unicodedata
from collections import defaultdict

import pytest

from harness import wait_for
from harness.rig import DS, MESSAGE, SX, UNIDATA

VIETNAMESE = "".join(map(chr, range(0x1ea0, 0x1efa))) + "ơư"
SMALL = ("".join(c for c in map(chr, range(0xc0, 0x180)) if c.isalpha()) + VIETNAMESE +
         "ǎǐǒǔǖǘǚǜǹḿșț" "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ"
         "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґўђјљњћџѝ")
LETTERS = sorted({c for c in SMALL + SMALL.upper() if not unicodedata.combining(c)} - {"ʼ"})
SIGNS = ("".join(map(chr, [*range(0xa1, 0xad), *range(0xae, 0xc0), *range(0x2500, 0x25a0),
                           *range(0xffe0, 0xffe7)])) +
         "≤≥≠≈−×÷√∞⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉℃℉‰Ω€₽₴₹₩₺₫№‘’‚“”„«»‹›ʼʻ←→↑↓↔↗⇒▲▼◀▶►△★☆•●○◆…✓✔✗✘☑☐"
         "⏸⏹⏺⏩⏪⏭⏮⏏♠♥♦♣♪Ａ５！")
CHARSETS = [None, "a00", "a02"]
EIGHT_GLYPHS = "".join(f"\033[LG{n}{f'{n + 1:02x}' * 8};" for n in range(8))


def dots(rig, index=0):
    glass = rig.glass()
    code = glass["codes"][0][index]
    return tuple(glass["glyphs"][code]) if code < 8 else code


@pytest.mark.parametrize("charset", CHARSETS)
def test_every_letter_and_sign_takes_one_cell_and_is_no_question_mark(rig, charset):
    rig.bus(DS._replace(charset=charset))
    for c in [*LETTERS, *SIGNS]:
        assert rig.shows(f"\f{c}|")[1:] == "|" and dots(rig) not in (ord("?"), ord(" ")), c


@pytest.mark.parametrize("script", ["LATIN", "GREEK", "CYRILLIC"])
def test_no_two_letters_of_a_script_look_the_same(rig, script):
    rig.bus(DS)
    seen = defaultdict(set)
    for c in LETTERS:
        if unicodedata.name(c).startswith(script):
            rig.sent("\f" + c)
            seen[dots(rig)].add(c)
    assert [same for same in seen.values() if len(same) > 1 and same != {"Ð", "Đ"}] == []


def test_no_two_drawn_shapes_are_the_same_but_for_bars(rig):
    seen = defaultdict(str)
    for c, rows in rig.ask("font").items():
        seen[tuple(rows)] += c
    assert sorted(same for same in seen.values() if len(same) > 1) == ["▉▊", "▋▌", "▎▏"]


def test_without_a_slot_a_letter_is_the_nearest_letter(rig):
    rig.bus(DS).write(EIGHT_GLYPHS + "\n\0\1\2\3\4\5\6\7")
    for c in LETTERS:
        shown = rig.shows("\033[H" + c)[0]
        assert shown.isascii() and (shown.isalpha() or c in "ъЪ"), c


@pytest.mark.parametrize("charset", CHARSETS)
@pytest.mark.parametrize("text, shapes", [
    ("Nhiệt độ", "Nhiệt độ"), ("Wēndù lǜ", "Wēndù lǜ"), ("Привіт, ґанок", "Пpивiт, ґaнoĸ"),
    ("Давление", "Дaвлeниe"), ("Πίεση νερού", "Пίεση vερoύ"), ("21℃ 70℉ CO₂ ≤5", "21℃ 70℉ CO₂ ≤5"),
    ("donʼt Hawaiʻi ￥500", "don't Hawai'i ¥500"), ("▶ ⏸ ✓ ●", "▶ ⏸ ✓ ●"), ("♠♥♦♣", "♠♥◆♣"),
    ("┌─┐│└┘╔═╗", "┌─┐│└┘┌─┐"), ("Nhiê\u0323t", "Nhiệt")])
def test_words(rig, charset, text, shapes):
    for form in ("NFC", "NFD"):
        rig.bus(DS._replace(charset=charset))
        assert rig.shows(text if form == "NFC" else unicodedata.normalize(form, text)) == shapes


@pytest.mark.parametrize("text", ["バルブ", "ばるぶ", unicodedata.normalize("NFD", "バルブ")])
def test_a_voicing_mark_has_its_own_cell(rig, text):
    rig.bus(DS._replace(charset="a00")).edit(MESSAGE, 0, text, row=1)
    rig.shows(text)
    assert [row[:6] for row in rig.glass()["codes"][:2]] == [[0xca, 0xde, 0xd9, 0xcc, 0xde, 32]] * 2


def test_a_sharp_s_is_the_roms(rig):
    rig.bus(DS._replace(charset="a00")).shows("Straße")
    assert dots(rig, 4) == 0xe2


@pytest.mark.parametrize("emoji", ["👍🏽", "👨‍👩‍👧‍👦", "🇩🇪", "👩🏽‍❤️‍👨🏻", "🏳️‍🌈", "1️⃣"])
def test_an_emoji_sequence_is_one_cell(rig, emoji):
    assert rig.bus(DS).shows(f"{emoji}{emoji}|")[2:] == "|"


@pytest.mark.parametrize("text, shown", [
    ("~20 ±2 10³", "?20 ?2 10?"), ("≤5 ½ 1…5 5€ 10↓ ▶2", "?5 ? 1?5 5? 10? ?2"),
    ("▶ Menu ↓ more…", "> Menu v more.")])
def test_a_stand_in_never_changes_a_number(rig, text, shown):
    assert rig.bus(SX).shows(text) == shown


def test_a_defined_glyph_takes_a_slot_only_while_it_is_on_the_screen(rig):
    rig.bus(DS).shows(EIGHT_GLYPHS + "\0\1\2\3\4\5\6\7é")
    assert dots(rig, 8) == ord("e") and rig.shows("\f5°C") == "5°C"
    rig.shows("\0\7")
    assert rig.shows()[:3] == "5°C" and [dots(rig, 3), dots(rig, 4)] == [(1,) * 8, (8,) * 8]


def test_slots_go_to_those_that_would_lose_most(rig):
    assert rig.bus(UNIDATA).shows("áéíóúàèì\n±2³ ł") == "áéíóúaei\n±2³ ł"


def test_show_tells_what_the_glass_has(panel):
    _, daemon = panel("sxlcd:5")
    daemon.ctl("write", 5, "±2 é 日 “21°”")
    assert daemon.json("show")[0]["glass"][0] == "?2 e ? “21°”".ljust(16)
    assert "│?2 e ?" in daemon.ctl("show", "--glass") and "--glass" not in daemon.ctl("show")
    master, slave = pty.openpty()
    subprocess.run(daemon.command("show"), stdout=slave, check=True)
    wait_for(lambda: b"see lcdctl show 5 --glass" in os.read(master, 4096))
    os.close(master)
    os.close(slave)
