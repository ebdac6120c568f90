// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "errand.h"

int errand_new(struct bus *bus, sd_bus_message *call, struct errand **errand)
{
	if (!bus->up || bus->manager->stopping_since)
		return -ENOTCONN;
	if (call && bus->client_jobs == ERRANDS_OF_CLIENTS)
		return -EBUSY;
	*errand = calloc(1, sizeof(**errand));
	if (!*errand)
		return -ENOMEM;
	(*errand)->bus = bus;
	(*errand)->call = sd_bus_message_ref(call);
	bus->client_jobs += !!call;
	return 0;
}

void errand_free(struct errand *errand)
{
	errand->bus->client_jobs -= !!errand->call;
	sd_bus_message_unref(errand->call);
	free(errand);
}

static void on_done(struct job *job)
{
	struct errand *errand = (struct errand *)job;

	errand->again = false;
	errand->done(errand);
	if (!errand->again)
		errand_free(errand);
}

void errand_start(struct errand *errand, void (*done)(struct errand *errand))
{
	errand->again = true;
	errand->done = done;
	errand->job.done = on_done;
	arbiter_submit(&errand->bus->arbiter, &errand->job);
	bus_kick(errand->bus);
}

struct display *errand_display(const struct errand *errand)
{
	struct display *display;

	for_each_display(display, errand->bus)
		if (display->family == errand->job.target.family &&
		    display->spec.address == errand->job.target.address)
			return display;
	return NULL;
}
