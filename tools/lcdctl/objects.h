/* SPDX-License-Identifier: GPL-2.0 */
/* lcdd's buses and displays */
#ifndef LCDCTL_OBJECTS_H
#define LCDCTL_OBJECTS_H

#include "calls.h"

/* The properties of lcdd's objects. The strings belong to lcdd's last answer. */
struct display {
	const char *path, *label, *model, *bus, *node, *priority, *presence, *cover;
	const char *text[LCDBUS_ROWS], *glass[LCDBUS_ROWS];
	u32 number, address, cols, rows, backlight, max_backlight;
	int flashing, dimmed, stale;
	u64 bytes, mean_wait_us, max_wait_us;
};

struct bus {
	const char *path, *name, *device, *error;
	u32 baud;
	int connected;
	u64 bytes, transfers, errors, missed_replies, refresh_us, actual_refresh_us;
	double wire_use;
};

struct objects {
	struct display *displays;
	struct bus *buses;
	size_t display_count, bus_count;
};

extern struct objects objects;

#define for_each_display(display)                                                                \
	for ((display) = objects.displays; (display) < objects.displays + objects.display_count; \
	     (display)++)
#define for_each_bus(bus) \
	for ((bus) = objects.buses; (bus) < objects.buses + objects.bus_count; (bus)++)

void objects_load(void);
void objects_free(void);
struct display *display_named(const char *name);
struct bus *bus_named(const char *name);
/* Rows of its size, in a box. */
void display_draw(const struct display *display, const char *const *rows);
void display_json(const struct display *display);
void bus_json(const struct bus *bus);

#endif
