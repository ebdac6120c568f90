// SPDX-License-Identifier: GPL-2.0
/* The tree of objects, its signals, and the errors that its methods share. */
#include <stdlib.h>
#include <unistd.h>

#include "../../tools/common/text.h"
#include "objects.h"

/* Changes are told at most this often, however fast they come. */
#define SIGNAL_EVERY_US (200 * US_PER_MS)

#define for_each_listener(listener, server)                                          \
	for (listener = next_listener(LIST_FIRST(&(server)->connections)); listener; \
	     listener = next_listener(LIST_NEXT(listener, link)))

static struct connection *next_listener(struct connection *connection)
{
	while (connection && !connection_takes_signals(connection))
		connection = LIST_NEXT(connection, link);
	return connection;
}

static void bus_path(const struct bus *bus, char path[PATH_SIZE])
{
	char *encoded = NULL;

	sd_bus_path_encode(DBUS_BUSES, bus->config.name, &encoded);
	snprintf(path, PATH_SIZE, "%s", encoded ?: DBUS_BUSES);
	free(encoded);
}

static void display_path(const struct display *display, char path[PATH_SIZE])
{
	snprintf(path, PATH_SIZE, DBUS_DISPLAYS "/%u", display->spec.number);
}

static int find_bus(sd_bus *dbus, const char *path, const char *interface, void *manager,
		    void **found, sd_bus_error *error)
{
	char *name = NULL;

	*found = sd_bus_path_decode(path, DBUS_BUSES, &name) > 0 ? bus_find(manager, name) : NULL;
	free(name);
	return !!*found;
}

static int find_display(sd_bus *dbus, const char *path, const char *interface, void *manager,
			void **found, sd_bus_error *error)
{
	const char *name = path + strlen(DBUS_DISPLAYS);
	u32 number;

	*found = *name && text_number(name + 1, &number) ? display_find(manager, number) : NULL;
	return !!*found;
}

static int enumerate(sd_bus *dbus, const char *prefix, void *data, char ***paths,
		     sd_bus_error *error)
{
	struct manager *manager = data;
	struct display *display;
	char path[PATH_SIZE];
	size_t count = 1;
	struct bus *bus;

	for_each_bus(bus, manager)
		count += 1 + __builtin_popcount(bus->arbiter.used);
	*paths = calloc(count, sizeof(**paths));
	if (!*paths)
		return -ENOMEM;
	count = 0;
	for_each_bus(bus, manager) {
		bus_path(bus, path);
		(*paths)[count] = strdup(path);
		count += !!(*paths)[count];
		for_each_display(display, bus) {
			display_path(display, path);
			(*paths)[count] = strdup(path);
			count += !!(*paths)[count];
		}
	}
	return 0;
}

int objects_export(struct server *server, sd_bus *dbus)
{
	static const struct {
		const char *prefix, *interface;
		const sd_bus_vtable *vtable;
		sd_bus_object_find_t find;
	} interfaces[] = {
		{ DBUS_BUSES, DBUS_BUS, bus_vtable, find_bus },
		{ DBUS_BUSES, DBUS_BUS_ADMIN, bus_admin_vtable, find_bus },
		{ DBUS_DISPLAYS, DBUS_DISPLAY, display_vtable, find_display },
		{ DBUS_DISPLAYS, DBUS_DISPLAY_ADMIN, display_admin_vtable, find_display },
	};
	int ret = sd_bus_add_object_manager(dbus, NULL, DBUS_ROOT);

	for (size_t i = 0; i < ARRAY_SIZE(interfaces) && ret >= 0; i++)
		ret = sd_bus_add_fallback_vtable(dbus, NULL, interfaces[i].prefix,
						 interfaces[i].interface, interfaces[i].vtable,
						 interfaces[i].find, server->manager);
	if (ret >= 0)
		ret = sd_bus_add_node_enumerator(dbus, NULL, DBUS_ROOT, enumerate, server->manager);
	return ret;
}

/* Without properties: a signal reaches every user, and a screen's text is the group's. */
static void announce(struct server *server, const char *path, bool added, const char *interface,
		     const char *admin_interface)
{
	struct connection *connection;

	for_each_listener(connection, server) {
		if (added)
			sd_bus_emit_signal(connection->dbus, DBUS_ROOT,
					   "org.freedesktop.DBus.ObjectManager", "InterfacesAdded",
					   "oa{sa{sv}}", path, 2, interface, 0, admin_interface, 0);
		else
			sd_bus_emit_interfaces_removed(connection->dbus, path, interface,
						       admin_interface, NULL);
	}
}

void server_bus_added(struct bus *bus, bool added)
{
	char path[PATH_SIZE];

	bus_path(bus, path);
	announce(bus->manager->server, path, added, DBUS_BUS, DBUS_BUS_ADMIN);
}

void server_display_added(struct display *display, bool added)
{
	struct server *server = display->bus->manager->server;
	char path[PATH_SIZE];

	if (!added)
		waiters_end(server, NULL, display, NULL);
	display_path(display, path);
	announce(server, path, added, DBUS_DISPLAY, DBUS_DISPLAY_ADMIN);
}

static void changed(struct server *server, bool *flag)
{
	if (*flag || LIST_EMPTY(&server->connections))
		return;
	*flag = true;
	timer_arm_unless_armed(server->signal_timer, SIGNAL_EVERY_US);
}

void server_bus_changed(struct bus *bus)
{
	if (bus->why_down[0])
		waiters_end(bus->manager->server, NULL, NULL, bus);
	changed(bus->manager->server, &bus->changed);
}

void server_display_changed(struct display *display)
{
	changed(display->bus->manager->server, &display->changed);
}

static void tell_changes(struct server *server, struct bus *bus)
{
	struct connection *connection;
	struct display *display;
	char path[PATH_SIZE];

	if (bus->changed) {
		bus->changed = false;
		bus_path(bus, path);
		for_each_listener(connection, server)
			sd_bus_emit_properties_changed(connection->dbus, path, DBUS_BUS, "Device",
						       "Baud", "Connected", "Error", NULL);
	}
	for_each_display(display, bus) {
		if (!display->changed)
			continue;
		display->changed = false;
		display_path(display, path);
		for_each_listener(connection, server)
			sd_bus_emit_properties_changed(connection->dbus, path, DBUS_DISPLAY, "Text",
						       "Backlight", "Flashing", "Presence", NULL);
	}
}

int objects_on_signal_timer(sd_event_source *source, uint64_t time, void *data)
{
	struct server *server = data;
	struct bus *bus;

	for_each_bus(bus, server->manager)
		tell_changes(server, bus);
	return 0;
}

void server_inputs_changed(struct display *display)
{
	struct connection *connection;
	char path[PATH_SIZE];

	display_path(display, path);
	for_each_listener(connection, display->bus->manager->server)
		sd_bus_emit_signal(connection->dbus, path, DBUS_DISPLAY, "InputsChanged", "y",
				   display->pins.inputs);
}

int objects_error(sd_bus_error *error, int ret)
{
	static const struct {
		int error;
		const char *name, *message;
	} known[] = {
		{ EHOSTDOWN, DBUS_ERROR_NO_ANSWER,
		  "the display does not answer; check its power, address, baud rate and wiring" },
		{ ENOTCONN, DBUS_ERROR_PORT_DOWN,
		  "the bus's port is not there; see lcdctl status" },
		{ EOPNOTSUPP, SD_BUS_ERROR_NOT_SUPPORTED, "this model cannot do that" },
		{ EPERM, SD_BUS_ERROR_ACCESS_DENIED,
		  "outputs are not enabled for this display; set outputs = yes in lcdd.conf, or silicon-craft,outputs-enabled in devicetree" },
		{ EBUSY, SD_BUS_ERROR_LIMITS_EXCEEDED, "too many calls are waiting; try again" },
		{ E2BIG, SD_BUS_ERROR_LIMITS_EXCEEDED, "one call takes up to 4096 bytes of text" },
		{ EMSGSIZE, SD_BUS_ERROR_LIMITS_EXCEEDED, "a message has up to 512 characters" },
		{ ERANGE, SD_BUS_ERROR_INVALID_ARGS, "the display has no such row, level or text" },
		{ ENODEV, SD_BUS_ERROR_UNKNOWN_OBJECT, "the display has been removed" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(known) && !sd_bus_error_is_set(error); i++)
		if (ret == -known[i].error)
			sd_bus_error_set_const(error, known[i].name, known[i].message);
	return ret;
}

void server_reply_error(sd_bus_message *call, int ret)
{
	sd_bus_error error = SD_BUS_ERROR_NULL;

	if (objects_error(&error, ret))
		sd_bus_reply_method_errno(call, ret, &error);
	else
		sd_bus_reply_method_return(call, "");
	sd_bus_error_free(&error);
}

int objects_reply(sd_bus_message *call, sd_bus_error *error, int ret)
{
	return ret < 0 ? objects_error(error, ret) : sd_bus_reply_method_return(call, "");
}

int objects_later(sd_bus_error *error, int ret)
{
	return ret < 0 ? objects_error(error, ret) : 1;
}

int objects_require_admin(sd_bus_message *call, sd_bus_error *error)
{
	sd_bus_creds *credentials = NULL;
	uid_t uid;
	bool allowed = sd_bus_query_sender_creds(call, SD_BUS_CREDS_EUID, &credentials) >= 0 &&
		       sd_bus_creds_get_euid(credentials, &uid) >= 0 && (!uid || uid == geteuid());

	sd_bus_creds_unref(credentials);
	return allowed ? 0 :
			 sd_bus_error_set_const(error, SD_BUS_ERROR_ACCESS_DENIED,
						"only root and lcdd's own user may do that");
}
