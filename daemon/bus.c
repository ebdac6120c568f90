// SPDX-License-Identifier: GPL-2.0
/* A bus: keeps one transfer under way between its arbiter and its port. */
#include <stdlib.h>
#include <unistd.h>

#include "../kernel/core/wire.h"
#include "dbus/server.h"
#include "errand.h"

#define USE_WINDOW_US (5 * US_PER_S)
/* At exit, what has been written may still be painted for this long. */
#define LAST_PAINT_US US_PER_S

static void turn_window(struct bus *bus, u64 now)
{
	if (now - bus->window_began < USE_WINDOW_US)
		return;
	bus->window_us = now - bus->window_began;
	bus->busy_us[0] = bus->busy_us[1];
	bus->busy_us[1] = 0;
	if (bus->window_us >= 2 * USE_WINDOW_US) {
		bus->window_us = USE_WINDOW_US;
		bus->busy_us[0] = 0;
	}
	bus->window_began = now;
}

/* Over the last 5 to 10 seconds. */
double bus_wire_use(struct bus *bus)
{
	u64 now = now_us(), busy, span;

	turn_window(bus, now);
	busy = bus->busy_us[0] + bus->busy_us[1];
	span = bus->window_us + now - bus->window_began + 1;
	return (double)lcd_sooner(busy, span) / (double)span;
}

static bool plan(struct bus *bus, u64 now)
{
	u64 stopping_since = bus->manager->stopping_since;

	if (stopping_since && now > stopping_since + LAST_PAINT_US)
		return arbiter_last(&bus->arbiter, now, &bus->transfer);
	return arbiter_next(&bus->arbiter, now, &bus->transfer);
}

static void pump(struct bus *bus)
{
	unsigned int slot;
	u64 now;

	if (bus->in_flight)
		return;
	node_pull_changed(bus);
	now = now_us();
	if (bus->up && plan(bus, now)) {
		struct lcdbus_result refusal = { .error = port_send(bus) };

		bus->in_flight = !refusal.error;
		if (refusal.error)
			arbiter_done(&bus->arbiter, now, &bus->transfer, &refusal);
	}
	timer_arm(bus->timer,
		  bus->up && !bus->in_flight ? arbiter_deadline(&bus->arbiter, now) : LCD_NEVER);
	/* While a transfer is under way, a busy writer need not wake anybody. */
	port_watch_changes(bus, !bus->in_flight);

	for_each_slot(slot, bus->arbiter.news)
		display_news(bus->displays[slot]);
	bus->arbiter.news = 0;
	bus->finished = !bus->in_flight && !(bus->up && bus->arbiter.due);
	if (bus->finished && bus->manager->stopping_since)
		manager_bus_finished(bus->manager);
}

static int on_kick(sd_event_source *source, void *bus)
{
	pump(bus);
	return 0;
}

static int on_timer(sd_event_source *source, uint64_t time, void *bus)
{
	pump(bus);
	return 0;
}

void bus_kick(struct bus *bus)
{
	if (!bus->in_flight)
		sd_event_source_set_enabled(bus->kick, SD_EVENT_ONESHOT);
}

void bus_result(struct bus *bus, const struct lcdbus_result *result)
{
	u64 now = now_us(), bits = LCD_START_AND_DATA_BITS + bus->config.port.stop_bits;

	if (!bus->in_flight)
		return;
	bus->in_flight = false;
	if (result->error && result->error != bus->last_error && bus->up)
		log_error("bus %s: cannot send on %s: %s; trying again", bus->config.name,
			  bus->config.port.device,
			  result->error == -ETIMEDOUT ? "it does not drain" :
							strerror(-result->error));
	bus->last_error = result->error;
	turn_window(bus, now);
	if (!result->error)
		bus->busy_us[1] += bus->transfer.len * bits * US_PER_S / bus->transfer.baud;
	arbiter_done(&bus->arbiter, now, &bus->transfer, result);
	pump(bus);
}

void bus_up(struct bus *bus)
{
	log_info("bus %s: took %s at %u baud", bus->config.name, bus->config.port.device,
		 bus->config.port.baud);
	bus->up = true;
	bus->why_down[0] = '\0';
	arbiter_restart(&bus->arbiter, -ENOTCONN, now_us());
	server_bus_changed(bus);
	bus_kick(bus);
}

/* @why is NULL if the port was closed on purpose. */
void bus_down(struct bus *bus, const char *why)
{
	if (why && !strcmp(why, bus->why_down))
		return;
	if (why)
		log_warning("bus %s: %s; waiting for it", bus->config.name, why);
	snprintf(bus->why_down, sizeof(bus->why_down), "%s", why ?: "");
	bus->up = false;
	arbiter_restart(&bus->arbiter, -ENOTCONN, now_us());
	server_bus_changed(bus);
	bus_kick(bus);
}

static void reopen(struct bus *bus)
{
	int ret;

	port_close_tty(bus, false);
	bus->in_flight = false;
	bus_down(bus, NULL);
	ret = port_open_tty(bus);
	if (ret < 0)
		bus_down(bus, strerror(-ret));
}

void bus_configure(struct bus *bus, const struct bus_config *config)
{
	struct bus_config old = bus->config;
	struct arbiter *arbiter = &bus->arbiter;

	bus->config = *config;
	if (old.serdev) {
		memcpy(bus->config.name, old.name, sizeof(old.name));
		bus->config.port = old.port;
		bus->config.serdev = true;
	} else if (bus->port < 0 || memcmp(&old.port, &config->port, sizeof(old.port)) != 0) {
		reopen(bus);
	}
	arbiter->line.baud = bus->config.port.baud;
	arbiter->line.gap_us = config->lines[KEY_GAP_US] ? config->gap_us : bus->devicetree_gap_us;
	arbiter->line.reply_us = config->reply_ms * US_PER_MS;
	arbiter->replies = config->replies;
	arbiter->may_broadcast = config->broadcast;
	refresh_set_period(&arbiter->refresh, config->refresh_ms * US_PER_MS, now_us());
	if (config->refresh_ms)
		timer_arm_unless_armed(bus->probe_timer, US_PER_S);
	bus_kick(bus);
}

static int add_sources(struct bus *bus)
{
	sd_event *event = bus->manager->event;
	int ret = sd_event_add_defer(event, &bus->kick, on_kick, bus);

	/* The wire goes before any flood of writes or calls. */
	if (ret >= 0)
		ret = sd_event_source_set_priority(bus->kick, SD_EVENT_PRIORITY_IMPORTANT);
	if (ret >= 0)
		ret = timer_new(event, &bus->timer, on_timer, bus);
	if (ret >= 0)
		ret = timer_new(event, &bus->probe_timer, pins_on_probe_timer, bus);
	return ret < 0 || bus->nodes < 0 ? ret : port_watch_nodes(bus);
}

struct bus *bus_new(struct manager *manager, const struct bus_config *config, int nodes)
{
	struct bus *bus = calloc(1, sizeof(*bus));
	int ret;

	if (!bus) {
		log_error("bus %s: out of memory", config->name);
		if (nodes >= 0)
			close(nodes);
		return NULL;
	}
	bus->manager = manager;
	bus->config = *config;
	bus->nodes = nodes;
	bus->port = config->serdev ? nodes : -1;
	bus->devicetree_gap_us = config->serdev ? config->gap_us : 0;
	bus->window_began = now_us();
	arbiter_init(&bus->arbiter, config->port.baud, config->gap_us);
	TAILQ_INSERT_TAIL(&manager->buses, bus, link);
	server_bus_added(bus, true);

	ret = add_sources(bus);
	if (ret < 0) {
		log_error("bus %s: %s", config->name, strerror(-ret));
		bus_free(bus);
		return NULL;
	}
	node_attach_all(bus);
	return bus;
}

void bus_free(struct bus *bus)
{
	struct display *display;

	bus->up = false;
	arbiter_restart(&bus->arbiter, -ENOTCONN, now_us());
	for_each_display(display, bus)
		display_free(display);
	server_bus_added(bus, false);
	if (!bus->config.serdev)
		port_close_tty(bus, bus->manager->stopping_since);
	sd_event_source_disable_unref(bus->nodes_source);
	sd_event_source_disable_unref(bus->kick);
	sd_event_source_disable_unref(bus->timer);
	sd_event_source_disable_unref(bus->probe_timer);
	if (bus->nodes >= 0)
		close(bus->nodes);
	TAILQ_REMOVE(&bus->manager->buses, bus, link);
	free(bus);
}

struct bus *bus_find(struct manager *manager, const char *name)
{
	struct bus *bus;

	for_each_bus(bus, manager)
		if (!strcmp(bus->config.name, name))
			return bus;
	return NULL;
}
