/* SPDX-License-Identifier: GPL-2.0 */
/* The displays of a bus, each with its node, backlight and gpiochip. */
#ifndef LCDBUS_SLOTS_H
#define LCDBUS_SLOTS_H

#include "display.h"

/* Say that @spec's number, or with @label its label, is @holder's. */
void lcdbus_explain_clash(const struct lcdbus_spec *spec, bool label, const char *holder,
			  struct lcd_why *why);
/*
 * On failure, @why has the reason; on -EEXIST and
 * -ENOTUNIQ, @add->holder also names the display in the way.
 */
int lcdbus_slot_add(struct lcdbus_bus *bus, struct lcdbus_add *add,
		    const struct lcdbus_origin *origin, struct lcd_why *why);
int lcdbus_slot_remove(struct lcdbus_bus *bus, u32 slot);
/* Remove every display, and fail all later calls with -ENODEV. */
void lcdbus_slots_close(struct lcdbus_bus *bus);

/* Returns a reference to drop with put_device(), or NULL. */
struct lcdbus_display *lcdbus_slot_get(struct lcdbus_bus *bus, u32 slot);
u32 lcdbus_slots_used(struct lcdbus_bus *bus);
void lcdbus_slot_report(struct lcdbus_bus *bus, u32 slot, enum lcdbus_report_kind kind, u32 value);

#endif
