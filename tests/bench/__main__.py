# SPDX-License-Identifier: GPL-2.0
import sys

from . import flood, peers, pi, table

PARTS = {"peers": peers, "flood": flood, "pi": pi}

results = [row for name in sys.argv[1:] or PARTS for row in PARTS[name].measure()]
table("Targets", ["Measure", "Target", "lcdbus", "", "Peers"], *results)
