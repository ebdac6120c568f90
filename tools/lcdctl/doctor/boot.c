// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <unistd.h>

#include "boot.h"
#include "lib/text.h"

#define INCLUDES_DEEP 8
#define VALUE_SIZE 256

struct reading {
	const char *key, *start;
	bool other_board, never;
	char value[VALUE_SIZE];
};

static bool is_board(const char *compatible)
{
	return property_has(DEVICETREE, "compatible", compatible);
}

int boot_family(void)
{
	if (is_board("brcm,bcm2712"))
		return 5;
	if (is_board("brcm,bcm2711"))
		return 4;
	return is_board("brcm,bcm2835") || is_board("brcm,bcm2836") || is_board("brcm,bcm2837") ?
		       3 :
		       0;
}

static const char *folder(void)
{
	return access(rooted("/boot/firmware/config.txt"), F_OK) &&
			       !access(rooted("/boot/config.txt"), F_OK) ?
		       "/boot" :
		       "/boot/firmware";
}

/* A filter that names no board, such as a pin's level, is taken to hold. */
static void take_filter(struct reading *reading, const char *filter)
{
	static const struct {
		const char *filter, *compatibles[2];
	} boards[] = {
		{ "[pi5]", { "brcm,bcm2712" } },
		{ "[pi4]", { "brcm,bcm2711" } },
		{ "[pi3]", { "brcm,bcm2837" } },
		{ "[pi2]", { "raspberrypi,2-model-b", "raspberrypi,2-model-b-rev2" } },
		{ "[pi1]", { "raspberrypi,model-b", "raspberrypi,model-b-plus" } },
		{ "[pi0]", { "raspberrypi,model-zero", "raspberrypi,model-zero-w" } },
		{ "[pi0w]", { "raspberrypi,model-zero-w", "raspberrypi,model-zero-2-w" } },
		{ "[pi02]", { "raspberrypi,model-zero-2-w" } },
		{ "[pi3+]", { "raspberrypi,3-model-b-plus", "raspberrypi,3-model-a-plus" } },
		{ "[pi400]", { "raspberrypi,400" } },
		{ "[pi500]", { "raspberrypi,500" } },
		{ "[cm3]", { "raspberrypi,3-compute-module" } },
		{ "[cm4]", { "raspberrypi,4-compute-module" } },
		{ "[cm4s]", { "raspberrypi,4-compute-module-s" } },
		{ "[cm5]", { "raspberrypi,5-compute-module" } },
	};

	if (!strcasecmp(filter, "[all]")) {
		reading->other_board = false;
		reading->never = false;
	}
	reading->never |= !strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]");
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcasecmp(filter, boards[i].filter))
			reading->other_board = !is_board(boards[i].compatibles[0]) &&
					       !(boards[i].compatibles[1] &&
						 is_board(boards[i].compatibles[1]));
}

static void read_file(struct reading *reading, const char *name, int depth)
{
	char *text = strdup(content("%s/%s", folder(), name)), *rest = text;

	while (rest) {
		char *line = strsep(&rest, "\n"), *value;

		line = text_trim(strsep(&line, "#"));
		value = strchr(line, '=');
		if (*line == '[') {
			take_filter(reading, line);
		} else if (reading->other_board || reading->never) {
			continue;
		} else if (!strncmp(line, "include ", 8) && depth < INCLUDES_DEEP) {
			read_file(reading, text_trim(line + 8), depth + 1);
		} else if (value) {
			*value = '\0';
			value = text_trim(value + 1);
			if (!strcasecmp(text_trim(line), reading->key) &&
			    !strncmp(value, reading->start, strlen(reading->start)))
				snprintf(reading->value, VALUE_SIZE, "%s", value);
		}
	}
	free(text);
}

const char *boot_value(const char *key, const char *start)
{
	static struct reading reading;

	reading = (struct reading){ .key = key, .start = start };
	read_file(&reading, "config.txt", 0);
	return reading.value;
}

long boot_number(const char *key)
{
	const char *value = boot_value(key, "");

	return *value ? strtol(value, NULL, 0) : -1;
}

static const char *path_of(const char *prefix, const char *name, const char *suffix)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s%s%s", folder(), prefix, name, suffix);
	return path;
}

const char *boot_config(void)
{
	return path_of("", "config.txt", "");
}

const char *boot_cmdline(void)
{
	char os[VALUE_SIZE];
	const char *name;

	snprintf(os, sizeof(os), "%s", boot_value("os_prefix", ""));
	name = boot_value("cmdline", "");
	return path_of(os, *name ? name : "cmdline.txt", "");
}

/* The firmware follows os_prefix only if a README is there. */
const char *boot_overlay(const char *name)
{
	char prefix[2 * VALUE_SIZE];
	size_t os = snprintf(prefix, sizeof(prefix), "%s", boot_value("os_prefix", ""));
	const char *overlays = boot_value("overlay_prefix", "");

	snprintf(prefix + os, sizeof(prefix) - os, "%s", *overlays ? overlays : "overlays/");
	if (access(rooted("%s", path_of(prefix, "README", "")), F_OK))
		return path_of(prefix + os, name, ".dtbo");
	return path_of(prefix, name, ".dtbo");
}
