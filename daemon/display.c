// SPDX-License-Identifier: GPL-2.0
/* A display: joins its wanted screen, wherever that is held, to its seat at the arbiter. */
#include <stdlib.h>
#include <sys/ioctl.h>

#include "../kernel/core/wanted.h"
#include "dbus/server.h"
#include "errand.h"

static void want(struct display *display, const struct lcdbus_frame *frame, u32 seq)
{
	arbiter_want(&display->bus->arbiter, display->slot, frame, seq, now_us());
	bus_kick(display->bus);
}

void display_take_frame(struct display *display, const struct lcdbus_frame *frame, u32 seq,
			bool untouched)
{
	display->seat.untouched = untouched;
	if (seq == display->seq)
		return;
	if (display->seq && frame->backlight != display->frame.backlight)
		brightness_changed(display);
	display->frame = *frame;
	display->seq = seq;
	if (!sd_event_source_get_enabled(display->notice_timer, NULL))
		want(display, frame, seq);
	server_display_changed(display);
}

void display_refresh(struct display *display)
{
	if (display->fifo)
		fifo_read(display);
	else
		node_pull(display);
}

int display_edit(struct display *display, struct lcdbus_edit edit, const void *data)
{
	if (edit.len > LCDBUS_EDIT_MAX)
		return -E2BIG;
	if (display->fifo)
		return fifo_edit(display, &edit, data);
	edit.slot = display->slot;
	edit.data = (uintptr_t)data;
	if (ioctl(display->bus->nodes, LCDBUS_EDIT, &edit))
		return -errno;
	node_pull(display);
	return 0;
}

/* The cursor goes home, so that the first echo begins at the top left. */
int display_show(struct display *display, const char *text)
{
	struct lcdbus_edit edit = { .op = LCDBUS_EDIT_WRITE };
	char data[LCDBUS_EDIT_MAX];

	edit.len = snprintf(data, sizeof(data), "\f%s\033[H", text);
	return display_edit(display, edit, data);
}

int display_notice(struct display *display, const char *text, u64 duration_us)
{
	struct lcdbus_edit edit = { .op = LCDBUS_EDIT_WRITE, .len = strlen(text) };
	struct lcd_wanted *notice = malloc(sizeof(*notice));

	if (!notice)
		return -ENOMEM;
	lcd_wanted_init(notice, &display->spec);
	lcd_wanted_edit(notice, &edit, (const u8 *)text, 0);
	lcd_wanted_publish(notice, 0);
	/* Under the last seq that was sent, since the newer frames are not on the wire. */
	want(display, &notice->frame, display->seat.planner.sent_seq);
	timer_arm(display->notice_timer, now_us() + duration_us);
	free(notice);
	return 0;
}

static int on_notice_over(sd_event_source *source, uint64_t time, void *data)
{
	struct display *display = data;

	want(display, &display->frame, display->seq);
	return 0;
}

void display_news(struct display *display)
{
	enum lcdbus_presence before = display->presence;

	if (display->reported_seq != display->seat.sent_seq) {
		display->reported_seq = display->seat.sent_seq;
		node_report(display, LCDBUS_REPORT_SENT, display->reported_seq, 0);
		server_display_sent(display);
	}
	display->presence = display->seat.planner.presence;
	if (display->presence == before)
		return;
	if (display->presence == LCDBUS_PRESENCE_OFFLINE)
		log_warning("lcd%u: address %u does not answer", display->spec.number,
			    display->spec.address);
	else if (before == LCDBUS_PRESENCE_OFFLINE)
		log_info("lcd%u: answers again", display->spec.number);
	node_report(display, LCDBUS_REPORT_PRESENCE, display->presence, 0);
	pins_presence_changed(display, before);
	server_display_changed(display);
}

static struct display *seat_display(struct bus *bus, unsigned int slot,
				    const struct lcdbus_spec *spec)
{
	struct display *display = calloc(1, sizeof(*display));

	if (!display)
		return NULL;
	display->bus = bus;
	display->slot = slot;
	display->spec = *spec;
	display->family = lcd_model_find(spec->model)->family;
	display->seat.priority = PRIORITY_NORMAL;
	lcd_planner_init(&display->seat.planner, spec);
	bus->displays[slot] = display;
	arbiter_seat(&bus->arbiter, slot, &display->seat);

	if (timer_new(bus->manager->event, &display->notice_timer, on_notice_over, display) >= 0 &&
	    pins_init(display) >= 0)
		return display;
	display_free(display);
	return NULL;
}

static struct display *begin(struct display *display)
{
	const struct display_config *config = config_display(&display->bus->manager->config,
							     display->spec.number);

	display->seat.planner.gentle = !display->seat.untouched;
	if (display->seat.untouched && config && config->start_text)
		display_show(display, config->start_text);
	server_display_added(display, true);
	return display;
}

struct display *display_attach(struct bus *bus, const struct lcdbus_state *state)
{
	struct display *display = seat_display(bus, state->slot, &state->spec);

	if (!display) {
		log_error("lcd%u: out of memory", state->spec.number);
		return NULL;
	}
	node_pull(display);
	node_report(display, LCDBUS_REPORT_PRESENCE, LCDBUS_PRESENCE_UNKNOWN, 0);
	return begin(display);
}

struct display *display_add(struct bus *bus, const struct lcdbus_spec *spec)
{
	unsigned int slot = __builtin_ctz(~bus->arbiter.used);
	const char *warning = lcd_spec_warning(spec);
	struct display *display;

	if (warning)
		log_warning("[display %u]: %s", spec->number, warning);
	if (bus->nodes >= 0 && node_add(bus, slot, spec))
		return NULL;
	display = seat_display(bus, slot, spec);
	if (!display) {
		log_error("lcd%u: out of memory", spec->number);
		node_remove(bus, slot);
		return NULL;
	}
	if (bus->nodes < 0 && fifo_open(display)) {
		display_free(display);
		return NULL;
	}
	display_refresh(display);
	brightness_restore(display);
	return begin(display);
}

void display_respec(struct display *display, const struct lcdbus_spec *spec)
{
	if (display->spec.charset == spec->charset && display->spec.flags == spec->flags)
		return;
	display->spec = *spec;
	if (display->fifo)
		fifo_respec(display);
	else if (!node_add(display->bus, display->slot, spec))
		node_pull(display);
}

void display_free(struct display *display)
{
	struct bus *bus = display->bus;

	server_display_added(display, false);
	arbiter_seat(&bus->arbiter, display->slot, NULL);
	bus->displays[display->slot] = NULL;
	if (display->fifo)
		fifo_close(display);
	sd_event_source_disable_unref(display->notice_timer);
	sd_event_source_disable_unref(display->pins.timer);
	free(display);
}

void display_remove(struct display *display)
{
	node_remove(display->bus, display->slot);
	display_free(display);
}

struct display *display_find(struct manager *manager, u32 number)
{
	struct display *display;
	struct bus *bus;

	for_each_bus(bus, manager)
		for_each_display(display, bus)
			if (display->spec.number == number)
				return display;
	return NULL;
}
