# SPDX-License-Identifier: GPL-2.0
"""The families that need a line of their own, on serdev: the module alone, then lcdd."""
import pytest

from harness import run
from harness.module import build_for_pi
from harness.package import arm64_package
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
