# SPDX-License-Identifier: GPL-2.0
from pathlib import Path


class Usage:
    """What self.process costs, from /proc."""

    def proc(self, pattern):
        return list(Path(f"/proc/{self.process.pid}").glob(pattern))

    def total(self, pattern, field):
        return sum(int(line.split()[1]) for path in self.proc(pattern)
                   for line in path.read_text().splitlines() if line.startswith(field))

    def memory_kb(self, field):
        return self.total("smaps_rollup", field)

    def wakeups(self):
        return self.total("task/*/status", "voluntary")

    def armed_timers(self):
        return sum("it_value" in text and "it_value: (0, 0)" not in text
                   for text in map(Path.read_text, self.proc("fdinfo/*")))

    def descriptors(self):
        return len(self.proc("fd/*"))

    def cpu_seconds(self):
        return sum(int(path.read_text().split()[0]) for path in self.proc("task/*/schedstat")) / 1e9
