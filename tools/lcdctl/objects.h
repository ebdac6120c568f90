/* SPDX-License-Identifier: GPL-2.0 */
/* These fetch lcdd's buses and displays, find them by name, and print them. */
#ifndef LCDCTL_OBJECTS_H
#define LCDCTL_OBJECTS_H

#include "calls.h"
#include "lib/objects.h"

extern struct objects objects;

/* An empty array is a null pointer, to which not even zero may be added. */
#define for_each_display(display)          \
	for ((display) = objects.displays; \
	     (display) && (display) < objects.displays + objects.display_count; (display)++)
#define for_each_bus(bus) \
	for ((bus) = objects.buses; (bus) && (bus) < objects.buses + objects.bus_count; (bus)++)

/* Fetch all buses and displays, for the two loops above. */
void objects_load(void);
/* Unless all are loaded, these fetch only the one, which lasts until they are called again. */
struct display *display_named(const char *name);
struct bus *bus_named(const char *name);
/*
 * Fetch the displays with these names, or all if there is none, and call @visit for each in the
 * order of their numbers. Every name is checked first.
 */
void displays_visit(char **names, void (*visit)(const struct display *display));
/* With --wait, return when all is on the glass. */
void display_finish(const struct display *display);
/* Note that the command depends on this display. If lcdd removes it, that is an error. */
void display_follow(const struct display *display);
/* Handle signals until all displays that are followed have been removed. */
void displays_listen(void);
/* Print @rows, which have the display's size, in a box. */
void display_draw(const struct display *display, const char *const *rows);
void display_json(const struct display *display);
void bus_json(const struct bus *bus);

#endif
