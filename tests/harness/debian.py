# SPDX-License-Identifier: GPL-2.0
"""A whole Debian 13 on QEMU's arm64 machine `virt`, with lcdsim behind a USB adapter."""
import contextlib
import re
import subprocess
import tempfile
from pathlib import Path

from . import CACHE, TOP, run
from .package import once
from .pi import Pi, connect, die_with_parent
from .sim import Sim

PLATFORM = CACHE / "debian-13"
GUEST = TOP / "tests/system"
DISPLAYS = ["ds-lcdd7:3:20x4", "ds-lcdd7:4:20x4"]
CONFIG = "[bus main]\ndevice = /dev/ttyUSB0\n" + "".join(
    f"[display {number}]\nmodel = ds-lcdd7\nsize = 20x4\n" for number in (3, 4))
# This is the README's command, with a yes to apt's list of what else it will install.
INSTALL = re.search("make deb && (.*)", (TOP / "README.md").read_text())[1] + " -y"
# Emulation makes a compiler some twenty times slower.
COMMAND_SECONDS = 3600
# Without these, QEMU keeps flushing its caches, and starting a program takes three times as long.
QUICK = "cryptomgr.notests mitigations=off nokaslr norandmaps init_on_alloc=0"


def release(kernel):
    return (PLATFORM / kernel / "release").read_text().strip()


def copy_disk(source, target):
    run("cp", "--sparse=always", "--reflink=auto", source, target)


class Debian(Pi):
    """It has a Pi's ways to run commands. `files` are in the tar archive on /dev/vdb."""

    def __init__(self, folder, disk, files):
        self.folder, self.disk, self.process = folder, disk, None
        self.bus = Sim(folder / "bus", *DISPLAYS, port="--socket")
        # This many adapters are plugged in at the next boot, all with one serial number.
        self.adapters = 1
        run("tar", "-cf", folder / "files.tar", "--owner=0", "--group=0", "--files-from=/dev/null",
            *(word for path in files for word in ("-C", path.parent, path.name)))

    def usb_options(self):
        """Only the first adapter has displays."""
        for number in range(self.adapters):
            backend = "null" if number else f"socket,path={self.bus.path}"
            yield from ("-chardev", f"{backend},id=usb{number}", "-device",
                        f"usb-serial,chardev=usb{number},always-plugged=on,serial=A10K1234")

    def start(self, kernel="first", options=""):
        self.process = subprocess.Popen([
            "qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-smp", "2", "-m", "2G",
            "-display", "none", "-nic", "none", "-no-reboot",
            "-kernel", PLATFORM / kernel / "vmlinuz", "-initrd", PLATFORM / kernel / "initramfs",
            "-append", f"console=ttyAMA0 loglevel=1 panic=-1 {QUICK} {options}",
            "-drive", f"file={self.disk},format=raw,if=virtio,cache=unsafe",
            "-drive", f"file={self.folder}/files.tar,format=raw,if=virtio,readonly=on",
            "-device", "qemu-xhci", *self.usb_options(),
            "-serial", "chardev:console", "-chardev", f"socket,id=console,server=on,logappend=on,"
            f"path={self.folder}/console,logfile={self.folder}/console.log"],
            stdin=subprocess.DEVNULL, stderr=(self.folder / "qemu.log").open("w"),
            preexec_fn=die_with_parent)
        self.console, self.seen = connect(self.folder / "console", COMMAND_SECONDS), b""

    def wait_for_shell(self):
        super().wait_for_shell().console.settimeout(COMMAND_SECONDS)

    def boot(self, kernel="first"):
        self.start(kernel)
        self.wait_for_shell()
        # A failed unit is for a test to find.
        self.run("systemctl is-system-running --wait", None)
        assert self.run("uname -r") == release(kernel)

    def power_off(self, command="systemctl poweroff"):
        self.console.sendall(f"{command}\n".encode())
        while self.console.recv(65536):
            pass
        self.process.wait()
        self.console.close()

    def reboot(self, kernel="first"):
        """The displays lose their power too, so that nothing of the last boot stays on them."""
        self.power_off()
        for display in DISPLAYS:
            self.bus.ask("cut", display.split(":")[1])
        self.boot(kernel)

    def put(self, path, text):
        self.run(f"cat > {path} <<'END'\n{text}END")

    def as_user(self, command, status=0):
        """Run it in a new login of the user pi, who may use sudo."""
        self.put("/run/command", command + "\n")
        return self.run("runuser -l pi -c 'bash -e /run/command'", status)

    def close(self):
        if self.process:
            super().close()
        self.bus.close()


@contextlib.contextmanager
def debian(disk, *files, keep_as=None):
    """Give a machine that is switched off, with a copy of the disk."""
    with tempfile.TemporaryDirectory(prefix="lcdbus-") as name:
        copy = keep_as or Path(name) / "disk"
        copy_disk(disk, copy)
        with contextlib.closing(Debian(Path(name), copy, files)) as machine:
            yield machine


def installed_debian():
    """Return a disk on which the guest has installed Debian, but nothing of lcdbus's."""
    def fill(folder):
        with debian(PLATFORM / "disk", GUEST / "bootstrap.sh", keep_as=folder / "disk") as machine:
            machine.start(options="next=/bin/sh")
            machine.expect(rb"# ")
            machine.console.sendall(b"echo The shell is ready.\n")
            machine.wait_for_shell()
            machine.run("tar -xOf /dev/vdb bootstrap.sh | "
                        f"sh -s {(PLATFORM / 'first/packages').read_text().strip()}")
            machine.power_off("systemctl poweroff --force --force")
    sources = [GUEST / "bootstrap.sh", PLATFORM / ".recipe", PLATFORM / "first/release"]
    return once("debian-13", fill, sources) / "disk"
