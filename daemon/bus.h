/* SPDX-License-Identifier: GPL-2.0 */
/* A bus keeps one transfer under way between its arbiter and its port. */
#ifndef LCDD_BUS_H
#define LCDD_BUS_H

#include <sys/queue.h>

#include "daemon/arbiter/arbiter.h"
#include "daemon/port/port.h"
#include "daemon/screen/screens.h"
#include "lib/log.h"
#include "lib/timer.h"

struct bus;
struct display;

enum change {
	BUS_ADDED,
	BUS_REMOVED, /* it is about to go, as with DISPLAY_REMOVED */
	BUS_CHANGED,
	BUS_FINISHED, /* lcdd is stopping, and it has nothing more to send */
	DISPLAY_ADDED, /* this and the rest come with a display */
	DISPLAY_REMOVED,
	DISPLAY_CHANGED,
	DISPLAY_CONFIGURED, /* for the first time, or again */
	DISPLAY_TEXT, /* its wanted text */
	DISPLAY_LEVEL, /* its wanted backlight */
	DISPLAY_COVER, /* another one is on top, or none */
	DISPLAY_REVIVED, /* a write has ended a cover */
	DISPLAY_SENT,
	DISPLAY_INPUTS,
	DISPLAY_KEY,
};

struct subscriber {
	LIST_ENTRY(subscriber) link;
	void (*tell)(struct subscriber *subscriber, enum change change, struct bus *bus,
		     struct display *display);
};

/* All buses, and what they share. */
struct buses {
	TAILQ_HEAD(, bus) list;
	LIST_HEAD(, subscriber) subscribers;
	sd_event *event;
	const char *runtime_dir;
	u64 stopping_since; /* or 0 */
	void (*on_news)(struct display *display); /* it has a new sent_seq or presence */
	void (*on_overheard)(struct display *display, const u8 *bytes, size_t len);
	void (*on_lost)(struct bus *bus); /* must free it */
};

struct bus {
	TAILQ_ENTRY(bus) link;
	struct buses *buses;
	struct bus_config config;
	struct arbiter arbiter;
	struct port *port; /* NULL while it has none */
	struct screens *screens;
	struct display *displays[LCDBUS_SLOTS];

	bool up, lost;
	char why_down[PORT_WHY_SIZE];
	int last_error;

	bool in_flight, finished;
	struct lcdbus_transfer transfer;
	sd_event_source *kick, *timer;

	/* Wire time in the window before, and in this one. */
	u64 window_began, busy_us[2], window_us;

	/* For the layers above. */
	u32 devicetree_gap_us;
	unsigned int requests;
	bool changed;
};

#define for_each_bus(bus, buses) TAILQ_FOREACH(bus, &(buses)->list, link)

/* Takes @screens, also on failure, which it logs. */
struct bus *bus_new(struct buses *buses, const struct bus_config *config, struct screens *screens);
/* Once it has no displays. */
void bus_free(struct bus *bus);
struct bus *bus_find(struct buses *buses, const char *name);
void bus_configure(struct bus *bus, const struct bus_config *config);
/* Close the port that it has, and take @port, which may be NULL. */
void bus_set_port(struct bus *bus, struct port *port);
void bus_announce(struct bus *bus, enum change change, struct display *display);

/* Something may have changed: look, soon. These take a bus, and serve as its parts' events. */
void bus_kick(void *bus);
void bus_lose(void *bus);
void bus_up(void *bus);
/* @why is NULL if the port was closed on purpose. */
void bus_down(void *bus, const char *why);

/* Fails with -ENOTCONN while the port is down. Otherwise the job's done() is called in the end. */
int bus_submit(struct bus *bus, struct job *job);
/* Send all again to these displays, whatever the period of refresh. */
void bus_repair(struct bus *bus, u32 slots);
double bus_wire_use(struct bus *bus);

#endif
