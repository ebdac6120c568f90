# SPDX-License-Identifier: GPL-2.0
"""The module alone on Linux 6.1 under busybox, with DE active low and four cores that race."""
import pytest

from harness import wait_for
from harness.module import EXERCISES, build_for_pi
from harness.package import arm64_exercise, arm64_programs
from harness.setups import booting, make_de_active_low

pytestmark = pytest.mark.xdist_group("busybox")


@pytest.fixture(scope="module")
def pi():
    with booting("6.1", build_for_pi("6.1", "C=1"), tweak=make_de_active_low, parallel=True,
                 files={"usr/bin/exercise": arm64_exercise(), **arm64_programs()}) as started:
        # A load takes long here. tests/uml does 100, with a leak checker.
        started.wait_for_shell().run("export RELOADS=10 MODULE=$(echo /lib/modules/*/lcdbus.ko)")
        yield started


def test_from_probe_to_removal_it_paints_and_dims_under_de(pi):
    with pi.trace(active_low=True) as trace:
        pi.run("modprobe lcdbus; echo Hello > /dev/lcd3; echo 21°C > /dev/lcd101")
        pi.run("printf '%040d\\033[LB' 7 > /dev/lcd4")
        pi.run("echo 7 > /sys/class/backlight/lcd3/brightness")
        pi.bus.wait_text("Hello", 3)
        pi.bus.wait_text("21°C", 101)
        pi.bus.wait_text("0" * 39 + "7", 4)
        pi.bus.wait_state("blink", True, 4)
        pi.bus.wait_state("backlight", 7, 3)
        pi.run("seq 1000 1020 | xargs -n 4 > /dev/lcd3; rmmod lcdbus")
        trace.assert_de_covers_every_byte(least=len(pi.bus.received()))
    assert pi.bus.faults() == []


def test_a_flood_leaves_the_other_displays_served(pi):
    pi.run("modprobe lcdbus; cat /dev/urandom > /dev/lcd3 &")
    pi.run("echo Served > /dev/lcd0; sync /dev/lcd0; kill $!; wait")
    pi.bus.wait_text("Served", 0)
    assert pi.bus.faults() == []


@pytest.mark.parametrize("number, name", [(0xd0, "GET_BUS"), (0xd1, "GET_DISPLAY"),
                                          (0xd3, "REPORT")])
def test_lcdd_lets_go_of_a_bus_whose_ioctls_fail(pi, number, name):
    pi.run(f"exercise deny {number} lcdd 2> /tmp/log &")
    pi.wait(f"grep -q 'LCDBUS_{name} failed' /tmp/log")
    pi.run(f"printf '\\f{name}' > /dev/lcd3")
    pi.bus.wait_text(name, 3)
    assert pi.run("grep -c 'letting go' /tmp/log; ls -l /proc/$!/fd | grep -c lcdbus0", 1) == "1\n0"
    pi.wait("grep -q sleeping /proc/$!/status")
    pi.run("kill $!; wait")


def test_a_shifted_display_is_handed_over_both_ways_without_a_home(pi):
    def scroll(blanks):
        pi.run(f"printf '\\f%{10 + blanks}s' 0123456789 > /dev/lcd3; sync /dev/lcd3")
        pi.bus.wait_text(" " * blanks + "0123456789", 3)
        return pi.bus.display(3)["shift"]
    pi.run("printf '[bus a]\\ndevice=/dev/lcdbus0\\nrefresh=0' > /tmp/conf")
    first = scroll(9)
    assert scroll(8) == first + 1
    for command in ("lcdd -c /tmp/conf 2> /tmp/log &", "kill $!; wait"):
        before = len(pi.bus.received())
        pi.run(command)
        wait_for(lambda: b"789" in pi.bus.received()[before:])
        assert scroll(8) == first + 1


def test_lcdd_paints_on_a_module_without_features_and_says_once_what_needs_a_reboot(pi):
    pi.run("exercise deny 0xd6 lcdd 2> /tmp/log &")
    pi.wait("lcdctl write 3 --wait Older")
    pi.bus.wait_text("Older", 3)
    assert pi.run("kill $!; wait; grep -c 'need a reboot' /tmp/log") == "1"


@pytest.mark.parametrize("name", EXERCISES)
def test_exercise(pi, name):
    assert pi.run(f"exercise {name}") == f"ok {name}"


def test_unloading_leaves_nothing_and_the_kernel_has_no_complaint(pi):
    assert pi.run("cat /proc/devices /proc/[0-9]*/comm /sys/class/backlight/*/type 2>/dev/null | "
                  "grep -E '^(lcdbus|raw)| lcdbus$'; dmesg | grep -E 'WARNING|BUG|Oops'", 1) == ""
