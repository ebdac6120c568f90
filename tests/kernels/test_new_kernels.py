# SPDX-License-Identifier: GPL-2.0
"""The module against each of Debian 13's kernels, built inside that release."""
import os
import shutil

import pytest

from harness import CACHE, TOP, run
from harness.package import arm64_exercise, arm64_programs
from harness.setups import booting

pytestmark = pytest.mark.xdist_group("kernels")

ROOT = CACHE / "new-kernels/root"
RELEASES = (ROOT.parent / "releases").read_text().split()


def build(release):
    folder = ROOT / "module" / release
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(TOP / "kernel", folder)
    cross = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
    if release.endswith("armmp"):
        cross = ["ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"]
        # Debian's modpost for a 64-bit host takes any device table to have 64-bit pointers.
        run("sed", "-i", "/^MODULE_DEVICE_TABLE/d", folder / "serdev.c")
    (ROOT / "dev").mkdir(exist_ok=True)
    (ROOT / "tmp").mkdir(exist_ok=True)
    done = run("unshare", "-m" if os.geteuid() == 0 else "-rm", "sh", "-c",
               'mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"', ROOT, "make", "-s", "-j2",
               "-C", f"/usr/src/linux-headers-{release}", f"M=/module/{release}", "W=1", *cross,
               "CONFIG_DEBUG_INFO_BTF_MODULES=", env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin"})
    # Kbuild compares the names of the compiler and of pahole with those that built the kernel.
    assert [line for line in done.stderr.splitlines()
            if "warning:" in line.lower() and "differs from" not in line] == [], done.stderr
    return folder / "lcdbus.ko"


@pytest.mark.parametrize("release", RELEASES)
def test_it_builds_without_a_warning(release):
    assert run("modinfo", "-F", "vermagic", build(release)).stdout.split()[0] == release
    print("built for", release)


def test_the_newest_boots_and_paints_alone_and_under_lcdd():
    release, kernel = RELEASES[-1], ROOT.parent / "newest"
    shutil.rmtree(kernel, ignore_errors=True)
    kernel.mkdir()
    (kernel / "release").write_text(release)
    (kernel / "modules").symlink_to(ROOT / "usr/lib/modules" / release)
    (kernel / "vmlinuz").symlink_to(next(path for path in [
        ROOT / f"boot/vmlinuz-{release}", *(kernel / "modules").glob("vmlinuz*")] if path.exists()))
    files = {**arm64_programs(), "usr/bin/exercise": arm64_exercise()}
    with booting(kernel, build(release), files=files) as pi:
        pi.wait_for_shell().run("modprobe lcdbus; echo Alone > /dev/lcd3; lcdd 2> /tmp/log &")
        pi.wait("grep -q took /tmp/log")
        pi.run("echo lcdd > /dev/lcd3; echo 7 > /sys/class/backlight/lcd3/brightness")
        pi.bus.wait_text("Alone\nlcdd", 3)
        pi.bus.wait_state("backlight", 7, 3)
        # These kernels lack the first GPIO interface, which Debian 12's gpioset needs.
        for name in ("gpio", "removal_under_a_gpio_listener"):
            assert pi.run(f"exercise {name}") == f"ok {name}"
        assert pi.run("dmesg | grep -E 'lcdbus.*needs updating|WARNING|BUG|Oops'", 1) == ""
        print("booted", pi.run("uname -r"))
