// SPDX-License-Identifier: GPL-2.0
/* The wanted screens that the module holds. */
#include <sys/ioctl.h>

#include "errand.h"

int node_add(struct bus *bus, unsigned int slot, const struct lcdbus_spec *spec)
{
	struct lcdbus_add add = { .slot = slot, .spec = *spec };
	int error;

	if (!ioctl(bus->nodes, LCDBUS_ADD_DISPLAY, &add))
		return 0;
	error = errno;
	if (error == EEXIST)
		log_error("[display %u] is refused: lcd%u is already %s; %s", spec->number,
			  spec->number, add.holder,
			  "give the section another number, and set its address");
	else if (error == ENOTUNIQ)
		log_error("[display %u] is refused: the label %s is already on %s; use another",
			  spec->number, spec->label, add.holder);
	else
		log_error("cannot make /dev/lcd%u: %s", spec->number, strerror(error));
	return -error;
}

void node_remove(struct bus *bus, unsigned int slot)
{
	if (bus->nodes >= 0)
		ioctl(bus->nodes, LCDBUS_REMOVE_DISPLAY, &slot);
}

void node_attach_all(struct bus *bus)
{
	struct lcdbus_info info;
	unsigned int slot;

	if (bus->nodes < 0 || ioctl(bus->nodes, LCDBUS_GET_BUS, &info))
		return;
	for_each_slot(slot, info.used) {
		struct lcdbus_state state = { .slot = slot };
		struct lcd_why why;

		if (ioctl(bus->nodes, LCDBUS_GET_DISPLAY, &state))
			continue;
		/* The module may be newer than this program. */
		if (lcd_spec_check(&state.spec, &why))
			display_attach(bus, &state);
		else
			log_error("lcd%u: %s", state.spec.number, why.text);
	}
}

static void pull(struct bus *bus, unsigned int slot)
{
	struct display *display = bus->displays[slot];
	struct lcdbus_state state = { .slot = slot };

	if (ioctl(bus->nodes, LCDBUS_GET_DISPLAY, &state) || !display)
		return;
	display_take_frame(display, &state.frame, state.seq, state.flags & LCDBUS_STATE_UNTOUCHED);
	pins_take_state(display, &state);
}

void node_pull(struct display *display)
{
	pull(display->bus, display->slot);
}

void node_pull_changed(struct bus *bus)
{
	struct lcdbus_info info;
	unsigned int slot;

	if (bus->nodes < 0 || ioctl(bus->nodes, LCDBUS_GET_BUS, &info))
		return;
	for_each_slot(slot, info.changed)
		pull(bus, slot);
}

void node_report(struct display *display, enum lcdbus_report_kind kind, u32 value, u32 request)
{
	struct lcdbus_report report = { display->slot, kind, value, request };

	if (display->bus->nodes >= 0)
		ioctl(display->bus->nodes, LCDBUS_REPORT, &report);
}
