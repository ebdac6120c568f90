# SPDX-License-Identifier: GPL-2.0
"""A bus behind an Ethernet-to-serial gateway."""
import pytest

from harness import PROGRAMS, run, wait_for
from harness.daemon import config_for
from harness.gateway import UNIT, Gateway, Recipe, free_port


def check(folder, device, status):
    (folder / "lcdd.conf").write_text(config_for(device))
    return run(PROGRAMS / "lcdd", "--check", "lcdd.conf", cwd=folder, status=status).stderr


@pytest.mark.parametrize("device", [
    "tcp://192.0.2.10:8899", "socket://gate.example:23", "rfc2217://gate", "192.0.2.10:8899",
    "TCP4:gate.example:23,nodelay", "gate.example:4001", "[2001:db8::1]:4001", "192.0.2.10 8899",
    "tcp,gate.example,23", "192.0.2.10", "/dev/tcp/192.0.2.10/23", "//gate.example:23/"])
def test_a_network_address_fails_the_check_and_names_the_recipe(folder, device):
    said = check(folder, device, 78)
    assert said.startswith(f"lcdd.conf:2: {device} is a network address") and UNIT.name in said


@pytest.mark.parametrize("device", ["/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0", "bus2",
                                    "./tty:1", "/run/192.0.2.10:8899", "1:" * 60 + "1" * 130 + "x"])
def test_a_path_is_no_network_address(folder, device):
    assert check(folder, device, 0) == ""


def test_a_file_that_has_one_still_runs_its_other_buses(panel):
    bus, daemon = panel("ds-lcdd7:3", more="[bus far]\ndevice = tcp://192.0.2.10:8899\n")
    daemon.write(3, "Near")
    bus.wait_text("Near")
    assert UNIT.name in daemon.log()


def test_the_recipe_outlives_restarts_of_the_gateway(lcdsim, lcdd, closing, folder):
    displays = ["sc1602lcpro:101", "ds-lcdd7:3"]
    bus, port = lcdsim(*displays), free_port()
    recipe = closing(Recipe(folder, port))
    daemon = lcdd(config_for(recipe.tty, *displays, reply_ms=2000))
    for turn in range(3):
        daemon.write(101, f"\fAway {turn}")
        gateway = closing(Gateway(bus.path, port))
        bus.wait_text(f"Away {turn}", 101)
        daemon.write(3, f"\fBack {turn} °")
        bus.wait_text(f"Back {turn} °", 3)
        said = daemon.ctl("doctor", "--config", daemon.config, status=None)
        assert "lcd101 answers" in said and "no other process" in said
        gateway.close()
        wait_for(lambda: not daemon.bus()["connected"])
    assert "lcd-gateway" in daemon.ctl("doctor", "--config", daemon.config, status=1)


def test_the_recipe_waits_for_a_gateway_in_one_run_and_stops_without_failing(lcdsim, closing,
                                                                             folder):
    """Each run that ends puts five lines in the journal, and a failure calls OnFailure= units."""
    bus, port = lcdsim("ds-lcdd7:3"), free_port()
    recipe = closing(Recipe(folder, port, "-d", "-d", "-d"))
    wait_for(lambda: "Connection refused" in recipe.log.read_text())
    closing(Gateway(bus.path, port))
    wait_for(lambda: "starting data transfer" in recipe.log.read_text())
    recipe.close()
    assert len(recipe.statuses) == 1 and recipe.statuses[0] in recipe.successes
