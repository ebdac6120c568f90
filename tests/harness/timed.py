# SPDX-License-Identifier: GPL-2.0
"""A Pi in counted time, with the timed UARTs of kernel/tests/uart.c."""
import contextlib
from types import SimpleNamespace

from . import TOP
from .module import build_for_pi
from .setups import booting

BAUDS = {9600: (0, 101), 1200: (1, 1), 19200: (2, 2)}  # the UART, and the display on it
QUIET = "".join(f"[bus b{n}]\ndevice = /dev/lcdbus{n}\nrefresh = 0\n" for n in range(3))


class Uart:
    def __init__(self, pi, line):
        self.pi, self.folder = pi, f"/sys/devices/platform/timed{line}"

    def set(self, slow_percent=0, stuck=False, answers_for=101, rts=None, late_bits=(0, 0)):
        """Also forgets what it has seen. It starts within the range `late_bits` of a write."""
        polarity = [None, "high", "low"].index(rts)
        earliest, latest = (round(4 * bits) for bits in late_bits)
        self.pi.run(f"echo {slow_percent} {stuck:d} {answers_for} {polarity} {earliest} {latest} "
                    f"> {self.folder}/mood")
        return self

    def wire(self):
        """Times are in nanoseconds."""
        fields = dict(word.split("=") for word in self.pi.run(f"cat {self.folder}/wire").split())
        data = bytes.fromhex(fields.pop("bytes"))
        return SimpleNamespace(bytes=data, **{key: int(value) for key, value in fields.items()})


@contextlib.contextmanager
def timed_pi(programs):
    module = build_for_pi("6.12", "LCDBUS_TESTS=1", name="timed")
    files = {**programs, "uart.ko": module.with_name("lcdbus_test_uart.ko")}
    with booting("6.12", module, overlays=[TOP / "tests/pi/tty.dts", TOP / "tests/pi/timed.dts"],
                 counted=True, files=files) as pi:
        pi.wait_for_shell().run("insmod /uart.ko; modprobe lcdbus")
        pi.uarts = [Uart(pi, line) for line in range(5)]
        # In the order of the tree, which an overlay reverses.
        pi.buses = [pi.run(f"basename $(find {uart.folder}/ -name 'lcdbus[0-9]')")
                    for uart in pi.uarts[:3]]
        yield pi


@contextlib.contextmanager
def running_lcdd(pi, config=QUIET):
    pi.run(f"printf '%s' '{config}' > /tmp/conf; lcdd -c /tmp/conf 2> /tmp/log &")
    pi.wait("lcdctl status > /dev/null")
    try:
        yield
    finally:
        pi.run("killall lcdd; wait")


@contextlib.contextmanager
def late_uart(pi, line):
    """Afterwards the UART is prompt again, and the module has forgotten what it learned."""
    try:
        yield
    finally:
        pi.uarts[line].set()
        pi.run("rmmod lcdbus; modprobe lcdbus")


def finish_painting(pi, number):
    """Return once the display has had its start-up and all its text, so that its line is idle."""
    pi.run(f"sleep 5; echo -e '\\fBursts' > /dev/lcd{number}; sync /dev/lcd{number}")


def write_bursts(pi, baud, count=21, place=None, **mood):
    """Bursts of 1 to 32 characters, after the display's start-up. Returns the wire.

    `place` is the UART and the display's number, if they are not those of BAUDS.
    """
    line, number = place or BAUDS[baud]
    finish_painting(pi, number)
    uart = pi.uarts[line].set(**mood)
    pi.run(f"for n in $(seq {count}); do printf '\\033[H%s' \"$(yes $((n % 10)) | "
           "head -n $((n * 7 % 32 + 1)) | tr -d '\\n' | fold -w 16)\" > "
           f"/dev/lcd{number}; sync /dev/lcd{number}; usleep 50000; done")
    return uart.wire()
