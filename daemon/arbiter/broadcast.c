// SPDX-License-Identifier: GPL-2.0
#include "broadcast.h"

/* What the planner compares: each cell, then these two. */
enum {
	ITEM_BACKLIGHT = LCDBUS_CELLS,
	ITEM_MODE
};

void broadcast_init(struct broadcast *broadcast, struct arbiter_display *const *displays, u32 used)
{
	struct lcd_planner *all = &broadcast->planner;
	unsigned int slot;
	bool alike = true;

	memset(broadcast, 0, sizeof(*broadcast));
	for_each_slot(slot, used) {
		const struct lcd_planner *one = &displays[slot]->planner;

		if (!one->target.family->broadcast)
			continue;
		alike &= !broadcast->audience || (one->cols == all->cols && one->rows == all->rows);
		broadcast->audience |= BIT(slot);
		all->target = (struct lcd_target){ one->target.family,
						   one->target.family->broadcast };
		all->cols = one->cols;
		all->rows = one->rows;
	}
	if (!alike || __builtin_popcount(broadcast->audience) < 2)
		broadcast->audience = 0;
	else
		lcd_planner_forget(all);
}

/* What @planner wants of an item, or LCD_FOREIGN if a broadcast cannot give it that. */
static u16 wanted(const struct broadcast *broadcast, const struct lcd_planner *planner,
		  unsigned int item)
{
	const struct lcdbus_frame *frame = broadcast->begun ? &planner->frame : &planner->newest;

	if (item == ITEM_BACKLIGHT)
		return frame->backlight;
	if (item == ITEM_MODE)
		return frame->mode == LCDBUS_MODE_PLAIN ? frame->mode : LCD_FOREIGN;
	return frame->stored[item / planner->cols] ? LCD_FOREIGN : frame->codes[item];
}

static u16 *shown(struct lcd_planner *planner, unsigned int item)
{
	if (item < LCDBUS_CELLS)
		return &planner->shown.codes[item];
	return item == ITEM_BACKLIGHT ? &planner->shown.backlight : &planner->shown.mode;
}

/* Returns what all want of the item, or LCD_FOREIGN. */
static u16 gather(struct broadcast *broadcast, struct arbiter_display *const *displays,
		  unsigned int item, u32 *helped)
{
	struct lcd_planner *first = &displays[__builtin_ctz(broadcast->audience)]->planner;
	u16 common = wanted(broadcast, first, item), *all_show = shown(&broadcast->planner, item);
	unsigned int slot;
	u32 lacking = 0;

	*all_show = *shown(first, item);
	for_each_slot(slot, broadcast->audience) {
		struct lcd_planner *one = &displays[slot]->planner;

		if (common == LCD_FOREIGN || wanted(broadcast, one, item) != common) {
			*all_show = LCD_FOREIGN;
			return LCD_FOREIGN;
		}
		if (*shown(one, item) != *all_show)
			*all_show = LCD_UNKNOWN;
		if (*shown(one, item) != common)
			lacking |= BIT(slot);
	}
	if (lacking & (lacking - 1))
		*helped |= lacking;
	return common;
}

static bool is_blank_on_all(const struct broadcast *broadcast,
			    struct arbiter_display *const *displays, unsigned int cell)
{
	unsigned int slot;

	for_each_slot(slot, broadcast->audience)
		if (displays[slot]->planner.shown.codes[cell] != ' ' ||
		    wanted(broadcast, &displays[slot]->planner, cell) != ' ')
			return false;
	return true;
}

/* A word goes out whole or not at all: the rest of it could be seconds away. */
static void gather_cells(struct broadcast *broadcast, struct arbiter_display *const *displays,
			 u32 *helped)
{
	struct lcd_planner *all = &broadcast->planner;
	unsigned int first = 0;
	bool common = true;
	u32 by_word = 0;

	for (unsigned int cell = 0; cell < all->cols * all->rows; cell++) {
		u16 code = gather(broadcast, displays, cell, &by_word);

		all->newest.codes[cell] = code;
		common &= code != LCD_FOREIGN;
		if ((cell + 1) % all->cols && !is_blank_on_all(broadcast, displays, cell))
			continue;
		*helped |= common ? by_word : 0;
		for (; first <= cell; first++)
			all->shown.codes[first] = common ? all->shown.codes[first] : LCD_FOREIGN;
		common = true;
		by_word = 0;
	}
}

/* Find what is common. Returns the displays that lack a part of it which another lacks too. */
static u32 gather_all(struct broadcast *broadcast, struct arbiter_display *const *displays)
{
	struct lcd_planner *all = &broadcast->planner;
	unsigned int slot;
	u32 helped = 0;

	gather_cells(broadcast, displays, &helped);

	/* What is not common is left looking as if it were right. */
	all->newest.backlight = gather(broadcast, displays, ITEM_BACKLIGHT, &helped);
	broadcast->backlight = all->newest.backlight != LCD_FOREIGN;
	broadcast->mode = gather(broadcast, displays, ITEM_MODE, &helped) != LCD_FOREIGN;
	all->newest.mode = LCDBUS_MODE_PLAIN;
	if (!broadcast->mode)
		all->shown.mode = LCDBUS_MODE_PLAIN;

	all->gentle = false;
	for_each_slot(slot, broadcast->audience)
		all->gentle |= displays[slot]->planner.gentle;
	lcd_planner_take(all);
	return helped;
}

/* Tell each display what it now shows. */
static void scatter(const struct broadcast *broadcast, struct arbiter_display *const *displays)
{
	const struct lcd_planner *all = &broadcast->planner;
	unsigned int slot;

	for_each_slot(slot, broadcast->audience) {
		struct lcd_shown *one = &displays[slot]->planner.shown;

		for (unsigned int cell = 0; cell < all->cols * all->rows; cell++)
			if (all->shown.codes[cell] < LCD_FOREIGN)
				one->codes[cell] = all->shown.codes[cell];
		if (broadcast->backlight && all->shown.backlight != LCD_UNKNOWN)
			one->backlight = all->shown.backlight;
		if (broadcast->mode && all->shown.mode != LCD_UNKNOWN)
			one->mode = all->shown.mode;
		one->cursor = LCD_UNKNOWN;
	}
}

bool broadcast_begin(struct broadcast *broadcast, struct arbiter_display *const *displays,
		     unsigned int slot)
{
	unsigned int one;

	if (!(broadcast->audience & BIT(slot)) || broadcast->planner.painting)
		return false;
	for_each_slot(one, broadcast->audience)
		if (displays[one]->planner.painting)
			return false;
	broadcast->begun = false;
	if (!(gather_all(broadcast, displays) & BIT(slot)))
		return false;
	for_each_slot(one, broadcast->audience)
		lcd_planner_take(&displays[one]->planner);
	broadcast->begun = true;
	return true;
}

/* It looks again each time, since an alert may have cut in. */
bool broadcast_paint(struct broadcast *broadcast, struct arbiter_display *const *displays,
		     struct lcd_line *line, struct lcdbus_transfer *transfer)
{
	bool whole;

	gather_all(broadcast, displays);
	whole = lcd_planner_paint(&broadcast->planner, line, transfer);
	scatter(broadcast, displays);
	return whole;
}
