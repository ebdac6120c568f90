# SPDX-License-Identifier: GPL-2.0
"""An upgrade from each release, on a machine that is in use."""
import pytest

from harness import rows, wait_for
from harness.debian import CONFIG, INSTALL, debian
from harness.released import RELEASED, released

pytestmark = pytest.mark.xdist_group("upgrade")

# It opens the node once, and ends at its first failed write.
WRITER = """exec > /dev/lcd3
while printf '\\f%d' $((++count)); do sleep 0.2; done
"""


def goes_on_counting(machine):
    first = int(wait_for(lambda: rows(machine.bus.display(3)).strip()))
    wait_for(lambda: int(rows(machine.bus.display(3)).strip() or 0) > first + 10, timeout=120)


@pytest.mark.parametrize("commit", RELEASED)
def test_an_upgrade_asks_nothing_and_leaves_text_flowing(built, commit):
    with debian(built / "disk", *released(commit).glob("*.deb")) as machine:
        machine.boot()
        machine.run("tar -xf /dev/vdb -C /tmp; apt-get install -y /tmp/lcdbus_*.deb")
        machine.put("/etc/lcdbus/lcdd.conf", CONFIG)
        machine.put("/run/writer", WRITER)
        # The first release needed this restart of udev, or a reboot.
        machine.run("systemctl restart systemd-udevd; udevadm trigger -w -s lcdbus; "
                    "systemctl restart lcdd; adduser pi lcdbus")
        machine.wait("test -c /dev/lcd3 && udevadm settle")
        machine.run("echo 4 > /sys/class/backlight/lcd3/brightness; "
                    "systemd-run --unit=writer --uid=pi bash /run/writer")
        goes_on_counting(machine)
        old = machine.run("lcdd --version")

        # A question gets no answer, and so fails the command.
        assert "Configuration file" not in machine.as_user(INSTALL)
        new = machine.run("/proc/$(systemctl show -P MainPID lcdd)/exe --version")
        assert new == machine.run("lcdd --version") != old
        goes_on_counting(machine)
        assert machine.run("systemctl is-active writer") == "active"
        assert machine.run("cat /etc/lcdbus/lcdd.conf; ls /etc/lcdbus") == CONFIG + "lcdd.conf"
        machine.run("getent group i2c")
        machine.as_user("lcdctl write 4 --wait Upgraded")
        machine.bus.wait_text("Upgraded", 4)

        machine.reboot()
        machine.wait("test -c /dev/lcd3 && udevadm settle")
        machine.as_user("echo Rebooted > /dev/lcd3")
        machine.bus.wait_text("Rebooted", 3)
        machine.bus.wait_state("backlight", 4, 3)
        version = new.split()[1]
        assert machine.run("cat /sys/module/lcdbus/version; ls /var/lib/dkms/lcdbus").split()[:2] \
            == [version, version]
