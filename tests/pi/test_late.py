# SPDX-License-Identifier: GPL-2.0
"""The README's steps for make install, on a system that is running without lcdbus."""
import re

import pytest

from harness import BUILD, TOP, run
from harness.package import SYSROOT_CC, dkms_module
from harness.setups import booting

pytestmark = pytest.mark.xdist_group("tty")

NAME = "busctl get-property org.lcdbus.Daemon1 /org/lcdbus/display/3 org.lcdbus.Display1 Model"
STEPS = re.search(r"After `make install`.*?\n\n((?:    [^\n]*\n)+)",
                  (TOP / "README.md").read_text(), re.S)[1].split("\n")


@pytest.fixture(scope="module")
def pi(tmp_path_factory):
    """DKMS has done its part in tests/package, so here a stand-in copies the module."""
    root = tmp_path_factory.mktemp("late")
    run("make", "-C", TOP, f"BUILD={BUILD}/late", SYSROOT_CC, "CFLAGS=-O0",
        f"DESTDIR={root}/staged", "install")
    (root / "usr/bin").mkdir(parents=True)
    (root / "usr/bin/dkms").write_text(
        '#!/bin/sh\ntest -d /usr/src/$(echo $2 | tr / -) && mv /module/* /lib/modules/*/\n')
    (root / "usr/bin/dkms").chmod(0o755)
    with booting("6.12", dkms_module(), installed=root, hold_module=True) as started:
        started.wait_for_shell().run("busctl list > /dev/null; cp -a /staged/. /")
        yield started


def test_lcdd_started_first_takes_the_bus_and_its_name_once_they_are_there(pi):
    # Any device's event makes udev read the new rules, whose user does not exist yet.
    pi.run("udevadm control --reload; udevadm control --ping")
    pi.run("systemd-sysusers; systemctl daemon-reload; systemctl start lcdd; test ! -e /dev/lcd3")
    pi.wait("journalctl -u lcdd | grep -q 'refuses the name'")
    for step in STEPS:
        pi.run(step.replace("sudo ", "") or ":")
    pi.wait("lcdctl write 3 Late")
    pi.bus.wait_text("Late", 3)
    pi.wait(NAME)
    assert "problem" not in pi.run("udevadm settle; lcdctl doctor")


def test_lcdd_survives_a_restart_of_the_system_bus(pi):
    before = pi.run("pidof lcdd")
    pi.run("systemctl restart dbus")
    pi.wait(NAME)
    assert pi.run("pidof lcdd") == before
