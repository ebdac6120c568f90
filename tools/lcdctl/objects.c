// SPDX-License-Identifier: GPL-2.0
/* lcdd's buses and displays: from D-Bus, by name, and to JSON. */
#include <stdlib.h>

#include "lib/client.h"
#include "lib/json.h"
#include "objects.h"

struct objects objects;
static sd_bus_message *answer;

struct field {
	const char *property, *key;
	const char *type;
	size_t offset;
};

#define OF_DISPLAY(member) offsetof(struct display, member)
#define OF_BUS(member) offsetof(struct bus, member)

static const struct field display_fields[] = {
	{ "Number", "number", "u", OF_DISPLAY(number) },
	{ "Label", "label", "s", OF_DISPLAY(label) },
	{ "Model", "model", "s", OF_DISPLAY(model) },
	{ "Address", "address", "u", OF_DISPLAY(address) },
	{ "Columns", "columns", "u", OF_DISPLAY(cols) },
	{ "Rows", "rows", "u", OF_DISPLAY(rows) },
	{ "Bus", "bus", "s", OF_DISPLAY(bus) },
	{ "Node", "node", "s", OF_DISPLAY(node) },
	{ "Priority", "priority", "s", OF_DISPLAY(priority) },
	{ "Presence", "presence", "s", OF_DISPLAY(presence) },
	{ "Text", "text", "as", OF_DISPLAY(text) },
	{ "Backlight", "backlight", "u", OF_DISPLAY(backlight) },
	{ "MaxBacklight", "max_backlight", "u", OF_DISPLAY(max_backlight) },
	{ "Flashing", "flashing", "b", OF_DISPLAY(flashing) },
	{ "Bytes", "bytes", "t", OF_DISPLAY(bytes) },
	{ "MeanWaitUSec", "mean_wait_us", "t", OF_DISPLAY(mean_wait_us) },
	{ "MaxWaitUSec", "max_wait_us", "t", OF_DISPLAY(max_wait_us) },
	{ "Glass", "glass", "as", OF_DISPLAY(glass) },
	{ "Cover", "cover", "s", OF_DISPLAY(cover) },
	{ "Stale", "stale", "b", OF_DISPLAY(stale) },
	{ "Dimmed", "dimmed", "b", OF_DISPLAY(dimmed) },
	{},
};

static const struct field bus_fields[] = {
	{ "Name", "name", "s", OF_BUS(name) },
	{ "Device", "device", "s", OF_BUS(device) },
	{ "Baud", "baud", "u", OF_BUS(baud) },
	{ "Connected", "connected", "b", OF_BUS(connected) },
	{ "Error", "error", "s", OF_BUS(error) },
	{ "Bytes", "bytes", "t", OF_BUS(bytes) },
	{ "Transfers", "transfers", "t", OF_BUS(transfers) },
	{ "Errors", "errors", "t", OF_BUS(errors) },
	{ "MissedReplies", "missed_replies", "t", OF_BUS(missed_replies) },
	{ "WireUse", "wire_use", "d", OF_BUS(wire_use) },
	{ "RefreshUSec", "refresh_us", "t", OF_BUS(refresh_us) },
	{ "ActualRefreshUSec", "actual_refresh_us", "t", OF_BUS(actual_refresh_us) },
	{},
};

static int must(int ret)
{
	if (ret < 0)
		fail(STATUS_FAILED, "cannot read lcdd's answer: %s", strerror(-ret));
	return ret;
}

/* Go into the next entry of a dictionary, and read its key. */
static bool enter(sd_bus_message *message, const char *types, const char **key)
{
	return must(sd_bus_message_enter_container(message, 'e', types)) &&
	       must(sd_bus_message_read_basic(message, types[0], key));
}

static void leave(sd_bus_message *message, int levels)
{
	while (levels--)
		must(sd_bus_message_exit_container(message));
}

static void read_value(sd_bus_message *message, const struct field *field, void *value)
{
	const char **rows = value;

	must(sd_bus_message_enter_container(message, 'v', field->type));
	if (field->type[0] != 'a') {
		must(sd_bus_message_read_basic(message, field->type[0], value));
		leave(message, 1);
		return;
	}
	must(sd_bus_message_enter_container(message, 'a', "s"));
	for (int y = 0; y < LCDBUS_ROWS; y++)
		must(sd_bus_message_read_basic(message, 's', &rows[y]));
	leave(message, 2);
}

static void read_fields(sd_bus_message *message, const struct field *fields, void *object)
{
	const char *property;

	must(sd_bus_message_enter_container(message, 'a', "{sv}"));
	for (; enter(message, "sv", &property); leave(message, 1)) {
		const struct field *field = fields;

		while (field->property && strcmp(field->property, property) != 0)
			field++;
		if (field->property)
			read_value(message, field, (char *)object + field->offset);
		else
			must(sd_bus_message_skip(message, "v"));
	}
	leave(message, 1);
}

static void *grow(void *array, size_t count, size_t size)
{
	char *grown = reallocarray(array, count + 1, size);

	if (!grown)
		fail(STATUS_FAILED, "out of memory");
	memset(grown + count * size, 0, size);
	return grown;
}

static void read_interface(sd_bus_message *message, const char *path, const char *interface)
{
	if (!strcmp(interface, DBUS_DISPLAY)) {
		objects.displays = grow(objects.displays, objects.display_count,
					sizeof(struct display));
		objects.displays[objects.display_count].path = path;
		read_fields(message, display_fields, &objects.displays[objects.display_count++]);
	} else if (!strcmp(interface, DBUS_BUS)) {
		objects.buses = grow(objects.buses, objects.bus_count, sizeof(struct bus));
		objects.buses[objects.bus_count].path = path;
		read_fields(message, bus_fields, &objects.buses[objects.bus_count++]);
	} else {
		must(sd_bus_message_skip(message, "a{sv}"));
	}
}

static int by_number(const void *a, const void *b)
{
	return (int)((const struct display *)a)->number - (int)((const struct display *)b)->number;
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(((const struct bus *)a)->name, ((const struct bus *)b)->name);
}

void objects_load(void)
{
	sd_bus_message *message = call_method(DBUS_ROOT, "org.freedesktop.DBus.ObjectManager",
					      "GetManagedObjects", "");
	const char *path, *interface;

	sd_bus_message_unref(answer);
	answer = sd_bus_message_ref(message);
	objects.display_count = 0;
	objects.bus_count = 0;
	must(sd_bus_message_enter_container(message, 'a', "{oa{sa{sv}}}"));
	for (; enter(message, "oa{sa{sv}}", &path); leave(message, 2)) {
		must(sd_bus_message_enter_container(message, 'a', "{sa{sv}}"));
		for (; enter(message, "sa{sv}", &interface); leave(message, 1))
			read_interface(message, path, interface);
	}
	if (objects.displays)
		qsort(objects.displays, objects.display_count, sizeof(struct display), by_number);
	if (objects.buses)
		qsort(objects.buses, objects.bus_count, sizeof(struct bus), by_name);
}

void objects_free(void)
{
	free(objects.displays);
	free(objects.buses);
	sd_bus_message_unref(answer);
}

struct display *display_named(const char *name)
{
	struct display *display;
	u32 number;

	for_each_display(display)
		if (client_is_label(name, display->label))
			return display;
	if (client_number(name, &number))
		for_each_display(display)
			if (display->number == number)
				return display;
	fail(STATUS_NOT_FOUND, "there is no display \"%s\"; see lcdctl list", name);
}

/* With @name NULL, the only one. */
struct bus *bus_named(const char *name)
{
	struct bus *bus;

	if (!name && objects.bus_count > 1)
		fail(STATUS_USAGE, "there are several buses; name one with --bus");
	for_each_bus(bus)
		if (!name || !strcasecmp(bus->name, name) || !strcmp(bus->device, name))
			return bus;
	fail(STATUS_NOT_FOUND, "there is no such bus; see lcdctl status");
}

static void print_edge(const struct display *display, const char *left, const char *right)
{
	fputs(left, stdout);
	for (u32 x = 0; x < display->cols; x++)
		fputs("─", stdout);
	puts(right);
}

void display_draw(const struct display *display, const char *const *rows)
{
	print_edge(display, "┌", "┐");
	for (u32 y = 0; y < display->rows; y++)
		printf("│%s│\n", rows[y]);
	print_edge(display, "└", "┘");
}

static void print_value(const char *type, const void *value)
{
	const char *const *strings = value;

	if (*type == 'u') {
		printf("%u", *(const u32 *)value);
	} else if (*type == 't') {
		printf("%llu", *(const u64 *)value);
	} else if (*type == 'd') {
		printf("%.4f", *(const double *)value);
	} else if (*type == 'b') {
		fputs(*(const int *)value ? "true" : "false", stdout);
	} else if (*type == 's') {
		json_string(stdout, *strings);
	} else {
		for (int y = 0; y < LCDBUS_ROWS && strings[y]; y++) {
			putchar(y ? ',' : '[');
			json_string(stdout, strings[y]);
		}
		putchar(']');
	}
}

static void print_fields(const struct field *fields, const void *object)
{
	for (const struct field *field = fields; field->key; field++) {
		printf("%c\"%s\":", field == fields ? '{' : ',', field->key);
		print_value(field->type, (const char *)object + field->offset);
	}
	putchar('}');
}

void display_json(const struct display *display)
{
	print_fields(display_fields, display);
}

void bus_json(const struct bus *bus)
{
	print_fields(bus_fields, bus);
}
