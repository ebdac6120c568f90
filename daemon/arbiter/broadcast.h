/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_BROADCAST_H
#define LCDD_BROADCAST_H

#include "display.h"

/* What all displays of a family have in common, planned as if it were one more display. */
struct broadcast {
	u32 audience; /* none unless there are several, all of one size */
	bool begun; /* so it goes by the frames that the displays have taken, and not the newest */
	bool backlight, mode; /* these are common */
	struct lcd_planner planner;
};

void broadcast_init(struct broadcast *broadcast, struct arbiter_display *const *displays, u32 used);
/* Begin one of the newest frames, if that would help the display in @slot and another. */
bool broadcast_begin(struct broadcast *broadcast, struct arbiter_display *const *displays,
		     unsigned int slot);
/* As lcd_planner_paint(), for the whole audience. */
bool broadcast_paint(struct broadcast *broadcast, struct arbiter_display *const *displays,
		     struct lcd_line *line, struct lcdbus_transfer *transfer);

#endif
