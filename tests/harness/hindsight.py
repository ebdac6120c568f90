# SPDX-License-Identifier: GPL-2.0
"""The cheapest plan of text (1 byte), set-address (2) and clear (2), every frame known ahead.

Cells are written in address order, and the cursor carries over from frame to frame.
"""


def memory(frame):
    return {y % 2 * 40 + y // 2 * len(row) + x: c
            for y, row in enumerate(frame) for x, c in enumerate(row)}


def write(costs, shown, wanted):
    """From the cost of each cursor before the frame to the cost of each after it."""
    for place in sorted(place for place in wanted if wanted[place] != shown.get(place, " ")):
        costs = {place + 1: 1 + min(cost + (min(place - cursor, 2) if cursor <= place else 2)
                                    for cursor, cost in costs.items())}
    return costs


def hindsight(frames):
    def step(costs, shown, wanted):
        kept = write(costs, shown, wanted)
        for cursor, cost in write({0: min(costs.values()) + 2}, {}, wanted).items():
            kept = {**kept, cursor: min(cost, kept.get(cursor, cost))}
        return kept
    screens = [memory(frame) for frame in frames]
    costs = {cursor: 0 for cursor in write({0: 0}, {}, screens[0])}
    for shown, wanted in zip(screens, screens[1:]):
        costs = step(costs, shown, wanted)
    return min(costs.values())
