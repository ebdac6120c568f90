// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "boot.h"
#include "lib/text.h"

#define INCLUDES_DEEP 8
#define LINES_MAX 10000

/* Filters of one type replace each other, and those of different types must all hold. */
enum filter_type {
	FILTER_NEVER,
	FILTER_MODEL,
	FILTER_SERIAL,
	FILTER_TYPES
};

/* Each is the last filter of its type if that does not hold, or else NULL. */
static const char *filters[FILTER_TYPES];
static struct boot_line *first_line, **last_link = &first_line;
static unsigned int line_count;

static bool is_board(const char *compatible)
{
	return find_property(DEVICETREE, "compatible", compatible);
}

int boot_family(void)
{
	if (is_board("brcm,bcm2712"))
		return 5;
	if (is_board("brcm,bcm2711"))
		return 4;
	return is_board("brcm,bcm283[567]") ? 3 : 0;
}

static const char *folder(void)
{
	return !exists("/boot/firmware/config.txt") && exists("/boot/config.txt") ?
		       "/boot" :
		       "/boot/firmware";
}

/* Returns the value of a line of /proc/cpuinfo, which is hexadecimal. */
static u64 cpu_info(const char *name)
{
	const char *line = strstr(content("/proc/cpuinfo"), string("\n%s\t", name)) ?: "";

	return strtoull(line + strcspn(line, ":") + !!strchr(line, ':'), NULL, 16);
}

/* A filter that cannot be checked here, such as a pin's level, is taken to hold. */
static void take_filter(const char *filter)
{
	static const char *const boards[][2] = {
		{ "[pi5]", "brcm,bcm2712" },
		{ "[pi500]", "raspberrypi,500*" },
		{ "[cm5]", "raspberrypi,5-compute-module" },
		{ "[pi4]", "brcm,bcm2711" },
		{ "[pi400]", "raspberrypi,400" },
		{ "[cm4]", "raspberrypi,4-compute-module" },
		{ "[cm4s]", "raspberrypi,4-compute-module-s" },
		{ "[pi3]", "raspberrypi,3-*" },
		{ "[cm3]", "raspberrypi,3-compute-module" },
		/* A Compute Module 3+ has the devicetree of the 3, so either may see these two. */
		{ "[pi3+]", "raspberrypi,3-@(*-plus|compute-module*)" },
		{ "[cm3+]", "raspberrypi,3-compute-module*" },
		{ "[pi2]", "raspberrypi,2-*" },
		{ "[pi1]", "raspberrypi,@(model-[ab]*|compute-module)" },
		{ "[cm1]", "raspberrypi,compute-module" },
		{ "[pi0]", "raspberrypi,@(model-zero*|0-compute-module)" },
		{ "[pi0w]", "raspberrypi,@(model-zero-*|0-compute-module)" },
		{ "[pi02]", "raspberrypi,@(model-zero-2*|0-compute-module)" },
		{ "[cm0]", "raspberrypi,0-compute-module" },
	};

	if (!strcasecmp(filter, "[all]"))
		memset(filters, 0, sizeof(filters));
	if (!strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]"))
		filters[FILTER_NEVER] = filter;
	/* A board's type is in bits 4 to 11 of its revision code. */
	if (starts_with(filter, "[board-type=") && cpu_info("Revision"))
		filters[FILTER_MODEL] = strtoul(strchr(filter, '=') + 1, NULL, 0) ==
							(cpu_info("Revision") >> 4 & 0xff) ?
						NULL :
						filter;
	if (starts_with(filter, "[0x") && cpu_info("Serial"))
		filters[FILTER_SERIAL] =
			(u32)strtoull(filter + 1, NULL, 16) == (u32)cpu_info("Serial") ? NULL :
											 filter;
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcasecmp(filter, boards[i][0]))
			filters[FILTER_MODEL] = is_board(boards[i][1]) ? NULL : filter;
}

static const char *failing_filter(void)
{
	return filters[FILTER_NEVER] ?: filters[FILTER_MODEL] ?: filters[FILTER_SERIAL];
}

static void read_file(const char *name, int depth);

static void take_line(struct boot_line line, int depth)
{
	line.setting = text_trim(string("%.*s", (int)strcspn(line.text, "#"), line.text));
	if (*line.setting == '[')
		take_filter(string("%.*s]", (int)strcspn(line.setting, "]"), line.setting));
	line.filter = failing_filter();
	*last_link = memcpy(allocate(sizeof(line)), &line, sizeof(line));
	last_link = &(*last_link)->next;
	if (!line.filter && starts_with(line.setting, "include ") && depth < INCLUDES_DEEP)
		read_file(text_trim(string("%s", line.setting + strlen("include "))), depth + 1);
}

/* Drops the bytes that UTF-16 and byte-order marks add to ASCII. */
static void keep_ascii(char *text, size_t len)
{
	char *out = text;

	for (size_t i = 0; i < len; i++)
		if (text[i] && !strchr("\xff\xfe\xef\xbb\xbf", text[i]))
			*out++ = text[i];
	*out = '\0';
}

/* text_read() would hide how each line was saved, and refuses ASCII with UTF-16 appended. */
static void read_file(const char *name, int depth)
{
	struct boot_line line = { .file = string("%s/%s", folder(), name) };
	FILE *file = fopen(rooted(line.file), "re");
	char *bytes = NULL;
	size_t size = 0;
	ssize_t len;

	while (file && line_count++ < LINES_MAX && (len = getline(&bytes, &size, file)) > 0) {
		char *rest = bytes;

		line.utf16 = memchr(bytes, 0, len);
		line.odd_form = starts_with(bytes, "\xef\xbb\xbf") ? "has a byte-order mark" : NULL;
		keep_ascii(bytes, len);
		if (strchr(text_trim(bytes), '\r'))
			line.odd_form = "ends with a lone CR";
		while (rest) {
			line.text = text_trim(string("%s", strsep(&rest, "\r")));
			line.number++;
			if (*line.text)
				take_line(line, depth);
		}
	}
	free(bytes);
	if (file)
		fclose(file);
}

const struct boot_line *boot_lines(void)
{
	if (!line_count)
		read_file("config.txt", 0);
	return first_line;
}

const char *boot_last_filter(void)
{
	boot_lines();
	return failing_filter();
}

const char *boot_value(const char *key, const char *start)
{
	const char *found = "";

	for (const struct boot_line *line = boot_lines(); line; line = line->next) {
		char *value = string("%s", line->setting), *name = strsep(&value, "=");

		if (!line->filter && value && !strcasecmp(text_trim(name), key) &&
		    starts_with(text_trim(value), start))
			found = text_trim(value);
	}
	return found;
}

long boot_number(const char *key)
{
	const char *value = boot_value(key, "");

	return *value ? strtol(value, NULL, 0) : -1;
}

const char *boot_config(void)
{
	return string("%s/config.txt", folder());
}

const char *boot_cmdline(void)
{
	const char *name = boot_value("cmdline", "");

	return string("%s/%s%s", folder(), boot_value("os_prefix", ""),
		      *name ? name : "cmdline.txt");
}

/* The firmware takes overlays from under os_prefix only if their README is there. */
const char *boot_overlay(const char *name)
{
	const char *os = boot_value("os_prefix", ""), *overlays = boot_value("overlay_prefix", "");

	overlays = *overlays ? overlays : "overlays/";
	return string("%s/%s%s%s.dtbo", folder(),
		      exists("%s/%s%sREADME", folder(), os, overlays) ? os : "", overlays, name);
}
