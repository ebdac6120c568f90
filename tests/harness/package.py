# SPDX-License-Identifier: GPL-2.0
"""The arm64 package, and what is built from it: once for each state of the source."""
import fcntl
import hashlib
import shutil

from . import BUILD, CACHE, TOP, run
from .module import CROSS

SHIPPED = ["Makefile", "mk", "kernel", "lib", "daemon", "tools", "debian", "docs/man",
           "docs/recipes", "dts-overlays", "systemd", "udev", "terminfo"]
SYSROOT_CC = f"CC=aarch64-linux-gnu-gcc --sysroot={CACHE}/sysroot-arm64/root"


def once(name, fill, sources=SHIPPED):
    """Return build/NAME, after fill(folder) unless that has seen these sources."""
    digest = hashlib.sha256((CACHE / "kernels/.recipe").read_bytes())
    digest.update((CACHE / "kernels/6.12/release").read_bytes())
    for source in sources:
        for path in sorted([TOP / source, *(TOP / source).rglob("*")]):
            digest.update(path.read_bytes() if path.is_file() else b"")
    folder = BUILD / name
    BUILD.mkdir(exist_ok=True)
    with open(f"{folder}.lock", "a+") as stamp:
        fcntl.flock(stamp, fcntl.LOCK_EX)
        stamp.seek(0)
        if stamp.read() != digest.hexdigest():
            stamp.truncate(0)
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            stamp.write(digest.hexdigest())
    return folder


def arm64_package():
    """A folder with the package, and its files in root/."""
    def fill(folder):
        run("make", "-C", TOP, "deb", "ARCH=arm64", f"DEBDIR={folder}")
        run("dpkg-deb", "-x", *folder.glob("*.deb"), folder / "root")
    return once("arm64-package", fill)


def dkms_module():
    """For Linux 6.12, built by DKMS from the package's source."""
    source = arm64_package() / "root/usr/src"

    def fill(folder):
        kernel = CACHE / "kernels/6.12"
        [name] = [path.name.replace("-", "/") for path in source.iterdir()]
        run("env", *CROSS, "MAKEFLAGS=CONFIG_DEBUG_INFO_BTF_MODULES=", "dkms", "build", name,
            "--dkmstree", folder, "--sourcetree", source, "--arch", "arm64",
            "--kernelsourcedir", kernel / "build", "-k", (kernel / "release").read_text().strip(),
            "--directive", "STRIP=no", "--directive", "sign_file=/bin/true",
            "--directive", f"mok_signing_key={folder}/key",
            "--directive", f"mok_certificate={folder}/certificate")
    return next(once("dkms", fill).rglob("module/lcdbus.ko*"))


def arm64_install():
    """The same files by make install, which needs no packaging tools."""
    root = BUILD / "arm64/root"
    run("make", "-C", TOP, "-j2", "BUILD=build/arm64", SYSROOT_CC, "PREFIX=/usr",
        f"DESTDIR={root}", "install")
    return root


def arm64_programs(root=None):
    """For a Pi under busybox, as the `files` of its image."""
    root = root or arm64_package() / "root"
    return {f"usr/bin/{path.name}": path for path in root.glob("usr/*bin/lcd*")}


def arm64_exercise():
    def fill(folder):
        run("make", "-C", TOP, f"BUILD={folder}", SYSROOT_CC, folder / "exercise")
    return once("arm64-exercise", fill, ["tests/exercise", "kernel/uapi"]) / "exercise"
