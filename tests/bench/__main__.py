# SPDX-License-Identifier: GPL-2.0
import sys

from . import flood, frames, peers, pi, screens, table, timed

PARTS = {"peers": peers, "flood": flood, "frames": frames, "screens": screens, "timed": timed,
         "pi": pi}

results = [row for name in sys.argv[1:] or PARTS for row in PARTS[name].measure()]
table("Targets", ["Measure", "Target", "lcdbus", "", "Peers"], *results)
