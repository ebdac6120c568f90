/* SPDX-License-Identifier: GPL-2.0 */
/* Between the planner's two halves: cells.c finds the cheapest way to write the cells. */
#ifndef LCD_CELLS_H
#define LCD_CELLS_H

#include "planner.h"

/* A turn being filled. */
struct lcd_turn {
	struct lcd_planner *planner;
	struct lcd_pass *pass;
	struct lcd_out out;
	unsigned int limit; /* of the transfer's length */
	u64 burst;
	bool all; /* send what seems to be shown as well */
};

/* Whether what was added since @len fits. If not, it is taken back. */
bool lcd_turn_keep(struct lcd_turn *turn, unsigned int len);

bool lcd_cells_due(const struct lcd_planner *planner);
bool lcd_cursor_due(const struct lcd_planner *planner);

/* These return false when the turn is full before they are done. */
bool lcd_cells_erase(struct lcd_turn *turn);
bool lcd_cells_write(struct lcd_turn *turn);
bool lcd_cursor_place(struct lcd_turn *turn);

#endif
