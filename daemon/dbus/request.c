// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "request.h"

int request_new(struct bus *bus, sd_bus_message *call, struct request **request)
{
	if (bus->requests == REQUESTS_MAX)
		return -EBUSY;
	*request = calloc(1, sizeof(**request));
	if (!*request)
		return -ENOMEM;
	(*request)->bus = bus;
	(*request)->call = sd_bus_message_ref(call);
	bus->requests++;
	return 0;
}

void request_free(struct request *request)
{
	request->bus->requests--;
	sd_bus_message_unref(request->call);
	free(request);
}

void request_end(struct request *request, int error)
{
	reply_at_last(request->call, error);
	request_free(request);
}

int request_submit(struct request *request, void (*done)(struct job *job))
{
	int ret;

	request->job.done = done;
	ret = bus_submit(request->bus, &request->job);
	if (ret)
		request_end(request, ret);
	return 1;
}

struct display *request_display(const struct request *request)
{
	struct display *display;

	for_each_display(display, request->bus)
		if (display->family == request->job.target.family &&
		    display->spec.address == request->job.target.address)
			return display;
	return NULL;
}
