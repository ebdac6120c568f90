/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_DISPLAY_H
#define LCDD_DISPLAY_H

#include "bus.h"

struct fifo;

struct pins {
	sd_event_source *timer;
	bool listening; /* through the gpiochip */
	unsigned int watchers; /* through D-Bus */
	bool polling;
	int inputs; /* -1 while not known */
	u8 outputs_mask, outputs; /* as last switched */
	u32 request; /* the gpiochip's, as last seen */
};

/* Its wanted screen is in the module, or else in its FIFO. */
struct display {
	struct bus *bus;
	unsigned int slot;
	struct lcdbus_spec spec;
	const struct lcd_family *family;
	struct fifo *fifo;

	struct lcdbus_frame frame;
	u32 seq;
	struct seat seat;
	u32 reported_seq;
	enum lcdbus_presence presence;
	sd_event_source *notice_timer; /* armed while a notice covers the frame */
	struct pins pins;
	bool changed, backlight_unsaved;
};

#define for_each_display(display, bus)       \
	for (u32 rest = (bus)->arbiter.used; \
	     rest && ((display) = (bus)->displays[__builtin_ctz(rest)], true); rest &= rest - 1)

/* A new display with its node or FIFO. Logs a failure. */
struct display *display_add(struct bus *bus, const struct lcdbus_spec *spec);
/* One whose node is there already. */
struct display *display_attach(struct bus *bus, const struct lcdbus_state *state);
void display_respec(struct display *display, const struct lcdbus_spec *spec);
/* display_free() leaves the node, for the next lcdd. */
void display_remove(struct display *display);
void display_free(struct display *display);
struct display *display_find(struct manager *manager, u32 number);

/* Bring frame up to date with all that has been written. */
void display_refresh(struct display *display);
void display_take_frame(struct display *display, const struct lcdbus_frame *frame, u32 seq,
			bool untouched);
int display_edit(struct display *display, struct lcdbus_edit edit, const void *data);
/* Replace the screen with a text from the config. */
int display_show(struct display *display, const char *text);
/* Cover the screen with @text for a while. The wanted screen stays as it is. */
int display_notice(struct display *display, const char *text, u64 duration_us);
/* The arbiter has a new sent_seq or presence. */
void display_news(struct display *display);

/* node.c: the module's side. All do nothing on a bus without nodes. */
int node_add(struct bus *bus, unsigned int slot, const struct lcdbus_spec *spec);
void node_remove(struct bus *bus, unsigned int slot);
void node_attach_all(struct bus *bus);
void node_pull(struct display *display);
void node_pull_changed(struct bus *bus);
void node_report(struct display *display, enum lcdbus_report_kind kind, u32 value, u32 request);

/* fifo.c */
int fifo_open(struct display *display);
void fifo_close(struct display *display);
void fifo_path(const struct display *display, char *path, size_t size);
void fifo_read(struct display *display);
int fifo_edit(struct display *display, const struct lcdbus_edit *edit, const void *data);
void fifo_respec(struct display *display);

/* brightness.c: for tty displays, which systemd-backlight does not know. */
void brightness_restore(struct display *display);
void brightness_changed(struct display *display);
void brightness_save(struct manager *manager);
int brightness_init(struct manager *manager);

#endif
