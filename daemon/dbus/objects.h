/* SPDX-License-Identifier: GPL-2.0 */
/* Between the files of the D-Bus server. */
#ifndef LCDD_OBJECTS_H
#define LCDD_OBJECTS_H

#include "../errand.h"
#include "names.h"
#include "server.h"

#define CLIENTS_MAX 32 /* on the private socket */
#define WAITERS_MAX 256
#define BACKLOG_MAX 64 /* messages that a connection has not taken */
#define PATH_SIZE (sizeof(DBUS_DISPLAYS) + 3UL * LCDBUS_NAME_SIZE)

struct connection {
	LIST_ENTRY(connection) link;
	struct server *server;
	sd_bus *dbus;
	bool system, fresh, dead;
};

/* A call to Sync that has no answer yet, or a client that watches the inputs. */
struct waiter {
	LIST_ENTRY(waiter) link;
	struct server *server;
	struct display *display;
	sd_bus_message *call;
	bool watches;
	sd_bus_track *track; /* of a watcher on the system bus */
	u32 seq;
};

struct server {
	struct manager *manager;
	sd_event_source *listener, *tender, *reconnect_timer, *signal_timer;
	LIST_HEAD(, connection) connections;
	LIST_HEAD(, waiter) waiters;
	unsigned int client_count, waiter_count;
};

/* server.c: whether a signal may go to @connection. A client that has stalled is dropped. */
bool connection_takes_signals(struct connection *connection);

/* objects.c */
int objects_export(struct server *server, sd_bus *dbus);
int objects_on_signal_timer(sd_event_source *source, uint64_t time, void *data);
/* Sets @error for a negative @ret, which it returns. */
int objects_error(sd_bus_error *error, int ret);
/* The end of a method that answers at once, and of one that answers when its errand is done. */
int objects_reply(sd_bus_message *call, sd_bus_error *error, int ret);
int objects_later(sd_bus_error *error, int ret);
int objects_require_admin(sd_bus_message *call, sd_bus_error *error);

/* waiters.c */
int waiter_sync(struct display *display, sd_bus_message *call);
int waiter_watch(struct display *display, sd_bus_message *call, bool watch);
/* End those of a connection, of a display, or the Syncs of a bus. The others are NULL. */
void waiters_end(struct server *server, const sd_bus *dbus, const struct display *display,
		 const struct bus *bus);

extern const sd_bus_vtable bus_vtable[], bus_admin_vtable[];
extern const sd_bus_vtable display_vtable[], display_admin_vtable[];

/* Who may call is decided by the socket's mode, the bus's policy and objects_require_admin(). */
#define OPEN SD_BUS_VTABLE_UNPRIVILEGED

#endif
