# SPDX-License-Identifier: GPL-2.0
"""This tree beside the release before it, which is built from git."""
import json
import os

import pytest

from harness import BUILD, TOP, run, wait_for
from harness.module import build_for_pi
from harness.package import arm64_package, arm64_programs, once
from harness.setups import booting

pytestmark = pytest.mark.xdist_group("compat")

RELEASED = "dfd4cee"
CONFIG = """[bus a]\ndevice = /dev/lcdbus0\nrefresh = 1\nreply_ms = 500
[bus none]\ndevice = /dev/missing\n[display 7]\nmodel = ds-lcdd7\nbus = none\n"""


@pytest.fixture(scope="module")
def old():
    def fill(folder):
        run("git", "-C", TOP, "archive", "--prefix=source/", "-o", folder / "tar", RELEASED)
        run("tar", "-C", folder, "-xf", folder / "tar")
        cache = {**os.environ, "LCDBUS_CACHE": str(BUILD / "released-cache")}
        for arch in ("arm64", ""):
            run("make", "-C", folder / "source", "deb", f"ARCH={arch}", f"DEBDIR={folder}/{arch}",
                env=cache)
        run("dpkg-deb", "-x", *folder.glob("arm64/*.deb"), folder / "root")
    return once("released-" + RELEASED, fill, [])


@pytest.mark.parametrize("module, lcdd", [("old", "new"), ("new", "old")])
def test_either_lcdd_paints_and_heals_on_the_other_module(old, module, lcdd):
    source = (old / "source" if module == "old" else TOP) / "kernel"
    programs = arm64_programs((old if lcdd == "old" else arm64_package()) / "root")
    with booting("6.12", build_for_pi("6.12", name=module, source=source),
                 files={**programs, "etc/lcdbus/lcdd.conf": CONFIG}) as pi:
        pi.wait_for_shell().run("modprobe lcdbus; lcdd 2> /tmp/log &")
        pi.wait("grep -q 'took /dev/lcdbus0' /tmp/log")
        pi.run("echo 21°C é > /dev/lcd3; lcdctl write 101 Called; lcdctl backlight 3 4")
        for _ in range(2):
            pi.bus.wait_text("21°C é", 3)
            pi.bus.wait_text("Called", 101)
            pi.bus.wait_state("backlight", 4, 3)
            pi.bus.ask("cut", 3)
        assert pi.run("echo Node > /dev/lcd7; head -n 1 /dev/lcd7; sync /dev/lcd3") == "Node"
        assert pi.run("gpioget lcd101 0") == "1"
        pi.run("lcdctl scroll 0 --step 100 'A text that is longer than its row'; killall -HUP lcdd")
        pi.wait("grep -q reloaded /tmp/log")
        assert json.loads(pi.run("lcdctl status --json"))["buses"][0]["errors"] == 0
        assert pi.run("grep -c 'need a reboot' /tmp/log", None) == str(int(module == "old"))
        pi.run("killall lcdd; wait; printf '\\fModule' > /dev/lcd0")
        wait_for(lambda: pi.bus.display(0)["text"][0].strip(), "Module")


def test_an_upgrade_by_dpkg_keeps_the_config_and_the_brightness(old, folder):
    """In an overlay of this machine's own files, which goes with the test."""
    run("make", "-C", TOP, "deb", f"DEBDIR={folder}")
    run("cp", *old.glob("*.deb"), folder / "old")
    script = """set -e
        mkdir "$0/upper" "$0/root"; mount -t tmpfs none "$0/upper"; mkdir "$0/upper/u" "$0/upper/w"
        mount -t overlay -o "lowerdir=/,upperdir=$0/upper/u,workdir=$0/upper/w" none "$0/root"
        mount --rbind /dev "$0/root/dev"; cp "$0/old" "$0"/*.deb "$0/root"
        exec chroot "$0/root" sh -ec '
            dpkg -i --force-depends /old >&2
            echo "[display 3]" >> /etc/lcdbus/lcdd.conf
            mkdir -p /var/lib/lcdbus; echo 4 > /var/lib/lcdbus/lcd3.brightness
            dpkg -i --force-depends /lcdbus_*.deb >&2
            lcdd --version; lcdd --check; cat /var/lib/lcdbus/lcd3.brightness; ls /etc/lcdbus'"""
    version, *rest = run("unshare", "-m", "sh", "-c", script, folder).stdout.splitlines()
    assert version != "lcdd 0.1.0" and rest == [
        "display 3: from devicetree, normal priority", "The config is valid.", "4", "lcdd.conf"]
