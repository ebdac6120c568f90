/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <systemd/sd-bus.h>

#include "../../daemon/dbus/names.h"
#include "../../kernel/core/model.h"
#include "../../kernel/core/utf8.h"
#include "../common/json.h"
#include "../common/text.h"

enum status {
	STATUS_OK,
	STATUS_FAILED,
	STATUS_USAGE,
	STATUS_NO_DAEMON,
	STATUS_NOT_FOUND,
	STATUS_DENIED,
	STATUS_NO_ANSWER,
};

enum option_id {
	OPTION_JSON,
	OPTION_WATCH,
	OPTION_APPEND,
	OPTION_WAIT,
	OPTION_YES,
	OPTION_ALL,
	OPTION_RUNTIME_DIR, /* this and the rest take a value */
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_FADE,
	OPTION_STEP,
	OPTION_SECONDS,
	OPTION_BUS,
	OPTION_LISTEN,
	OPTION_FROM,
	OPTION_CONFIG,
	OPTION_ROOT,
	OPTIONS,
};

/* NULL where not given. */
extern const char *options[OPTIONS];

/* The properties of lcdd's objects. The strings belong to the client. */
struct display {
	const char *path, *label, *model, *bus, *node, *priority, *presence;
	const char *text[LCDBUS_ROWS];
	u32 number, address, cols, rows, backlight, max_backlight;
	int flashing;
	u64 bytes, mean_wait_us, max_wait_us;
};

struct bus {
	const char *path, *name, *device, *error;
	u32 baud;
	int connected;
	u64 bytes, transfers, errors, missed_replies, refresh_us, actual_refresh_us;
	double wire_use;
};

struct client {
	sd_bus *dbus;
	sd_bus_message *objects, *reply;
	struct display *displays;
	struct bus *buses;
	size_t display_count, bus_count;
};

extern struct client client;

#define for_each_display(display)                                                             \
	for ((display) = client.displays; (display) < client.displays + client.display_count; \
	     (display)++)
#define for_each_bus(bus) \
	for ((bus) = client.buses; (bus) < client.buses + client.bus_count; (bus)++)

/* arguments.c. Like all else here, these end the program on an error. */
void fail(enum status status, const char *format, ...) __printf(2, 3) __attribute__((noreturn));
u32 parse_number(const char *what, const char *text, u32 min, u32 max);
double parse_decimal(const char *what, const char *text, double max);
/* The words, joined by spaces. */
char *join(char **words);
bool use_colour(void);

/* client.c. client_open() alone returns its error, a negative errno. */
const char *client_runtime_dir(void);
int client_open(void);
void client_require(void);
void client_close(void);
sd_bus_message *client_begin(const char *path, const char *interface, const char *method);
/* Both return the reply, which lasts until the next call. */
sd_bus_message *client_finish(sd_bus_message *call);
sd_bus_message *client_call(const char *path, const char *interface, const char *method,
			    const char *types, ...);
void client_match(const char *path, const char *member, sd_bus_message_handler_t handler,
		  void *data);
/* Handle signals, after waiting for at least one message. */
void client_wait(void);

/* objects.c */
void objects_load(void);
struct display *display_named(const char *name);
struct bus *bus_named(const char *name);
void display_json(const struct display *display);
void bus_json(const struct bus *bus);

/* picture.c: a glyph from a text picture. The path "-" is standard input. */
void picture_read(const char *path, u8 rows[LCDBUS_GLYPH_ROWS]);

/* The commands, each with its arguments up to a NULL. */
void command_list(char **words), command_status(char **words), command_show(char **words);
void command_write(char **words), command_clear(char **words), command_backlight(char **words);
void command_scroll(char **words), command_bar(char **words), command_glyph(char **words);
void command_recall(char **words), command_identify(char **words), command_stop_text(char **words);
void command_raw(char **words), command_scan(char **words);
void command_inputs(char **words), command_outputs(char **words);
void command_set(char **words), command_find_baud(char **words), command_doctor(char **words);

#endif
