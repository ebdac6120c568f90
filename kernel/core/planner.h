/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_PLANNER_H
#define LCD_PLANNER_H

#include "line.h"

#define LCD_UNKNOWN 0xffff
#define LCD_FOREIGN 0xfffe /* shown, but not this planner's to write */

/* What the glass holds, as far as the host knows. */
struct lcd_shown {
	u16 codes[LCDBUS_CELLS];
	u16 stored[LCDBUS_ROWS];
	u8 glyphs[LCDBUS_GLYPHS][LCDBUS_GLYPH_ROWS];
	u8 glyphs_known;
	bool unshifted;
	u16 mode, backlight;
	u16 cursor; /* a place in the planner's order; LCD_FOREIGN while in glyph memory */
	u64 cursor_in; /* the burst that put it there */
};

/* One visit to everything on a display. It resumes where the last turn ended. */
struct lcd_pass {
	unsigned int step;
	unsigned int first, done; /* places */
	u32 seq; /* of the frame that it began with */
};

/* One display, as whoever decides the transfers sees it. */
struct lcd_planner {
	struct lcd_target target;
	unsigned int cols, rows;

	struct lcdbus_frame frame; /* the newest wanted */
	u32 seq;
	u32 sent_seq; /* the newest frame that is planned, or overtaken, in full */

	struct lcd_shown shown;
	struct lcd_pass paint, heal;
	bool behind; /* frames come faster than passes end */
	bool gentle; /* never erase, since the glass may well be right */
	bool healing; /* set it to have everything sent again; cleared when that is done */

	bool may_be_starting; /* it may just have been switched on */
	u64 started_at; /* when to paint it again for that reason, or 0 */

	enum lcdbus_presence presence;
	unsigned int misses;
};

void lcd_planner_init(struct lcd_planner *planner, const struct lcdbus_spec *spec);
void lcd_planner_forget(struct lcd_planner *planner);
void lcd_planner_want(struct lcd_planner *planner, const struct lcdbus_frame *frame, u32 seq);
/*
 * Call before each look at what is due, and at the time that it returns. A
 * display that was starting up when it was painted is then painted again.
 */
u64 lcd_planner_recheck(struct lcd_planner *planner, u64 now);
/* Whether wanted and shown differ. */
bool lcd_planner_due(struct lcd_planner *planner);

/*
 * Add the next turn of changes, or of the healing pass, to a transfer. They
 * return false if a reply window or a pause cut the turn short: this display
 * must then have the next transfer too.
 */
bool lcd_planner_paint(struct lcd_planner *planner, struct lcd_line *line,
		       struct lcdbus_transfer *transfer);
bool lcd_planner_heal(struct lcd_planner *planner, struct lcd_line *line,
		      struct lcdbus_transfer *transfer);

/* Take note of a transfer's result. Returns whether it changed this display's presence. */
bool lcd_planner_heard(struct lcd_planner *planner, const struct lcdbus_transfer *transfer,
		       const struct lcdbus_result *result);

#endif
