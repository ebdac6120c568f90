# SPDX-License-Identifier: GPL-2.0
"""I2C backpacks under the real i2c-dev of Linux 6.1, on the adapter of kernel/tests/i2c.c.

lcdd runs in the package's own unit, and the adapter comes after it, as a Pi's may.
"""
import json

import pytest

from harness import TOP, wait_for
from harness.module import build_for_pi, build_linux_drivers
from harness.package import arm64_package
from harness.setups import booting

pytestmark = pytest.mark.xdist_group("i2c")

CONFIG = """
[bus front]
device = /dev/i2c-1
refresh = 0

[display 0]
model = pcf8574
size = 20x4
"""
DRIVER = "/sys/bus/serial/drivers/lcdbus-test-i2c"
LINUX_DRIVERS = ["gpio/gpio-pcf857x", "auxdisplay/charlcd", "auxdisplay/hd44780_common",
                 "auxdisplay/hd44780"]


@pytest.fixture(scope="module")
def pi():
    module = build_for_pi("6.1", "LCDBUS_TESTS=1", name="i2c")
    files = {"etc/lcdbus/lcdd.conf": CONFIG, "adapter.ko": module.with_name("lcdbus_test_i2c.ko"),
             **{path.name: path for path in build_linux_drivers(LINUX_DRIVERS)}}
    with booting("6.1", module, ["pcf8574:0x27:20x4", "pcf8574:0x3f:20x4"],
                 [TOP / "tests/pi/tty.dts", TOP / "tests/pi/i2c.dts"],
                 installed=arm64_package() / "root", files=files) as started:
        started.wait_for_shell().wait("test -c /dev/lcd0")
        started.run("insmod /adapter.ko")
        yield started


def displays(pi):
    return {display["number"]: display
            for display in json.loads(pi.run("lcdctl status --json"))["displays"]}


def test_echo_shows_hello_and_the_backlight_switches(pi):
    pi.run("echo Hello > /dev/lcd0")
    pi.bus.wait_text("Hello", 0x27, timeout=120)
    assert pi.bus.display(0x27)["backlight"]
    assert pi.run("stat -c %U:%G /proc/$(pidof lcdd) /dev/i2c-1").split() == [
        "lcdd:lcdbus", "root:i2c"]
    pi.run("echo 0 > /sys/class/backlight/lcd0/brightness")
    pi.bus.wait_state("backlight", 0, 0x27)
    assert pi.bus.faults() == []


def test_an_idle_lcdd_lets_the_adapter_go_and_repaints_when_it_returns(pi):
    """The kernel would wait for ever to remove an adapter whose node is open."""
    pi.run("printf '\\fBack again' > /dev/lcd0; sync /dev/lcd0")
    pi.run(f"adapter=$(basename {DRIVER}/serial*); echo $adapter > {DRIVER}/unbind")
    pi.wait("journalctl -u lcdd | grep -q '/dev/i2c-1 has gone'")
    pi.bus.ask("cut", 0x27)
    pi.run(f"echo $adapter > {DRIVER}/bind")
    pi.bus.wait_text("Back again", 0x27, timeout=120)
    assert pi.bus.faults() == []


def test_linux_s_own_hd44780_shows_the_right_text_on_the_model(pi):
    for name in LINUX_DRIVERS:
        pi.run(f"insmod /{name.split('/')[1]}.ko")
    pi.wait("test -c /dev/lcd")
    text = "Linux's own driver\nsecond row\n01234567890123456789\nlast"
    pi.run(f"printf \"\\f{text}\" > /dev/lcd")
    pi.bus.wait_text(text, 0x3f, timeout=120)
    assert not pi.bus.display(0x3f)["misconfigured"]


def test_an_address_that_a_kernel_driver_holds_is_left_alone(pi):
    pi.run("insmod /gpio-pcf857x.ko", None)
    before = pi.bus.display(0x3f)["text"]
    pi.run("printf '[display 1]\\nmodel = pcf8574\\naddress = 0x3f\\n' >> /etc/lcdbus/lcdd.conf; "
           "systemctl reload lcdd")
    pi.wait("test -c /dev/lcd1")
    pi.run("echo Mine > /dev/lcd1; printf '\\fStill served' > /dev/lcd0")
    pi.bus.wait_text("Still served", 0x27, timeout=120)
    wait_for(lambda: displays(pi)[1]["presence"], "offline")
    wait_for(lambda: pi.run("journalctl -u lcdd").count("driver holds address 0x3f"), 1)
    assert pi.bus.display(0x3f)["text"] == before
    assert pi.run("dmesg | grep -E 'WARNING|BUG|Oops'", 1) == ""
