# SPDX-License-Identifier: GPL-2.0
"""lcdsim against the datasheets. Every byte here is copied from one."""
import os
import select
import termios
import xml.etree.ElementTree

import pytest

from harness import PROGRAMS, encode, rows, run, wait_for

OMEGA = [0, 14, 17, 17, 17, 10, 27, 0]
FIGURE = [0x0a, 0x04, 0x04, 0x1f, 0x04, 0x04, 0x0a, 0x11]
LCDD7S = ["ds-lcdd7", "ies-abb-rs485"]


class Host:
    def __init__(self, sim):
        self.sim = sim
        self.fd = os.open(sim.path, os.O_RDWR | os.O_NOCTTY)

    def close(self):
        os.close(self.fd)

    def send(self, *parts, reply=0):
        """Returns the first display once all has arrived, and keeps any reply."""
        data = b"".join(bytes([part]) if isinstance(part, int) else encode(part) for part in parts)
        total = self.sim.ask("dump")["bytes"] + len(data)
        os.write(self.fd, data)
        wait_for(lambda: self.sim.ask("dump")["bytes"], total)
        self.reply = b""
        while len(self.reply) < reply:
            assert select.select([self.fd], [], [], 30)[0], "no reply"
            self.reply += os.read(self.fd, reply)
        return self.sim.display()


@pytest.fixture
def host(lcdsim, closing):
    return lambda *displays, **options: closing(Host(lcdsim(*displays, **options)))


@pytest.fixture
def sc(host):
    selected = host("sc1602lcpro:101", "sc1602lcpro:102")
    selected.send(0xef, 0x65, reply=2)
    assert selected.reply == b"\xee\x65"
    return selected


@pytest.mark.parametrize("model", LCDD7S)
def test_lcdd7_examples(host, model):
    bus = host(f"{model}:13", f"{model}:14")
    assert rows(bus.send(255, 13, 254, 128, "Hello world !!")) == "Hello world !!"
    assert rows(bus.send(254, 134, "A")) == "Hello Aorld !!"
    display = bus.send(254, 64, OMEGA, 254, 128, 0)
    assert (display["glyphs"][0], display["codes"][0][0]) == (OMEGA, 0)
    assert bus.send(254, 192, "ohms ", 0)["codes"][1][:6] == [*b"ohms ", 0]
    display = bus.send(255, 13, 253, 53, 253, 74, 253, 17)
    assert (display["stored"]["baud"], display["wear"]) == (2400, 1)
    assert (rows(bus.sim.display(14)), bus.sim.faults()) == ("", [])


def test_lcdd7_row_addresses(host):
    display = host("ds-lcdd7:0:20x4").send(255, 0, 254, 128, "1", 254, 192, "2", 254, 148, "3",
                                           254, 212, "4")
    assert rows(display) == "1\n2\n3\n4"


@pytest.mark.parametrize("model, select, home", [("ds-lcdd7:1", [255, 1], 0),
                                                 ("unidata-6526", [], 2)])
def test_every_listed_instruction(host, model, select, home):
    bus = host(model)
    assert bus.send(select, "abc", 254, 16)["cursor"] == [2, 0]
    assert bus.send(254, 20)["cursor"] == [3, 0]
    assert rows(bus.send(254, 24)) == "bc"
    assert rows(bus.send(254, 28, 254, 28)) == " abc"
    display = bus.send(254, home)
    assert (rows(display), display["cursor"]) == ("abc", [0, 0])
    for code, state in {8: "", 13: "on blink", 14: "on underline", 12: "on"}.items():
        display = bus.send(254, code)
        assert [key for key in ("on", "blink", "underline") if display[key]] == state.split()
    assert (rows(bus.send(254, 1)), bus.sim.faults()) == ("", [])


def test_text_past_the_glass_is_kept_and_scrolls_in(host):
    bus = host("unidata-6526")
    assert rows(bus.send("0123456789abcdefWXYZ")) == "0123456789abcdef"
    assert rows(bus.send([254, 24] * 4)) == "456789abcdefWXYZ"


def test_text_too_soon_after_a_clear_is_dropped(host):
    bus = host("unidata-6526", timed=True)
    assert rows(bus.send(254, 1, 254, 128, "Flow")) == "Flow"
    assert bus.sim.faults() == []
    # Behind a pseudo-terminal lcdsim blames only what is certain, so a busy PC needs retries.
    wait_for(lambda: rows(bus.send(254, 1, "Flow")), "low")
    assert bus.sim.faults()


@pytest.mark.parametrize("model, data, reason", [
    ("ds-lcdd7:1", [255, 1, 254, 2], "no instruction 2"),
    ("ds-lcdd7:1", [255, 1, 253, 17], "write-protection"),
    ("ds-lcdd7:1", [255, 1, 10], "not text"),
    ("ds-lcdd7:1", [255, 32], "no address 32"),
    ("ds-lcdd7:1", [255, 1, 254, 167, 65, 65], "past the end"),
    ("sc1602lcpro", [0xef, 100, 254, 99], "unknown"),
    ("sc1602lcpro", [0xef, 100, 254, 14], "broadcast"),
    ("sc1602lcpro", [0xef, 100] + [65] * 101, "overran"),
    ("sxlcd:1", [0x3e, 1, 9, 0, 0, 0], "9"),
    ("unidata-6526", [254, 0x38], "56"),
])
def test_a_byte_that_the_datasheet_does_not_allow_is_a_fault(host, model, data, reason):
    bus = host(model)
    bus.send(data)
    assert reason in bus.sim.faults()[0].split(": ", 2)[2]
    bus.sim.close()
    assert bus.sim.process.returncode == 1


def test_a_wrong_baud_rate_shows_nothing(host):
    bus = host("ds-lcdd7:1")
    settings = termios.tcgetattr(bus.fd)
    settings[4] = settings[5] = termios.B2400
    termios.tcsetattr(bus.fd, termios.TCSANOW, settings)
    display = bus.send(255, 1, "Hi")
    assert (rows(display), display["garbled"]) == ("", 4)


def test_sc1602_session_and_cursor(sc):
    assert rows(sc.sim.display()) == " SILICON CRAFT\n SC1602LC-RS485"
    assert rows(sc.send(13, " SC1602 Test ")) == " SC1602 Test"
    assert rows(sc.send(12, "b", 11, "a", 0xfe, 0x32, 1, 4, "c")) == "aSC1602 Test\nb   c"
    assert rows(sc.send(254, 46, 0)) == " SC1602 Test\n    c"
    assert rows(sc.send(254, 45, 1)) == " SC1602 Test"
    assert sc.send(254, 1)["underline"] and sc.send(254, 2)["blink"]
    assert not sc.send(254, 3)["blink"]
    assert not sc.send(0xea, reply=2)["selected"]
    assert (sc.reply, sc.sim.faults()) == (b"\xee\x65", [])


def test_sc1602_backlight_outputs_and_inputs(sc):
    assert sc.send(0xfe, 0x07)["backlight"] == 0
    assert sc.send(0xfe, 0x0b)["flashing"]
    display = sc.send(0xfe, 0x06)
    assert (display["backlight"], display["flashing"]) == (1, False)
    assert sc.send(0xfe, 0x33, 7, "H")["outputs"] == 0x80
    assert sc.send(0xfe, 0x0c, 0xfe, 0x33, 0, "L")["outputs"] == 0xfe
    assert sc.send(0xfe, 0x0d)["outputs"] == 0
    sc.sim.ask("inputs", 101, 0xa5)
    sc.send(0xfe, 0x0e, reply=4)
    assert sc.reply == b"\xee\x65\x0a\x05"


def test_sc1602_stored_memory_outlives_a_power_cut(sc):
    display = sc.send(0xfe, 0x64, FIGURE, bytes(56), 0xfe, 0x08, 13, 0)
    assert (display["glyphs"][0], display["codes"][0][0]) == (FIGURE, 0)
    sc.send(0xea, reply=2)
    sc.send(0xef, 0x65, reply=2)
    assert rows(sc.send(254, 101, "SC1602ProLC Test", 0xfe, 0x34, 0x65, 0)) == "SC1602ProLC Test"
    assert rows(sc.send(254, 200, "Up".ljust(32), 254, 20)) == "Up"
    sc.send(254, 48, 110, 254, 31, 254, 32, 13)
    sc.sim.ask("cut", 110)
    display = sc.sim.display(110)
    assert (rows(display), display["stored"]["baud"], display["wear"]) == ("Up", 4800, 4)


def test_sc1602_broadcast_reaches_all(sc):
    sc.send(234, reply=2)
    sc.send(0xef, 100, 13, "All", 234)
    assert [rows(sc.sim.display(address)) for address in (101, 102)] == ["All", "All"]


def test_sxlcd_commands(host):
    bus = host("sxlcd:5:20x4", "sxlcd:6")
    assert rows(bus.send(0x3e, 5, 3, 2, 3, "ab", 0, 0x3e, 5, 2, 0, 0, "c", 0)) == "\n\n\n  abc"
    assert rows(bus.send(0x3e, 5, 1, 0, 0, 0)) == ""
    assert rows(bus.send(0x3e, 5, 3, 18, 0, "lost", 0)) == " " * 18 + "lo"
    bus.send(0x3e, 5, 8, 1, 0, 0)
    assert rows(bus.send(0x3e, 5, 3, 18, 0, "kept", 0)) == " " * 18 + "ke\npt"
    assert bus.send(0x3e, 5, 6, 1, 0, 0)["underline"] and bus.send(0x3e, 5, 6, 2, 0, 0)["blink"]
    assert bus.send(0x3e, 5, 7, 0, 64, 0xff, 0xff, 0b01010000, 0)["stored"]["cols"] == 16
    assert bus.send(0x3e, 5, 5, 9, 0, 0)["address"] == 9
    bus.send(0x3e, 255, 4, 77, 0, 0)
    assert [bus.sim.display(address)["backlight"] for address in (9, 6)] == [77, 77]
    assert (bus.sim.display(9)["wear"], bus.sim.faults()) == (3, [])


@pytest.mark.parametrize("noise, text", [("flip 3 1", "Hhj"), ("lose 3 0", "Hj"),
                                         ("extra 3 33", "H!ij")])
def test_noise(host, noise, text):
    bus = host("ds-lcdd7:1")
    bus.sim.ask(noise)
    assert rows(bus.send(255, 1, "Hij")) == text


def test_text_stays_text_in_the_picture(host, folder):
    bus = host("ds-lcdd7:1:20x2", "--svg", folder / "bus.svg")
    bus.send(255, 1, "</svg><script>&\"")
    bus.sim.close()
    picture = xml.etree.ElementTree.parse(folder / "bus.svg")
    assert picture.getroot().tag.endswith("svg")
    assert not [element for element in picture.iter() if "script" in element.tag]


@pytest.mark.parametrize("display", ["vfd", "ds-lcdd7:31", "sc1602lcpro:20x4", "sxlcd:1:99x9"])
def test_an_impossible_display_is_refused(display):
    assert display in run(PROGRAMS / "lcdsim", display, status=2).stderr
