// SPDX-License-Identifier: GPL-2.0
/* The connections: the system bus when there is one, and each client of the private socket. */
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "../runtime.h"
#include "objects.h"

#define RECONNECT_US (2 * US_PER_S)
/* Asking the system bus who a caller is blocks the loop, so not for long. */
#define CALL_TIMEOUT_US US_PER_S

static void connection_free(struct connection *connection)
{
	struct server *server = connection->server;

	waiters_end(server, connection->dbus, NULL, NULL);
	server->client_count -= !connection->system;
	LIST_REMOVE(connection, link);
	sd_bus_close_unref(connection->dbus);
	free(connection);
}

/* Later, since this may be called from inside the connection's own dispatch. */
static void connection_drop(struct connection *connection)
{
	connection->dead = true;
	sd_event_source_set_enabled(connection->server->tender, SD_EVENT_ONESHOT);
}

static int on_tend(sd_event_source *source, void *data)
{
	struct server *server = data;
	struct connection *connection, *next;

	for (connection = LIST_FIRST(&server->connections); connection; connection = next) {
		next = LIST_NEXT(connection, link);
		for (int i = 0; connection->fresh && i < BACKLOG_MAX; i++)
			sd_bus_process(connection->dbus, NULL);
		connection->fresh = false;
		if (connection->dead && connection->system)
			timer_arm(server->reconnect_timer, now_us() + RECONNECT_US);
		if (connection->dead)
			connection_free(connection);
	}
	return 0;
}

static bool is_stalled(struct connection *connection)
{
	uint64_t backlog = 0;

	sd_bus_get_n_queued_write(connection->dbus, &backlog);
	if (backlog > BACKLOG_MAX && !connection->system && !connection->dead) {
		log_warning("dropping a D-Bus client that does not read");
		connection_drop(connection);
	}
	return backlog > BACKLOG_MAX;
}

bool connection_takes_signals(struct connection *connection)
{
	return !connection->dead && sd_bus_is_ready(connection->dbus) > 0 &&
	       !is_stalled(connection);
}

static int on_message(sd_bus_message *message, void *data, sd_bus_error *error)
{
	struct connection *connection = data;

	if (sd_bus_message_is_signal(message, "org.freedesktop.DBus.Local", "Disconnected"))
		connection_drop(connection);
	/* sd-bus does not notice calls that it read together with the end of the handshake. */
	if (sd_bus_message_is_signal(message, "org.freedesktop.DBus.Local", "Connected")) {
		connection->fresh = true;
		sd_event_source_set_enabled(connection->server->tender, SD_EVENT_ONESHOT);
	}
	return sd_bus_message_is_method_call(message, NULL, NULL) && is_stalled(connection);
}

static int on_name(sd_bus_message *reply, void *data, sd_bus_error *unused)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);

	if (error)
		log_warning("the system bus refuses the name " DBUS_SERVICE ": %s; %s",
			    error->message ?: error->name, "is lcdbus's D-Bus policy installed?");
	return 0;
}

/* Takes @dbus, whatever the result. */
static int connection_add(struct server *server, sd_bus *dbus, bool system)
{
	struct connection *connection = calloc(1, sizeof(*connection));
	int ret;

	if (!connection) {
		sd_bus_close_unref(dbus);
		return -ENOMEM;
	}
	*connection = (struct connection){ .server = server, .dbus = dbus, .system = system };
	LIST_INSERT_HEAD(&server->connections, connection, link);
	server->client_count += !system;

	ret = sd_bus_add_filter(dbus, NULL, on_message, connection);
	if (ret >= 0)
		ret = sd_bus_set_connected_signal(dbus, !system);
	if (ret >= 0)
		ret = objects_export(server, dbus);
	if (ret >= 0)
		ret = sd_bus_start(dbus);
	if (ret >= 0)
		ret = sd_bus_attach_event(dbus, server->manager->event, SD_EVENT_PRIORITY_NORMAL);
	if (ret >= 0 && system)
		ret = sd_bus_request_name_async(dbus, NULL, DBUS_SERVICE, 0, on_name, NULL);
	if (ret >= 0)
		ret = sd_bus_set_method_call_timeout(dbus, CALL_TIMEOUT_US);
	if (ret < 0)
		connection_free(connection);
	return ret;
}

static int on_client(sd_event_source *source, int listener, uint32_t events, void *data)
{
	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct server *server = data;
	sd_bus *dbus = NULL;
	sd_id128_t id;

	if (fd < 0)
		return 0;
	if (server->client_count == CLIENTS_MAX)
		log_warning("refusing a D-Bus client: %d are connected", CLIENTS_MAX);
	if (server->client_count == CLIENTS_MAX || sd_id128_randomize(&id) < 0 ||
	    sd_bus_new(&dbus) < 0 || sd_bus_set_server(dbus, true, id) < 0 ||
	    sd_bus_negotiate_fds(dbus, false) < 0 || sd_bus_set_fd(dbus, fd, fd) < 0) {
		sd_bus_unref(dbus);
		close(fd);
		return 0;
	}
	connection_add(server, dbus, false);
	return 0;
}

/* With no system bus yet, sd-bus waits for its socket to appear. */
static int on_reconnect(sd_event_source *source, uint64_t time, void *server)
{
	const char *address = getenv("DBUS_SYSTEM_BUS_ADDRESS");
	sd_bus *dbus = NULL;

	if (sd_bus_new(&dbus) < 0 ||
	    sd_bus_set_address(dbus, address ?: "unix:path=/run/dbus/system_bus_socket") < 0 ||
	    sd_bus_set_bus_client(dbus, true) < 0 || sd_bus_set_watch_bind(dbus, true) < 0 ||
	    sd_bus_negotiate_fds(dbus, false) < 0) {
		sd_bus_unref(dbus);
		log_warning("cannot use the system bus; the private socket still works");
	} else if (connection_add(server, dbus, true) < 0) {
		timer_arm(source, now_us() + RECONNECT_US);
	}
	return 0;
}

static bool socket_address(const struct manager *manager, struct sockaddr_un *address)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	return snprintf(address->sun_path, sizeof(address->sun_path), "%s/" RUNTIME_SOCKET,
			manager->runtime_dir) < (int)sizeof(address->sun_path);
}

static int listen_privately(struct server *server)
{
	struct sockaddr_un address;
	int fd, ret;

	if (!socket_address(server->manager, &address))
		return -ENAMETOOLONG;
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return -errno;
	unlink(address.sun_path);
	ret = bind(fd, (struct sockaddr *)&address, sizeof(address)) ? -errno : 0;
	runtime_share(address.sun_path);
	if (!ret && listen(fd, CLIENTS_MAX))
		ret = -errno;
	if (!ret)
		ret = sd_event_add_io(server->manager->event, &server->listener, fd, EPOLLIN,
				      on_client, server);
	if (ret >= 0)
		return sd_event_source_set_io_fd_own(server->listener, true);
	close(fd);
	return ret;
}

int server_start(struct manager *manager)
{
	struct server *server = calloc(1, sizeof(*server));
	int ret;

	if (!server)
		return -ENOMEM;
	manager->server = server;
	server->manager = manager;
	ret = sd_event_add_defer(manager->event, &server->tender, on_tend, server);
	if (ret >= 0)
		ret = timer_new(manager->event, &server->signal_timer, objects_on_signal_timer,
				server);
	if (ret >= 0)
		ret = timer_new(manager->event, &server->reconnect_timer, on_reconnect, server);
	if (ret < 0)
		return ret;
	if (manager->system_bus)
		timer_arm(server->reconnect_timer, 0);

	/* The displays are worth more than lcdctl, so this is not fatal. */
	ret = listen_privately(server);
	if (ret < 0)
		log_error("cannot listen on %s/" RUNTIME_SOCKET ": %s", manager->runtime_dir,
			  strerror(-ret));
	return 0;
}

void server_stop(struct manager *manager)
{
	struct server *server = manager->server;
	struct connection *connection, *next;
	struct sockaddr_un address;

	if (!server)
		return;
	for (connection = LIST_FIRST(&server->connections); connection; connection = next) {
		next = LIST_NEXT(connection, link);
		connection_free(connection);
	}
	if (server->listener && socket_address(manager, &address))
		unlink(address.sun_path);
	sd_event_source_unref(server->listener);
	sd_event_source_unref(server->tender);
	sd_event_source_unref(server->signal_timer);
	sd_event_source_unref(server->reconnect_timer);
	free(server);
	manager->server = NULL;
}
