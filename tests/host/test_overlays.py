# SPDX-License-Identifier: GPL-2.0
"""The overlays with their defaults. Only the firmware and its dtmerge apply parameters."""
import pytest

from harness import BUILD, CACHE, TOP, run

SOURCE = TOP / "dts-overlays"
DEBIAN = CACHE / "kernels/6.12/dtbs"


class Tree:
    def __init__(self, folder, base, *overlays):
        self.path = folder / "merged.dtb"
        files = [base, *overlays]
        for index, path in enumerate(files):
            if path.suffix == ".dts":
                files[index] = folder / f"{index}.dtb"
                run("dtc", "-q", "-@", "-o", files[index], path)
        run("fdtoverlay", "-o", self.path, "-i", *files)

    def get(self, node, name):
        return run("fdtget", self.path, node, name).stdout.strip()

    def labelled(self, label):
        return self.get("/__symbols__", label)


@pytest.mark.parametrize("overlay, base", [
    ("pi3", DEBIAN / "bcm2837-rpi-3-b.dtb"), ("pi3", DEBIAN / "bcm2837-rpi-3-b-plus.dtb"),
    ("pi3", DEBIAN / "bcm2837-rpi-zero-2-w.dtb"), ("pi4", DEBIAN / "bcm2711-rpi-4-b.dtb"),
    ("pi3", DEBIAN / "bcm2837-rpi-cm3-io3.dtb"), ("pi4", TOP / "tests/host/cm4s.dts"),
    ("pi5", TOP / "tests/host/pi5.dts")], ids=lambda value: getattr(value, "stem", value))
def test_a_board_gets_a_bus_with_de_pulled_inactive(folder, overlay, base):
    tree = Tree(folder, base, BUILD / f"overlays/lcdbus-{overlay}.dtbo",
                BUILD / "overlays/lcdbus-display.dtbo")
    uart, gpio = tree.labelled("uart0"), tree.labelled("gpio")
    assert tree.get(uart, "status") == "okay"
    assert tree.get(uart + "/lcdbus", "compatible") == "serial-lcd-bus"
    assert tree.get(uart + "/lcdbus", "de-gpios") == tree.get(gpio, "phandle") + " 17 0"
    assert tree.get(uart + "/lcdbus/display@0", "compatible") == "designer-systems,ds-lcdd7"
    groups = [tree.labelled(label) for label in ("uart_pins", "de_pin")]
    assert tree.get(uart, "pinctrl-0").split() == [tree.get(group, "phandle") for group in groups]
    assert [tree.get(group, "brcm,pins") for group in groups] == ["14 15", "17"]
    assert tree.get(groups[1], "brcm,pull") == "1"
    assert overlay == "pi5" or tree.get(uart + "/bluetooth", "status") == "disabled"


def test_the_binding_passes_dt_schema_and_judges_the_example(folder):
    schemas = folder / "auxdisplay"
    schemas.mkdir()
    (schemas / "serial-lcd-bus.yaml").write_text((SOURCE / "serial-lcd-bus.yaml").read_text())
    done = run("dt-doc-validate", "-u", folder, schemas / "serial-lcd-bus.yaml")
    assert done.stdout + done.stderr == ""

    run("dt-mk-schema", "-j", "-o", folder / "schema.json", folder)
    tree = Tree(folder, TOP / "tests/host/pi5.dts", SOURCE / "example.dts")

    def complaints():
        done = run("dt-validate", "-s", folder / "schema.json", tree.path, status=None)
        return [line for line in done.stderr.splitlines() if " lcdbus:" in line]
    assert complaints() == []
    run("fdtput", tree.path, "/rp1/serial@30000/lcdbus", "current-speed", 300)
    assert "300 is not one of" in "".join(complaints())
