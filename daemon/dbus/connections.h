/* SPDX-License-Identifier: GPL-2.0 */
/* The system bus when there is one, and each client of the private socket. */
#ifndef LCDD_DBUS_CONNECTIONS_H
#define LCDD_DBUS_CONNECTIONS_H

#include <sys/queue.h>
#include <systemd/sd-bus.h>

#include "lib/timer.h"

#define BACKLOG_MAX 64 /* messages that a connection has not taken */

struct connection {
	LIST_ENTRY(connection) link;
	struct connections *all;
	sd_bus *dbus;
	bool system, fresh, dead;
};

struct connections {
	LIST_HEAD(, connection) list;
	sd_event_source *tender; /* frees those that are dead, outside their own dispatch */
};

void connection_drop(struct connection *connection);
/* A client that has stalled is dropped. */
bool connection_is_stalled(struct connection *connection);
/* The first from @connection on that a signal may go to, or NULL. */
struct connection *connection_listening(struct connection *connection);

#define for_each_listener(listener, all)                                          \
	for (listener = connection_listening(LIST_FIRST(&(all)->list)); listener; \
	     listener = connection_listening(LIST_NEXT(listener, link)))

#endif
