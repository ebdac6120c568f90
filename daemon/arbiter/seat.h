/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_SEAT_H
#define LCDD_SEAT_H

#include "../../kernel/core/planner.h"

#define US_PER_MS 1000ULL
#define US_PER_S 1000000ULL

enum priority {
	PRIORITY_ALERT,
	PRIORITY_NORMAL,
	PRIORITY_BACKGROUND,
	PRIORITIES
};

/* One display's place at the arbiter. Sets of seats are masks, with a bit for each slot. */
struct seat {
	struct lcd_planner planner;
	enum priority priority;
	bool untouched; /* nobody has written text, so the glass cannot be right */
	u32 planned_seq; /* as it was before the transfer under way */
	u32 sent_seq; /* on the wire */

	u64 waiting_since; /* for its next slice */
	u64 bytes, waits, waited_us, longest_wait_us;
};

/* The first slot of @seats after @slot, going round. @seats must not be empty. */
static inline unsigned int seat_after(u32 seats, unsigned int slot)
{
	u32 later = seats & ~1U << slot;

	return __builtin_ctz(later ?: seats);
}

#define for_each_slot(slot, seats) \
	for (u32 left = (seats); left && ((slot) = __builtin_ctz(left), true); left &= left - 1)

#endif
