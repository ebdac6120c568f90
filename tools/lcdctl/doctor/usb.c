// SPDX-License-Identifier: GPL-2.0
/* USB displays that are plugged in and not configured. Only sysfs is read: no port is opened. */
#include <stdlib.h>

#include "checks.h"
#include "tools/lcdctl/objects.h"

static const struct known {
	unsigned long vendor, first, last;
	const char *name, *model;
} known[] = {
	{ 0x0403, 0xfa00, 0xfa06, "a Matrix Orbital display", "matrix-orbital" },
	{ 0x1b3d, 0x0100, 0x01ff, "a Matrix Orbital display", "matrix-orbital" },
	{ 0x239a, 0x0001, 0x0001, "an Adafruit backpack, or a bootloader with its id",
	  "adafruit-backpack" },
	{ 0x0403, 0xfc0b, 0xfc0b, "a Crystalfontz CFA633", "cfa633" },
	{ 0x0403, 0xfc0c, 0xfc0d, "a Crystalfontz CFA631 or CFA635" },
};

/* The USB device is one folder above an ACM port's, and two above an adapter's. */
static unsigned long id_of(const char *tty, const char *name)
{
	return strtoul(content("/sys/class/tty/%s/device/../%s%s", tty,
			       strstr(tty, "USB") ? "../" : "", name),
		       NULL, 16);
}

static bool leads_to(const char *path, const char *tty)
{
	char real[PATH_MAX];

	return realpath(rooted("%s", path), real) && !strcmp(strrchr(real, '/') + 1, tty);
}

static bool is_configured(const struct config *config, const char *tty)
{
	const struct bus *bus;

	for_each_bus(bus)
		if (leads_to(bus->device, tty))
			return true;
	for (unsigned int i = 0; i < config->bus_count; i++)
		if (leads_to(config->buses[i].port.device, tty))
			return true;
	return false;
}

static u32 free_number(const struct config *config, u32 number)
{
	char name[16];

	do {
		snprintf(name, sizeof(name), "%u", ++number);
	} while (config_display(config, number) || objects_find(&objects, name));
	return number;
}

static void propose(const struct known *kind, const char *tty, u32 number)
{
	char device[CONFIG_PATH_SIZE], lines[NAME_SIZE], text[NAME_SIZE];
	glob_t links;

	snprintf(device, sizeof(device), "/dev/%s", tty);
	for (size_t i = 0, count = find_all(&links, "/dev/serial/by-id/*"); i < count; i++)
		if (leads_to(unrooted(links.gl_pathv[i]), tty))
			snprintf(device, sizeof(device), "%s", unrooted(links.gl_pathv[i]));
	globfree(&links);
	snprintf(text, sizeof(text), "/dev/%s is %s, and is not in the config", tty, kind->name);
	text_defuse(text);
	text_defuse(device);
	if (!kind->model) {
		finding(VERDICT_WARNING, "usb", "lcdbus cannot drive it", "%s", text);
		return;
	}
	snprintf(lines, sizeof(lines),
		 "[bus usb%u]\ndevice = %s\n[display %u]\nbus = usb%u\nmodel = %s\nsize = 16x2",
		 number, device, number, number, kind->model);
	finding_to_configure("usb", lines, text);
}

bool check_usb_displays(const struct config *config)
{
	u32 number = 0;
	glob_t ttys;

	for (size_t i = 0, count = find_all(&ttys, "/sys/class/tty/tty[UA][SC][BM]*"); i < count;
	     i++) {
		const char *tty = strrchr(ttys.gl_pathv[i], '/') + 1;
		unsigned long vendor = id_of(tty, "idVendor"), product = id_of(tty, "idProduct");

		for (const struct known *kind = known; kind < known + ARRAY_SIZE(known); kind++) {
			if (vendor != kind->vendor || product < kind->first ||
			    product > kind->last || is_configured(config, tty))
				continue;
			number = free_number(config, number);
			propose(kind, tty, number);
		}
	}
	globfree(&ttys);
	return number;
}
