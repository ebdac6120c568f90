/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_BROADCAST_H
#define LCDD_BROADCAST_H

#include "display.h"

/* What all displays of a family have in common, planned as if it were one more display. */
struct broadcast {
	u32 audience; /* none unless there are several, all of one size */
	bool backlight, mode; /* these are common */
	struct lcd_planner planner;
};

void broadcast_init(struct broadcast *broadcast, struct arbiter_display *const *displays, u32 used);
/* Find what is common. Returns the displays that lack a part of it which another lacks too. */
u32 broadcast_gather(struct broadcast *broadcast, struct arbiter_display *const *displays);
/* After a turn of the planner: tell each display what it now shows. */
void broadcast_scatter(const struct broadcast *broadcast, struct arbiter_display *const *displays);

#endif
