# SPDX-License-Identifier: GPL-2.0
"""Seeded floods on the rig, and what a camera on each glass makes of them. Times are in µs."""
import random
import statistics
from collections import defaultdict

from .rig import DS, SC, several


def numbers(chance, display):
    cols, rows = map(int, display.size.split("x"))
    return "\n".join(" ".join(str(chance.randrange(10 ** 5, 10 ** 6))
                              for _ in range((cols + 1) // 7)).ljust(cols) for _ in range(rows))


class Flood:
    """All displays are rewritten twice a second; but `probe` gets six characters now and then."""

    def __init__(self, rig, displays, seconds=12, probe=None, seed=1, off=(), **options):
        chance, self.written, self.probes = random.Random(seed), defaultdict(list), []
        rig.bus(*displays, **options)
        for slot in off:
            rig.sim("off", displays[slot].address)
            rig.sent("x", slot)
        for slot, display in enumerate(displays):
            self.write(rig, slot, numbers(chance, display))
        rig.sent()
        rig.ask("film")
        self.began = rig.run(0)
        for tick in range(seconds * 2 * len(displays)):
            slot = tick % len(displays)
            text = numbers(chance, displays[slot])
            if slot == probe:
                rig.run(chance.random() * 40)
                text = text[:6] + self.written[slot][-1][6:]
                self.probes.append((rig.run(0), text))
            self.write(rig, slot, text)
            self.ended = rig.run(500 / len(displays))
        self.transfers, self.film = rig.transfers(), defaultdict(list)
        for time, slot, text in rig.ask("film"):
            self.film[slot].append((time, text))
        self.probe, self.byte_time = probe, 10e6 / rig.baud

    def write(self, rig, slot, text):
        self.written[slot].append(text)
        rig.write("\f" + text, slot)

    def spells(self, parts, is_written):
        """How long each of the parts(glass) that nobody wrote has stood."""
        for slot, shots in self.film.items():
            since = {}
            for time, text in shots + [(self.ended, self.written[slot][0])]:
                wrong = {part for part in parts(text) if not is_written(slot, part)}
                for part in set(since) - wrong:
                    yield time - since.pop(part)
                since = {part: since.get(part, time) for part in wrong}

    def torn_words(self):
        words = {slot: set(" ".join(texts).split()) for slot, texts in self.written.items()}
        return list(self.spells(str.split, lambda slot, word: word in words[slot]))

    def half_painted(self):
        frames = {text for texts in self.written.values() for text in texts}
        return list(self.spells(lambda text: [text in frames], lambda _, whole: whole))

    def delays(self):
        return [next(time for time, shown in self.film[self.probe] if shown == text) - written
                for written, text in self.probes[1:-1]]

    def busy(self, with_replies=False):
        count = sum(len(transfer.bytes) for transfer in self.transfers[:-1])
        if with_replies:
            count += sum(2 for one, following in zip(self.transfers, self.transfers[1:])
                         if one.window and following.start - one.start <
                         len(one.bytes) * self.byte_time + one.window)
        return count * self.byte_time / (self.transfers[-1].start - self.transfers[0].start)


def full_bus(rig, priority="normal", **options):
    displays = several(DS, 31)
    displays[7] = displays[7]._replace(priority=priority)
    return Flood(rig, displays, probe=7, refresh_ms=10000, **options)


def with_offline(rig, count):
    displays = several(SC, 32)
    displays[1] = displays[1]._replace(priority="alert")
    return Flood(rig, displays, probe=1, off=range(0, 4 * count, 4), refresh_ms=10000)


def time_to_finish(rig, together):
    """The mean, from the first write, when all 31 change at once or each when the last shows."""
    chance, displays = random.Random(2), several(DS, 31)
    rig.bus(*displays).ask("film")
    began = rig.run(0)
    for slot, display in enumerate(displays):
        (rig.write if together else rig.sent)("\f" + numbers(chance, display), slot)
    rig.settle()
    return statistics.mean({slot: time - began for time, slot, _ in rig.ask("film")}.values())


def bytes_a_step(rig, display, steps=120, **options):
    """Of a one-row message on a 16x2."""
    rig.bus(display._replace(size="16x2"), **options)
    rig.edit(2, 500, "Gate 27 closed, use the east door until further notice. ")
    rig.sent()
    rig.run(500 * steps + 100)
    return sum(len(transfer.bytes) for transfer in rig.transfers()
               if transfer.turn == "paint") / steps
