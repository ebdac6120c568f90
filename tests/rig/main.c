// SPDX-License-Identifier: GPL-2.0
/* The rig as a program: a command a line, each answered by a line of JSON. */
#include <err.h>
#include <stdlib.h>

#include "core/edit.h"
#include "core/font.h"
#include "core/unicode.h"
#include "lib/json.h"
#include "rig.h"

static struct rig rig;
static char *rest; /* of the command */
static FILE *transfers;
static char *transfers_text;
static size_t transfers_len;

static const char *word(void)
{
	return strsep(&rest, "\n ") ?: "";
}

static u32 number(void)
{
	return strtoul(word(), NULL, 0);
}

/* Decodes in place. */
static size_t bytes(u8 **data)
{
	char *hex = strsep(&rest, "\n ");
	size_t len = strlen(hex) / 2;

	*data = (u8 *)hex;
	for (size_t i = 0; i < len; i++)
		(*data)[i] = strtoul((char[]){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	return len;
}

static void observe(const struct rig *observed, u64 start)
{
	static const char *const turns[] = { "tidy", "paint", "broadcast", "heal", "job" };
	const struct lcdbus_transfer *transfer = &observed->transfer;

	fprintf(transfers, "%s[%llu,\"%s\",%u,%u,%u,\"", ftell(transfers) ? "," : "", start,
		turns[observed->arbiter.turn], observed->arbiter.slot, transfer->flags,
		transfer->window_us);
	for (unsigned int i = 0; i < transfer->len; i++)
		fprintf(transfers, "%02x", transfer->bytes[i]);
	fputs("\"]", transfers);
}

static void do_bus(void)
{
	arbiter_restart(&rig.arbiter, -ECANCELED, rig.now);
	rig_init(&rig, number());
	refresh_set_period(&rig.arbiter.refresh, number() * US_PER_MS, rig.now);
	rig.arbiter.may_broadcast = number();
	rig.arbiter.replies = number();
	rig.observe = observe;
	rewind(transfers);
}

static void do_display(void)
{
	struct lcdbus_spec spec = {};
	enum priority priority;

	snprintf(spec.model, sizeof(spec.model), "%s", word());
	spec.address = number();
	spec.cols = number();
	spec.rows = number();
	spec.charset = number();
	spec.flags = number();
	priority = number();
	if (!rig_add(&rig, &spec, priority, word()))
		errx(EXIT_FAILURE, "there is no such %s", spec.model);
}

static void do_write(void)
{
	u32 slot = number();
	u8 *data;
	size_t len = bytes(&data);

	rig_write(&rig, slot, data, len);
}

static void do_edit(void)
{
	struct lcdbus_edit edit = {};
	u8 *data;

	edit.slot = number();
	edit.op = number();
	edit.row = number();
	edit.value = number();
	edit.len = bytes(&data);
	printf("%d",
	       lcd_wanted_edit(&rig.displays[edit.slot].wanted, &edit, data, rig.now / US_PER_MS));
	rig_publish(&rig, edit.slot);
}

static void free_job(struct job *job)
{
	free(job);
}

static struct job *new_job(void)
{
	struct job *job = calloc(1, sizeof(*job));

	if (!job)
		abort();
	job->done = free_job;
	arbiter_submit(&rig.arbiter, job);
	return job;
}

static void do_poll(void)
{
	job_read_inputs(new_job(), rig.displays[number()].wire.planner.target);
}

static void do_raw(void)
{
	u32 window_us = number();
	u8 *data;
	size_t len = bytes(&data);

	job_raw(new_job(), data, len, window_us);
}

static void do_options(void)
{
	struct lcd_wanted *wanted = &rig.displays[number()].wanted;
	u32 encoding = number();

	lcd_wanted_set_options(wanted, encoding, number());
}

static void do_run(void)
{
	rig_run(&rig, number());
	printf("%llu", rig.now);
}

static void do_settle(void)
{
	rig_settle(&rig);
	printf("%llu", rig.now);
}

static void do_transfers(void)
{
	fflush(transfers);
	printf("[%.*s]", (int)ftell(transfers), transfers_text);
	rewind(transfers);
}

static void do_wanted(void)
{
	u32 slot = number();
	const struct rig_display *display = &rig.displays[slot];
	char text[LCD_TEXT_SIZE];

	lcd_wanted_text(&display->wanted, text);
	fputs("{\"text\":", stdout);
	json_string(stdout, text);
	printf(",\"mismatch\":\"%s\",\"presence\":\"%s\",\"sent\":%d,\"refresh_us\":%llu}",
	       rig_mismatch(&rig, slot) ?: "", lcd_presence_name(display->wire.planner.presence),
	       display->wire.sent_seq == display->wanted.seq,
	       refresh_actual_us(&rig.arbiter.refresh, rig.now));
}

static void do_font(void)
{
	u8 rows[LCDBUS_GLYPH_ROWS];
	const char *comma = "";

	putchar('{');
	for (u32 c = ' '; c <= 0xffff; c++) {
		if (lcd_same_shape(c) != c || !lcd_font_draw(c, rows))
			continue;
		printf("%s\"\\u%04x\":", comma, c);
		for (unsigned int i = 0; i < LCDBUS_GLYPH_ROWS; i++)
			printf("%c%u", i ? ',' : '[', rows[i]);
		putchar(']');
		comma = ",";
	}
	putchar('}');
}

static const struct {
	const char *name;
	void (*run)(void);
} commands[] = {
	{ "bus", do_bus },	 { "display", do_display }, { "write", do_write },
	{ "edit", do_edit },	 { "poll", do_poll },	    { "raw", do_raw },
	{ "run", do_run },	 { "settle", do_settle },   { "transfers", do_transfers },
	{ "wanted", do_wanted }, { "font", do_font },	    { "options", do_options },
};

static void obey(char *line)
{
	const char *verb;

	rest = line;
	verb = word();
	if (!strcmp(verb, "sim")) {
		sim_control(&rig.sim, rest, stdout);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(verb, commands[i].name))
			commands[i].run();
	putchar('\n');
}

int main(void)
{
	char *line = NULL;
	size_t size = 0;

	transfers = open_memstream(&transfers_text, &transfers_len);
	while (getline(&line, &size, stdin) > 0) {
		obey(line);
		fflush(stdout);
	}
	arbiter_restart(&rig.arbiter, -ECANCELED, rig.now);
	fclose(transfers);
	free(transfers_text);
	free(line);
	return 0;
}
