# SPDX-License-Identifier: GPL-2.0
"""A booted Pi with its displays, for tests, the demo and the benchmark."""
import contextlib
import tempfile
from pathlib import Path

from . import BUILD, TOP, image, run
from .pi import Pi
from .sim import Sim

DISPLAYS = ["ds-lcdd7:0", "ds-lcdd7:3:20x4", "ies-abb-rs485:4:40x2", "sc1602lcpro:101"]
OVERLAYS = [BUILD / "overlays/lcdbus-pi3.dtbo", TOP / "tests/pi/displays.dts"]
BUS_NODE = "/soc/serial@7e201000/lcdbus"


@contextlib.contextmanager
def booting(series, module, displays=DISPLAYS, overlays=OVERLAYS, usb=(), tweak=None,
            parallel=False, counted=False, screen=None, **contents):
    """Gives a Pi that has just been switched on, with its lcdsims as .bus and .usb."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="lcdbus-")))

        def sim(name, arguments):
            return stack.enter_context(contextlib.closing(
                Sim(folder / name, *arguments, port="--socket", screen=screen)))
        bus, adapter = sim("bus", displays), usb and sim("usb", usb)
        devicetree = image.devicetree(folder, *overlays)
        if tweak:
            tweak(devicetree)
        pi = stack.enter_context(contextlib.closing(Pi(
            folder, series, image.initramfs(folder, series, module, **contents), devicetree, bus,
            adapter, parallel, counted)))
        pi.bus, pi.usb = bus, adapter
        yield pi


def make_de_active_low(devicetree):
    cells = run("fdtget", devicetree, BUS_NODE, "de-gpios").stdout.split()
    run("fdtput", devicetree, BUS_NODE, "de-gpios", *cells[:2], 1)
