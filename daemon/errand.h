/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_ERRAND_H
#define LCDD_ERRAND_H

#include <systemd/sd-bus.h>

#include "display.h"

#define ERRANDS_OF_CLIENTS 16 /* waiting on one bus */

/* A job, and who waits for it. */
struct errand {
	struct job job;
	struct bus *bus;
	sd_bus_message *call; /* to answer, or NULL */
	u32 request; /* the gpiochip's, or 0 */
	u8 mask, values;
	u64 found; /* by a scan: a bit for each address from the first */
	void (*done)(struct errand *errand);
	bool again;
};

/* Fails with -ENOTCONN while the port is down, and -EBUSY past the limit. */
int errand_new(struct bus *bus, sd_bus_message *call, struct errand **errand);
/* Once the job is filled in. The errand is freed after @done, unless that starts it again. */
void errand_start(struct errand *errand, void (*done)(struct errand *errand));
void errand_free(struct errand *errand);
/* NULL if it has been removed meanwhile. */
struct display *errand_display(const struct errand *errand);

/* pins.c: an SC1602LCPro's inputs, outputs and presence. */
int pins_init(struct display *display);
void pins_take_state(struct display *display, const struct lcdbus_state *state);
void pins_listeners_changed(struct display *display);
int pins_read(struct display *display, sd_bus_message *call, u32 request);
int pins_switch(struct display *display, u8 mask, u8 values, sd_bus_message *call, u32 request);
void pins_presence_changed(struct display *display, enum lcdbus_presence before);
int pins_on_probe_timer(sd_event_source *source, uint64_t time, void *data);

#endif
