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
static u16 wanted(const struct lcd_planner *planner, unsigned int item)
{
	const struct lcdbus_frame *frame = &planner->frame;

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
	u16 common = wanted(first, item), *all_show = shown(&broadcast->planner, item);
	unsigned int slot;
	u32 lacking = 0;

	*all_show = *shown(first, item);
	for_each_slot(slot, broadcast->audience) {
		struct lcd_planner *one = &displays[slot]->planner;

		if (common == LCD_FOREIGN || wanted(one, item) != common) {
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

u32 broadcast_gather(struct broadcast *broadcast, struct arbiter_display *const *displays)
{
	struct lcd_planner *all = &broadcast->planner;
	unsigned int slot;
	u32 helped = 0;

	for (unsigned int cell = 0; cell < all->cols * all->rows; cell++)
		all->frame.codes[cell] = gather(broadcast, displays, cell, &helped);

	/* What is not common is left looking as if it were right. */
	all->frame.backlight = gather(broadcast, displays, ITEM_BACKLIGHT, &helped);
	broadcast->backlight = all->frame.backlight != LCD_FOREIGN;
	broadcast->mode = gather(broadcast, displays, ITEM_MODE, &helped) != LCD_FOREIGN;
	all->frame.mode = LCDBUS_MODE_PLAIN;
	if (!broadcast->mode)
		all->shown.mode = LCDBUS_MODE_PLAIN;

	all->gentle = false;
	for_each_slot(slot, broadcast->audience)
		all->gentle |= displays[slot]->planner.gentle;
	return helped;
}

void broadcast_scatter(const struct broadcast *broadcast, struct arbiter_display *const *displays)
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
