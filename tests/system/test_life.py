# SPDX-License-Identifier: GPL-2.0
"""One machine from the first installation to the purge. Each test goes on from the one before."""
import re

import pytest

from harness.debian import CONFIG, INSTALL, PLATFORM, debian, release
from harness.gateway import UNIT

pytestmark = pytest.mark.xdist_group("life")

BRIGHTNESS = "/sys/class/backlight/lcd3/brightness"
PAGES = '[page tank]\ndisplays = 4\nrow = "Level {level:5.1f}"\n'
SER2NET = """connection: &bus
  accepter: tcp(nodelay),192.0.2.10,8899
  connector: serialdev(nouucplock),/dev/ttyUSB0,9600n81,local
"""
# Whatever bears the project's name, but for the user's copy of the source and Linux's own files.
LEFTOVERS = """find / /run /dev -xdev \\( -path /home -o -path /sys -o -path /usr/src/linux-\\* \
-o -path '/usr/lib/modules/*/kernel' -o -path '/usr/lib/modules/*/dtb' -o -path /usr/include \
-o -path '/usr/lib/linux-*' \\) -prune -o -name '*lcd*' -print | sort"""


@pytest.fixture(scope="module")
def machine(built):
    with debian(built / "disk") as running:
        running.boot()
        running.before = running.run(LEFTOVERS).splitlines()
        yield running


def shows(machine, text):
    """A member of the group reaches the glass by the node and by lcdctl, and no unit has failed."""
    machine.wait("test -c /dev/lcd3 && udevadm settle")
    machine.as_user(f"printf '\\f' > /dev/lcd3; echo {text} > /dev/lcd3")
    machine.bus.wait_text(text, 3)
    machine.as_user(f"lcdctl write 3 --wait {text} again")
    machine.bus.wait_text(f"{text} again", 3)
    assert machine.run("systemctl list-units --failed --no-legend 'lcd*'") == ""
    assert machine.run("systemctl show -P NRestarts lcdd") == "0"


def clients_show(machine, level):
    machine.run("systemctl start lcdscreend@3.socket lcdpages")
    machine.as_user(f"echo {level} > /run/lcdpages/level")
    machine.bus.wait_text(f"Level {level:5.1f}", 4)
    machine.put("/run/client", f"""exec 3<> /dev/tcp/127.0.0.1/13666
        printf '%s\\n' hello 'screen_add s' 'screen_set s -heartbeat off' \\
            'widget_add s w string' 'widget_set s w 1 1 "Client {level}"' >&3
        cat <&3\n""")
    machine.run("systemd-run --unit=client --collect bash /run/client")
    machine.bus.wait_text(f"Client {level}", 3)
    for unit in ("lcdscreend@3", "lcdpages"):
        status = machine.run(f"cat /proc/$(systemctl show -P MainPID {unit})/status")
        assert "Seccomp:\t2" in status and "Uid:\t0" not in status
    machine.run("systemctl stop client lcdscreend@3.socket lcdscreend@3 lcdpages")


def take_address(machine, address):
    """Give the guest this IP address, on a dummy interface, until its next boot."""
    machine.put("/run/dummy.netdev", "[NetDev]\nName=dummy\nKind=dummy\n")
    machine.put("/run/dummy.network", f"[Match]\nName=dummy\n[Network]\nAddress={address}/24\n")
    machine.run("install -D -m 644 -t /run/systemd/network /run/dummy.net* && "
                "systemctl restart systemd-networkd")
    machine.wait(f"grep -qwF {address} /proc/net/fib_trie")


def test_make_deb_builds_with_gcc_14(built):
    log = (built / "log").read_text()
    assert "Wrote /home/pi/lcdbus_" in log and log.endswith("\n14")


def test_a_member_of_the_group_echoes_with_no_reboot(machine):
    machine.as_user(INSTALL)
    machine.run("test -e /boot/firmware/overlays/lcdbus-pi4.dtbo")
    machine.put("/etc/lcdbus/lcdd.conf", CONFIG)
    machine.as_user("sudo systemctl reload lcdd; sudo adduser $USER lcdbus")
    shows(machine, "Hello")
    machine.run("runuser -u nobody -- sh -c 'echo No > /dev/lcd3'", 2)
    assert machine.run("systemctl is-active lcdpages", None) == "inactive"


def test_the_doctor_finds_nothing_wrong(machine):
    assert "warn" not in machine.as_user("sudo lcdctl doctor").lower()


def test_the_doctor_says_why_an_adapter_has_no_tty(machine):
    machine.run("echo 1-1:1.0 > /sys/bus/usb/drivers/ftdi_sio/unbind")
    try:
        report = machine.as_user("sudo lcdctl doctor", 1)
    finally:
        machine.run("for state in 0 1; do echo $state > /sys/bus/usb/devices/1-1/authorized; done")
    assert "(USB 0403:6001) is plugged in, but has no tty" in report
    assert "plug the adapter in" not in report
    machine.wait("test -c /dev/ttyUSB0")
    shows(machine, "Replugged")


def test_the_doctor_names_the_sockets_of_twin_adapters(machine):
    def use(device):
        machine.put("/etc/lcdbus/lcdd.conf", CONFIG.replace("/dev/ttyUSB0", device))
        machine.run("systemctl reload lcdd")
    machine.adapters = 2
    machine.reboot()
    machine.adapters = 1
    machine.wait("test -c /dev/ttyUSB1 && udevadm settle")
    try:
        [name] = machine.run("ls /dev/serial/by-id/*").split()
        use(name)
        report = machine.as_user("sudo lcdctl doctor", 1)
        assert "text may reach the wrong bus" in report
        sockets = {machine.run(f"realpath {path}"): path
                   for path in re.findall(r"/dev/serial/by-path/\S+", report)}
        assert sorted(sockets) == ["/dev/ttyUSB0", "/dev/ttyUSB1"]
        use(sockets["/dev/ttyUSB0"])
        shows(machine, "By path")
        assert "warn" not in machine.as_user("sudo lcdctl doctor").lower()
    finally:
        use("/dev/ttyUSB0")


def test_it_works_after_a_reboot_with_its_brightness(machine):
    machine.as_user(f"echo 4 > {BRIGHTNESS}")
    machine.reboot()
    shows(machine, "Rebooted")
    assert machine.run(f"cat {BRIGHTNESS}") == "4"
    machine.bus.wait_state("backlight", 4, 3)


def test_lcdscreend_and_lcdpages_run_in_their_sandboxes(machine):
    machine.put("/etc/lcdbus/pages.conf", PAGES)
    clients_show(machine, 7.5)


def test_lcdpages_sees_the_host_from_its_sandbox_and_outlives_a_bad_reload(machine):
    take_address(machine, "192.0.2.7")
    machine.put("/etc/lcdbus/pages.conf",
                '[page host]\ndisplays = 4\nrow = "{host:6}{address:10}{level:3d}"\n')
    try:
        machine.run("systemctl start lcdpages")
        machine.as_user("echo 1 > /run/lcdpages/level")
        machine.bus.wait_text("panel 192.0.2.7   1", 4)
        machine.put("/etc/lcdbus/pages.conf", "[page host]\nrow = {\n")
        machine.run("systemctl reload lcdpages", 1)
        machine.as_user("echo 2 > /run/lcdpages/level")
        machine.bus.wait_text("panel 192.0.2.7   2", 4)
    finally:
        machine.run("systemctl stop lcdpages")
        machine.put("/etc/lcdbus/pages.conf", PAGES)


def test_the_recipe_reaches_a_gateway_that_restarts(machine):
    """The guest's own ser2net is the gateway, with the displays on its USB adapter."""
    def switch_gateway_on():
        take_address(machine, "192.0.2.10")
        machine.run("systemctl restart ser2net")
        machine.wait("test -c /run/lcd-gateway/tty")
    # ser2net brings tzdata, which would ask for a time zone.
    machine.run("DEBIAN_FRONTEND=noninteractive apt-get install -y socat ser2net")
    machine.put("/etc/ser2net.yaml", SER2NET)
    machine.run(f"cp /usr/share/doc/lcdbus/examples/{UNIT.name} /etc/systemd/system")
    machine.put("/etc/lcdbus/lcdd.conf", CONFIG.replace("/dev/ttyUSB0", "/run/lcd-gateway/tty"))
    try:
        machine.run("systemctl reload lcdd && systemctl enable --now lcd-gateway")
        switch_gateway_on()
        shows(machine, "Gateway")
        assert "warn" not in machine.as_user("sudo lcdctl doctor").lower()

        machine.run("systemctl stop ser2net")
        machine.wait("test ! -e /run/lcd-gateway/tty")
        machine.as_user("printf '\\fAway' > /dev/lcd3")
        assert "lcd-gateway" in machine.as_user("sudo lcdctl doctor", 1)
        machine.run("systemctl start ser2net")
        machine.bus.wait_text("Away", 3)

        machine.reboot()
        switch_gateway_on()
        shows(machine, "Gateway")
        machine.run("systemctl stop lcd-gateway")
        assert machine.run("systemctl is-active lcd-gateway", None) == "inactive"
    finally:
        machine.put("/etc/lcdbus/lcdd.conf", CONFIG)
        machine.run(f"systemctl disable --now lcd-gateway; rm /etc/systemd/system/{UNIT.name}; "
                    "apt-get purge -y socat ser2net && systemctl reload lcdd")


def test_a_second_kernel_gets_its_module(machine):
    machine.run("echo 'deb [trusted=yes] file:/srv/backports ./' >> /etc/apt/sources.list; "
                "apt-get update && apt-get install -y " +
                (PLATFORM / "second/packages").read_text().strip())
    machine.reboot("second")
    shows(machine, "Second")
    assert f"/{release('second')}/updates/dkms/" in machine.run("modinfo -n lcdbus")
    print("booted", release("first"), "and", release("second"))


def test_it_works_with_dbus_broker(machine):
    machine.run("apt-get install -y dbus-broker dbus-")
    machine.reboot()
    shows(machine, "Broker")
    assert machine.run("systemctl show -P Id dbus.service") == "dbus-broker.service"
    machine.wait("busctl status org.lcdbus.Daemon1")
    assert "ds-lcdd7" in machine.as_user(
        "busctl get-property org.lcdbus.Daemon1 /org/lcdbus/display/3 org.lcdbus.Display1 Model")


def test_it_works_with_no_system_bus(machine):
    machine.run("apt-get purge -y dbus dbus-broker dbus-system-bus-common")
    machine.reboot()
    machine.run("test ! -e /run/dbus/system_bus_socket")
    shows(machine, "Alone")
    clients_show(machine, 8.5)


def test_it_works_on_a_read_only_root(machine):
    """A root that became read-only before lcdd's first start has no state folder."""
    # logind lacks its own state folder here, and would be restarted without end.
    machine.run("systemctl mask systemd-logind")
    machine.run("systemctl stop lcdd; mv /var/lib/lcdbus /var/lib/kept; "
                "sed -i s/defaults/ro/ /etc/fstab")
    machine.reboot()
    try:
        assert "Read-only" in machine.run("touch /var/lib/file", 1)
        shows(machine, "Read-only")
        machine.as_user(f"echo 2 > {BRIGHTNESS}")
        machine.bus.wait_state("backlight", 2, 3)
        clients_show(machine, 9.5)
    finally:
        machine.run("mount -o remount,rw /; mv -T /var/lib/kept /var/lib/lcdbus")


def test_remove_leaves_the_config_and_nothing_that_runs(machine):
    machine.run("systemctl enable --now lcdscreend@3.socket lcdscreend@3 lcdpages")
    machine.run("apt-get remove -y lcdbus")
    assert machine.run("cat /etc/lcdbus/lcdd.conf /etc/lcdbus/pages.conf") == \
        (CONFIG + PAGES).strip()
    assert machine.run("pgrep -l '^lcd'; grep lcdbus /proc/modules; dkms status; "
                       "systemctl list-units --no-legend --state=active,failed 'lcd*'") == ""
    # Debian keeps a package's settings, its state and which units were enabled until a purge.
    kept = ("/etc/lcdbus", "/etc/kernel/postinst.d/", "/etc/systemd/system/", "/var/lib/dpkg/",
            "/var/lib/lcdbus", "/var/lib/systemd/deb-systemd-helper")
    assert [path for path in machine.run(LEFTOVERS).splitlines()
            if path not in machine.before and not path.startswith(kept)] == []


def test_purge_leaves_nothing(machine):
    assert "dpkg: warning" not in machine.run("apt-get purge -y lcdbus")
    assert machine.run(LEFTOVERS).splitlines() == machine.before
    assert machine.run("getent passwd lcdd; getent group lcdbus gpio i2c", None) == ""
