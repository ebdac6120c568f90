/* SPDX-License-Identifier: GPL-2.0 */
/* A call that waits for the wire. */
#ifndef LCDD_DBUS_REQUEST_H
#define LCDD_DBUS_REQUEST_H

#include "reply.h"

#define REQUESTS_MAX 16 /* on one bus */

struct request {
	struct job job; /* unless the pins make their own */
	struct bus *bus;
	sd_bus_message *call;
	u64 found; /* by a scan: a bit for each address from the first */
	const struct lcd_setting *next; /* to store after this job */
	u32 next_baud;
};

/* Fails with -EBUSY past the limit. */
int request_new(struct bus *bus, sd_bus_message *call, struct request **request);
/* Submit its job, with @done to follow. If that fails, the call is answered. Returns 1. */
int request_submit(struct request *request, void (*done)(struct job *job));
/* Answer the call, with nothing unless @error is set, and free it. */
void request_end(struct request *request, int error);
/* Once the call is answered in another way. */
void request_free(struct request *request);
/* The display of its job, or NULL if that has been removed meanwhile. */
struct display *request_display(const struct request *request);

#endif
