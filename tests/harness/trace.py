# SPDX-License-Identifier: GPL-2.0
"""DE against every byte, from QEMU's trace of writes to the Pi's registers.

The emulated UART sends at once, so this computes when each stop bit would leave a real one.
"""
import re
from dataclasses import dataclass

from . import wait_for

TX, GPIO_SET, GPIO_CLEAR = 0x3f201000, 0x3f20001c, 0x3f200028
WRITE = re.compile(r"@(\d+\.\d+):memory_region_ops_write .* addr (0x3f20\w+) value (0x\w+)")


@dataclass
class Burst:
    rose: float
    ends: float
    fell: float = 0
    count: int = 0


class Trace:
    def __init__(self, file, pin=17, active_low=False, baud=9600):
        self.file, self.pin, self.byte_time = file, pin, 10 / baud
        self.up, self.down = (GPIO_CLEAR, GPIO_SET) if active_low else (GPIO_SET, GPIO_CLEAR)
        self.partial = ""
        self.bursts = []
        self.driving = False
        self.undriven = 0
        self.times = []

    def take(self, time, address, value):
        if address == TX:
            self.times.append(time)
            self.undriven += not self.driving
        if address == TX and self.driving:
            burst = self.bursts[-1]
            burst.ends = max(burst.ends, time) + self.byte_time
            burst.count += 1
        elif address == self.up and value >> self.pin & 1 and not self.driving:
            self.bursts.append(Burst(time, time))
            self.driving = True
        elif address == self.down and value >> self.pin & 1 and self.driving:
            self.bursts[-1].fell = time
            self.driving = False

    def update(self):
        text, _, self.partial = (self.partial + self.file.read()).rpartition("\n")
        for time, address, value in WRITE.findall(text):
            self.take(float(time), int(address, 16), int(value, 16))
        return self

    def lags(self):
        return [burst.fell - burst.ends for burst in self.update().bursts
                if burst.fell and burst.count]

    def assert_de_covers_every_byte(self, least=1):
        wait_for(lambda: len(self.update().times) >= least and not self.driving)
        assert self.undriven == 0
        assert min(self.lags()) >= 0
