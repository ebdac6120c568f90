# SPDX-License-Identifier: GPL-2.0
"""The screen sequences of tests/data/workloads."""
import json

from . import DATA

WORKLOADS = {path.stem: json.loads(path.read_text())
             for path in sorted((DATA / "workloads").glob("*.json"))}


def size_of(name):
    return "{cols}x{rows}".format(**WORKLOADS[name])


def bytes_for(rig, display, name, frames=None):
    """Without the first frame. Every frame is checked on the glass."""
    rig.bus(display._replace(size=size_of(name)))
    costs = []
    for frame in frames or WORKLOADS[name]["frames"]:
        text = "\n".join(row.rstrip() for row in frame)
        costs.append(len(rig.sent("\f" + text)))
        assert rig.shows() == text.rstrip("\n")
    return sum(costs[1:])
