# SPDX-License-Identifier: GPL-2.0
"""The families that need a line of their own, on serdev: the module alone, then lcdd."""
import pytest

from harness import run, wait_for
from harness.module import build_for_pi
from harness.package import arm64_package, arm64_programs
from harness.setups import BUS_NODE, OVERLAYS, booting

pytestmark = pytest.mark.xdist_group("busybox")


@pytest.mark.parametrize("model, compatible, address", [("sxlcd", "area-sx,sxlcd", 5),
                                                        ("unidata-6526", "unidata,6526", 0)])
def test_it_is_painted_alone_and_healed_by_lcdd(model, compatible, address):
    def tweak(devicetree):
        run("fdtput", "-t", "s", devicetree, BUS_NODE + "/display@0", "compatible", compatible)
        run("fdtput", devicetree, BUS_NODE + "/display@0", "reg", address)
    files = {"usr/bin/lcdd": arm64_package() / "root/usr/sbin/lcdd",
             "etc/lcdbus/lcdd.conf": "[bus a]\ndevice = /dev/lcdbus0\nrefresh = 0.5\n"}
    with booting("6.1", build_for_pi("6.1"), [f"{model}:{address}"], OVERLAYS[:1], tweak=tweak,
                 files=files) as pi:
        def assert_shown():
            pi.bus.wait_text("21°C")
            pi.bus.wait_state("blink", True)
            pi.bus.wait_state("cursor", [4, 0])
            pi.bus.wait_state("backlight", 99 if model == "sxlcd" else 0)
        pi.wait_for_shell().run(f"modprobe lcdbus; printf '21°C\\033[LB' > /dev/lcd{address}")
        pi.run("echo 99 > /sys/class/backlight/lcd5/brightness", 0 if model == "sxlcd" else 1)
        assert_shown()
        pi.run("lcdd --runtime-dir /tmp/run 2> /tmp/log &")
        pi.wait("grep -q took /tmp/log")
        for _ in range(2):
            pi.bus.ask("cut", address)
            assert_shown()
        assert pi.bus.faults() == []


def test_a_cfa533_from_an_overlay_is_acknowledged_and_its_keys_are_heard(tmp_path):
    (tmp_path / "cfa.dts").write_text(
        '/dts-v1/; /plugin/; &display { compatible = "crystalfontz,cfa533"; };')
    with booting("6.12", build_for_pi("6.12"), ["cfa533:0"], [OVERLAYS[0], tmp_path / "cfa.dts"],
                 files=arm64_programs()) as pi:
        pi.wait_for_shell().run("modprobe lcdbus; printf 'Café' > /dev/lcd0; sync /dev/lcd0")
        pi.bus.wait_text("Café")
        assert pi.run("cat /sys/class/lcdbus/lcd0/presence") == "online"
        pi.run("lcdd 2> /tmp/log &")
        pi.wait("grep -q took /tmp/log")
        pi.run("lcdctl keys 0 > /tmp/keys &")
        wait_for(lambda: pi.bus.ask("key", 0, 0) or pi.run("cat /tmp/keys"))
        pi.bus.ask("damage", 0, 1)
        pi.bus.ask("mix", 0, 4)
        pi.run("printf ' noir' > /dev/lcd0")
        pi.bus.wait_text("Café noir")
        pi.wait("grep -q 'Enter released' /tmp/keys")
        assert pi.run("grep -c Enter /tmp/keys") == "2"
