// SPDX-License-Identifier: GPL-2.0
/* The event loop's side of a port: /dev/lcdbusN, or the socket to a tty's thread. */
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "bus.h"

/* How long after the signal to stop a thread may still take to lower DE and close. */
#define EXIT_WAIT_US (3 * US_PER_S)

static int on_nodes(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct lcdbus_result result;
	struct bus *bus = data;

	if (events & (EPOLLHUP | EPOLLERR)) {
		log_info("bus %s: its driver has been unbound", bus->config.name);
		bus_free(bus);
	} else if (events & EPOLLIN && read(fd, &result, sizeof(result)) == sizeof(result)) {
		bus_result(bus, &result);
	} else {
		bus_kick(bus);
		port_watch_changes(bus, false);
	}
	return 0;
}

int port_watch_nodes(struct bus *bus)
{
	return sd_event_add_io(bus->manager->event, &bus->nodes_source, bus->nodes,
			       EPOLLIN | EPOLLPRI, on_nodes, bus);
}

void port_watch_changes(struct bus *bus, bool watch)
{
	if (bus->nodes_source)
		sd_event_source_set_io_events(bus->nodes_source, EPOLLIN | (watch ? EPOLLPRI : 0));
}

static int on_tty(sd_event_source *source, int fd, uint32_t events, void *bus)
{
	struct tty_event event;

	if (recv(fd, &event, sizeof(event), MSG_DONTWAIT) != sizeof(event))
		return events & EPOLLHUP ? -ECONNRESET : 0;
	if (event.kind == TTY_UP)
		bus_up(bus);
	else if (event.kind == TTY_DOWN)
		bus_down(bus, event.why);
	else
		bus_result(bus, &event.result);
	return 0;
}

int port_open_tty(struct bus *bus)
{
	int ret = tty_start(&bus->config.port);

	if (ret < 0)
		return ret;
	bus->port = ret;
	ret = sd_event_add_io(bus->manager->event, &bus->port_source, bus->port, EPOLLIN, on_tty,
			      bus);
	if (ret >= 0)
		return sd_event_source_set_priority(bus->port_source, SD_EVENT_PRIORITY_IMPORTANT);
	port_close_tty(bus, false);
	return ret;
}

void port_close_tty(struct bus *bus, bool wait)
{
	struct pollfd hang_up = { .fd = bus->port };
	u64 deadline = bus->manager->stopping_since + EXIT_WAIT_US, now = now_us();

	if (bus->port < 0)
		return;
	bus->port_source = sd_event_source_disable_unref(bus->port_source);
	shutdown(bus->port, SHUT_WR);
	if (wait && now < deadline)
		poll(&hang_up, 1, (int)((deadline - now) / US_PER_MS));
	close(bus->port);
	bus->port = -1;
}

/* With one transfer at a time, neither kind of port can block this. */
int port_send(struct bus *bus)
{
	return write(bus->port, &bus->transfer, sizeof(bus->transfer)) < 0 ? -errno : 0;
}
