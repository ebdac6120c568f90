# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor, on devices that are not what their names in lcdd.conf suggest."""
import os
import shutil

import pytest

from harness.doctor import TREE, UART0, UART1, USB, System

CONFIG = "etc/lcdbus/lcdd.conf"
BY_ID = "/dev/serial/by-id/usb-1a86_USB_Serial-if00-port0"


@pytest.fixture
def system(folder):
    made = System(folder)
    (folder / "dev/ttyUSB0").unlink()
    return made


def use(system, device):
    system.put(CONFIG, f"[bus main]\ndevice = {device}\n")


def add_node(system, name):
    (system.root / "dev" / name).parent.mkdir(exist_ok=True)
    os.mkfifo(system.root / "dev" / name)
    (system.root / "dev" / name).chmod(0o660)


def plug(system, ids, socket=1, driver=None, tty=None, interface=0, **files):
    device = f"sys/devices/usb1/1-{socket}"
    files.update(zip(["idVendor", "idProduct"], ids.split(":")), busnum=1, devnum=socket + 7)
    for name, value in files.items():
        system.put(f"{device}/{name}", f"{value}\n")
    if not interface:
        system.link(f"sys/bus/usb/devices/1-{socket}", system.root / device)
    folder = f"{device}/1-{socket}:1.{interface}"
    system.put(folder + "/bInterfaceClass", "ff\n")
    system.put(folder + "/bInterfaceNumber", f"0{interface}\n")
    if driver:
        system.put(f"sys/bus/usb/drivers/{driver}/uevent", "")
        system.link(folder + "/driver", system.root / "sys/bus/usb/drivers" / driver)
    if tty:
        system.put(f"{folder}/{tty}/port_number", "0\n")
        system.link(f"sys/class/tty/{tty}/device", system.root / folder / tty)
        system.link(f"dev/serial/by-path/usb-0:{socket}:1.{interface}-port0", "../../" + tty)
        add_node(system, tty)


@pytest.mark.parametrize("ids, driver, cause, cure", [
    ("1504:008c", None, "a Bixolon pole display (USB 1504:008c) is plugged in, but has no tty: no "
     "driver knows its id", "echo 1504 008c > /sys/bus/usb-serial/drivers/ftdi_sio/new_id"),
    ("1504:0011", None, "a Bixolon pole", "echo 1504 0011 >"),
    ("1208:0780", None, "an Epson pole", "echo 1208 0780 > /sys/bus/usb-serial/drivers/ftdi_sio/"),
    ("0519:0007", None, "a Star pole", "echo 0519 0007 > /sys/bus/usb-serial/drivers/ftdi_sio/"),
    ("1208:0780", "usblp", "the driver usblp has taken it", "blacklist usblp"),
    ("0403:fc0b", None, "its driver, ftdi_sio, is missing", "modprobe ftdi_sio"),
    ("1a86:7523", "usbfs", "brltty (process 310) has taken it", "stop and disable"),
    ("abcd:0001", None, "(USB abcd:0001) is plugged in", "if this is it: modprobe usbserial")])
def test_a_usb_device_without_a_tty_is_not_called_unplugged(system, ids, driver, cause, cure):
    system.put(CONFIG, USB)
    plug(system, ids, driver=driver)
    system.put("proc/310/comm", "brltty\n")
    system.link("proc/310/fd/4", "/dev/bus/usb/001/008")
    system.assert_finds("problem: /dev/ttyUSB0, the device of [bus usb], is not there", cause, cure)
    assert "plug the adapter in" not in system.findings()[0]


def test_a_pole_display_is_led_from_no_tty_to_its_config(system):
    shutil.rmtree(system.root / UART0 / "lcdbus")
    system.put("boot/firmware/config.txt", "")
    plug(system, "1504:008c")
    system.assert_finds("warning: a Bixolon pole display", "new_id")
    (system.root / "sys/bus/usb/devices/1-1").unlink()
    plug(system, "1504:008c", driver="ftdi_sio", tty="ttyUSB0")
    system.assert_finds("model = escpos-pole\nsize = 20x2")
    system.put(CONFIG, system.findings()[0].split("\n", 1)[1])
    assert system.findings() == []


def test_other_usb_devices_without_a_tty_are_no_fault(system):
    system.put(CONFIG, USB)
    plug(system, "0424:ec00", 1, "smsc95xx")
    system.assert_finds("plug the adapter in")
    plug(system, "0403:6001", 2, "ftdi_sio", "ttyUSB0")
    plug(system, "0403:6010", 3, "usbfs")
    plug(system, "abcd:0001", 4)
    assert system.findings() == []


def test_twin_adapters_with_one_name(system):
    plug(system, "1a86:7523", 1, "ch341", "ttyUSB0", product="USB Serial")
    system.link(BY_ID[1:], "../../ttyUSB0")
    use(system, BY_ID)
    assert system.findings() == []
    plug(system, "1a86:7523", 2, "ch341", "ttyUSB1", product="USB Serial")
    system.assert_finds("text may reach the wrong bus", "/dev/serial/by-path/usb-0:1:1.0-port0 (wh",
                        "or /dev/serial/by-path/usb-0:2:1.0-port0")
    use(system, "/dev/serial/by-path/usb-0:1:1.0-port0")
    assert system.findings() == []


def test_adapters_that_udev_can_tell_apart(system):
    plug(system, "0403:6010", 1, "ftdi_sio", "ttyUSB0", serial="A1")
    plug(system, "0403:6010", 1, "ftdi_sio", "ttyUSB1", interface=1, serial="A1")
    plug(system, "0403:6010", 2, "ftdi_sio", "ttyUSB2", serial="A2")
    system.link(BY_ID[1:], "../../ttyUSB0")
    use(system, BY_ID)
    assert system.findings() == []


def test_twin_displays_are_proposed_by_their_sockets(system):
    for socket in (1, 2):
        plug(system, "0403:fc0b", socket, "ftdi_sio", f"ttyUSB{socket}")
    system.link(BY_ID[1:], "../../ttyUSB2")
    system.put(CONFIG, "\n".join(finding.split("\n", 1)[1] for finding in system.findings()))
    assert (system.root / CONFIG).read_text().count("by-path") == 2 and system.findings() == []


def board(system, soc, ttys, **aliases):
    """A Pi without the overlay, whose ttys are given with their devicetree nodes."""
    system.put(TREE + "/compatible", f"raspberrypi,board\0brcm,{soc}\0")
    system.put("boot/firmware/config.txt", "enable_uart=1\ncore_freq=250\n")
    system.put("proc/cmdline", "")
    for path in (UART0 + "/lcdbus", "sys/class/lcdbus", "sys/class/tty/ttyS0"):
        shutil.rmtree(system.root / path)
    for name in ("lcdbus0", "lcd3"):
        (system.root / "dev" / name).unlink()
    for tty, node in ttys.items():
        system.put(node + "/status", "okay\0")
        system.link(f"sys/class/tty/{tty}/device/of_node", system.root / node)
        add_node(system, tty)
    for alias, tty in aliases.items():
        system.link("dev/" + alias, tty)


DEBUG = {"ttyAMA10": TREE + "/soc/serial@7d001000"}
PI5 = ("bcm2712", {**DEBUG, "ttyAMA0": UART0}, {"serial0": "ttyAMA10"})
PI4 = ("bcm2711", {"ttyS0": UART1}, {"serial0": "ttyS0"})
PI3 = ("bcm2837", {"ttyS0": UART1, "ttyAMA0": UART0}, {"serial0": "ttyS0", "serial1": "ttyAMA0"})
NO_BLUETOOTH = ("bcm2711", {"ttyAMA0": UART0}, {"serial0": "ttyAMA0"})


@pytest.mark.parametrize("pi, wrong, cause, right", [
    (PI5, "serial0", "is the debug conn", "ttyAMA0"), (PI5, "ttyS0", "is not there", "ttyAMA0"),
    (PI4, "ttyAMA0", "is not there", "ttyS0"), (NO_BLUETOOTH, "ttyS0", "is not there", "ttyAMA0"),
    (PI3, "ttyAMA0", "is the secondary UART", "ttyS0"), (PI3, "serial1", "is the second", "ttyS0")])
def test_a_name_that_means_another_port_on_this_board(system, pi, wrong, cause, right):
    board(system, pi[0], pi[1], **pi[2])
    use(system, "/dev/" + wrong)
    system.assert_finds(f"/dev/{wrong} {cause}")
    assert system.findings()[0].endswith(f"use device = /dev/{right}")
    use(system, "/dev/" + right)
    assert system.findings() == []


@pytest.mark.parametrize("pi, name", [(PI5, "ttyAMA10"), (PI4, "serial0"), (PI3, "serial0")])
def test_a_name_that_means_what_it_says(system, pi, name):
    board(system, pi[0], pi[1], **pi[2])
    use(system, "/dev/" + name)
    assert system.findings() == []


@pytest.mark.parametrize("soc, ttys, setting", [("bcm2712", DEBUG, "dtparam=uart0=on"),
                                                ("bcm2711", {}, "enable_uart=1")])
def test_a_header_whose_uart_is_off(system, soc, ttys, setting):
    board(system, soc, ttys)
    system.put("boot/firmware/config.txt", "")
    use(system, "/dev/ttyAMA0")
    system.assert_finds(f"add {setting} to /boot/firmware/config.txt")


def test_a_uart_that_the_overlay_has_taken(system):
    system.put(TREE + "/compatible", "brcm,bcm2837\0")
    use(system, "/dev/serial0")
    system.assert_finds("its bus is device = /dev/lcdbus0")


def test_the_program_that_makes_a_pty_may_hold_it_but_no_other(system):
    use(system, "/run/lcd-gateway/tty")
    system.assert_finds("is not there => start the program that makes this pty", "lcd-gateway")
    add_node(system, "pts/3")
    system.link("run/lcd-gateway/tty", "../../dev/pts/3")
    for pid, name, index in [(40, "socat", 3), (41, "screen", 31)]:
        assert system.findings() == []
        system.put(f"proc/{pid}/comm", name + "\n")
        system.put(f"proc/{pid}/fdinfo/5", f"pos:\t0\ntty-index:\t{index}\n")
        system.link(f"proc/{pid}/fd/6", "/dev/pts/3")
    system.assert_finds("screen (process 41) has /dev/pts/3 open")


def test_a_network_address_leads_to_the_recipe(system):
    use(system, "tcp://192.0.2.10:8899")
    system.assert_finds("problem: /etc/lcdbus/lcdd.conf:2: tcp:", "lcd-gateway.service")


def test_a_usb_device_is_not_blamed_for_a_missing_uart(system):
    use(system, "/dev/ttySC0")
    plug(system, "0403:6001")
    assert "FTDI" not in system.findings()[0]
