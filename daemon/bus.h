/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_BUS_H
#define LCDD_BUS_H

#include "arbiter/arbiter.h"
#include "manager.h"
#include "tty/tty.h"

struct display;

struct bus {
	TAILQ_ENTRY(bus) link;
	struct manager *manager;
	struct bus_config config;
	struct arbiter arbiter;
	struct display *displays[LCDBUS_SLOTS];

	/* /dev/lcdbusN is both the port and the holder of the nodes. With FIFOs, nodes is -1. */
	int nodes, port;
	sd_event_source *nodes_source, *port_source;
	u32 devicetree_gap_us;
	bool up;
	char why_down[sizeof(((struct tty_event *)0)->why)];
	int last_error;

	bool in_flight, finished;
	struct lcdbus_transfer transfer;
	sd_event_source *kick, *timer, *probe_timer;
	unsigned int client_jobs, probe_slot;
	bool probing, changed;

	/* Wire time in the window before, and in this one. */
	u64 window_began, busy_us[2], window_us;
};

#define for_each_bus(bus, manager) TAILQ_FOREACH(bus, &(manager)->buses, link)

/* Takes @nodes, which may be -1, and its displays. Logs a failure. */
struct bus *bus_new(struct manager *manager, const struct bus_config *config, int nodes);
void bus_free(struct bus *bus);
struct bus *bus_find(struct manager *manager, const char *name);
void bus_configure(struct bus *bus, const struct bus_config *config);
/* Something may have changed: look, soon. */
void bus_kick(struct bus *bus);
double bus_wire_use(struct bus *bus);

/* From the port. */
void bus_up(struct bus *bus);
void bus_down(struct bus *bus, const char *why);
void bus_result(struct bus *bus, const struct lcdbus_result *result);

/* port.c */
int port_watch_nodes(struct bus *bus);
int port_open_tty(struct bus *bus);
void port_close_tty(struct bus *bus, bool wait);
int port_send(struct bus *bus);
void port_watch_changes(struct bus *bus, bool watch);

#endif
