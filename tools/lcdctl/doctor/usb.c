// SPDX-License-Identifier: GPL-2.0
/* Checks USB displays and serial adapters. It reads sysfs, and opens no port. */
#include <stdlib.h>

#include "checks.h"

#define DEVICES "/sys/bus/usb/devices/[0-9]*/idVendor"
#define TTYS "/sys/class/tty/tty[UA][SC][BM]*"

static const struct kind {
	unsigned long vendor, first, last;
	const char *name;
	const char *model; /* It is NULL where the id does not tell, as for an adapter. */
	const char *module;
	const char *new_id; /* If the module does not know the id, this is its driver's name. */
} kinds[] = {
	{ 0x0403, 0xfa00, 0xfa06, "a Matrix Orbital display", "matrix-orbital", "ftdi_sio" },
	{ 0x1b3d, 0x0100, 0x01ff, "a Matrix Orbital display", "matrix-orbital", "ftdi_sio" },
	{ 0x239a, 0x0001, 0x0001, "an Adafruit backpack, or a bootloader with its id",
	  "adafruit-backpack", "cdc_acm" },
	{ 0x0403, 0xfc0b, 0xfc0b, "a Crystalfontz CFA633", "cfa633", "ftdi_sio" },
	{ 0x0403, 0xfc0c, 0xfc0c, "a Crystalfontz CFA631", "cfa631", "ftdi_sio" },
	{ 0x0403, 0xfc0d, 0xfc0d, "a Crystalfontz CFA635", "cfa635", "ftdi_sio" },
	{ 0x1208, 0x0780, 0x0780, "an Epson pole display", "escpos-pole", "ftdi_sio", "ftdi_sio" },
	{ 0x1504, 0x0011, 0x0011, "a Bixolon pole display", "escpos-pole", "ftdi_sio", "ftdi_sio" },
	{ 0x1504, 0x008c, 0x008c, "a Bixolon pole display", "escpos-pole", "ftdi_sio", "ftdi_sio" },
	/* This one speaks ESC/POS only if a switch says so. */
	{ 0x0519, 0x0007, 0x0007, "a Star pole display", NULL, "ftdi_sio", "ftdi_sio" },
	{ 0x0403, 0x6001, 0x6015, "an FTDI adapter", NULL, "ftdi_sio" },
	{ 0x067b, 0x2303, 0x2303, "a PL2303 adapter", NULL, "pl2303" },
	{ 0x10c4, 0xea60, 0xea71, "a CP210x adapter", NULL, "cp210x" },
	{ 0x1a86, 0x7522, 0x7523, "a CH340 adapter", NULL, "ch341" },
};

static const struct kind unknown = { .name = "a device",
				     .module = "usbserial",
				     .new_id = "generic" };

/* This device has been named as the reason for a missing tty, and needs no second finding. */
static const char *explained = "";

/* @device is a USB device's folder in sysfs. */
static const struct kind *kind_of(const char *device)
{
	unsigned long vendor = strtoul(content("%s/idVendor", device), NULL, 16);
	unsigned long product = strtoul(content("%s/idProduct", device), NULL, 16);

	for (const struct kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++)
		if (vendor == kind->vendor && product >= kind->first && product <= kind->last)
			return kind;
	return &unknown;
}

/* An ACM tty belongs to an interface, and an adapter's tty to a port within one. */
static const char *interface_of(const char *tty)
{
	return resolve("/sys/class/tty/%s/device%s", tty, strstr(tty, "USB") ? "/.." : "");
}

static const char *device_of(const char *tty)
{
	return resolve("%s/..", interface_of(tty));
}

const char *usb_model(const char *device)
{
	return kind_of(device_of(basename(resolve("%s", device))))->model;
}

/* Returns the tty's link in /dev/serial/@folder, or else its own node. */
static const char *link_to(const char *tty, const char *folder)
{
	for (const char **link = find_all("/dev/serial/%s/*", folder); *link; link++)
		if (!strcmp(basename(resolve("%s", *link)), tty))
			return *link;
	return string("/dev/%s", tty);
}

/* This holds all that udev builds a name in /dev/serial/by-id from. */
static const char *identity_of(const char *tty)
{
	const char *device = device_of(tty), *maker = content("%s/manufacturer", device);
	const char *product = content("%s/product", device);

	return string("%s %s %s %s %s", *maker ? maker : content("%s/idVendor", device),
		      *product ? product : content("%s/idProduct", device),
		      content("%s/serial", device),
		      content("%s/bInterfaceNumber", interface_of(tty)),
		      content("/sys/class/tty/%s/device/port_number", tty));
}

/* Lists the by-path names of the other ttys that udev gives the same by-id name, or returns "". */
static const char *twins_of(const char *tty)
{
	const char *twins = "";

	for (const char **path = find_all(TTYS); *path; path++)
		if (strcmp(basename(*path), tty) != 0 &&
		    !strcmp(identity_of(basename(*path)), identity_of(tty)))
			twins = string("%s or %s", twins, link_to(basename(*path), "by-path"));
	return twins;
}

void check_usb_name(const char *path, const char *tty)
{
	if (starts_with(path, "/dev/serial/by-id/") && *twins_of(tty))
		finding(VERDICT_PROBLEM, "usb",
			string("name the USB socket instead: device = %s (where it leads now)%s",
			       link_to(tty, "by-path"), twins_of(tty)),
			"several adapters share the name %s, so text may reach the wrong bus",
			path);
}

/* Returns the driver that is bound to any of the device's interfaces, or "". */
static const char *driver_of(const char *device)
{
	return basename(resolve("%s", *find_all("%s/*:*/driver", device) ?: ""));
}

static bool lacks_tty(const char *device)
{
	return !*find_all("%s/*:*/tty*", device);
}

/* Says why a device has no tty. @intro begins the finding's text, and @doubt its fix. */
static void explain_no_tty(enum verdict verdict, const char *device, const char *intro,
			   const char *doubt)
{
	const char *vendor = content("%s/idVendor", device), *id = content("%s/idProduct", device);
	const struct kind *kind = kind_of(device);
	const char *driver = driver_of(device), *why, *fix;

	if (!strcmp(driver, "usbfs")) {
		long pid = find_holder(string("/dev/bus/usb/%03ld/%03ld",
					      strtol(content("%s/busnum", device), NULL, 10),
					      strtol(content("%s/devnum", device), NULL, 10)));

		why = string("%s has taken it", pid ? process_name(pid) : "another program");
		fix = "stop and disable that program (often it is brltty), and reconnect the device";
	} else if (*driver) {
		why = string("the driver %s has taken it", driver);
		fix = string(
			"blacklist %s in /etc/modprobe.d, or set the device to its serial mode",
			driver);
	} else if (kind->new_id) {
		why = "no driver knows its id";
		fix = string("modprobe %s; echo %s %s > /sys/bus/usb-serial/drivers/%s/new_id; %s",
			     kind->module, vendor, id, kind->new_id,
			     "a udev rule repeats that at each boot: see troubleshooting.md");
	} else {
		why = string("its driver, %s, is missing or a program has detached it",
			     kind->module);
		fix = string(
			"modprobe %s (after a kernel upgrade, reboot), and reconnect the device; %s",
			kind->module, "if its tty goes again, remove brltty");
	}
	finding(verdict, "usb", string("%s%s", doubt, fix),
		"%s%s (USB %s:%s) is plugged in, but has no tty: %s", intro, kind->name, vendor, id,
		why);
	explained = device;
}

bool explain_missing_usb_tty(const char *missing)
{
	const char *known = NULL, *other = NULL;

	for (const char **file = find_all(DEVICES); *file; file++) {
		const char *device = parent(*file);
		const char *class = content("%s",
					    *find_all("%s/*:*/bInterfaceClass", device) ?: "");

		/* An unknown device may be an adapter if it has a maker's own class, and no driver. */
		if (kind_of(device) != &unknown && lacks_tty(device))
			known = device;
		else if (!strcmp(class, "ff") && !*driver_of(device))
			other = device;
	}
	if (known || other)
		explain_no_tty(VERDICT_PROBLEM, known ?: other, string("%s; ", missing),
			       known ? "" : "connect the adapter or, if this is it: ");
	return known || other;
}

static void propose_tty(const struct kind *kind, const char *tty)
{
	const struct lcd_model *model = lcd_model_find(kind->model);
	struct proposal proposal = {
		.text = string("/dev/%s is %s, and is not in the config", tty, kind->name),
		.advice = model->sizes[1].cols ? ", with its size" : NULL,
		.device = link_to(tty, *twins_of(tty) ? "by-path" : "by-id"),
		.display = string("model = %s\nsize = %ux%u", model->name, model->sizes[0].cols,
				  model->sizes[0].rows),
	};

	propose(VERDICT_WARNING, "usb", &proposal);
}

bool check_usb_displays(void)
{
	for (const char **path = find_all(TTYS); *path; path++) {
		const char *tty = basename(*path);
		const struct kind *kind = kind_of(device_of(tty));

		if (kind->model && !is_known_device(string("/dev/%s", tty)))
			propose_tty(kind, tty);
	}
	for (const char **file = find_all(DEVICES); *file; file++) {
		const char *device = parent(*file);

		if (kind_of(device)->model && lacks_tty(device) && strcmp(device, explained) != 0)
			explain_no_tty(VERDICT_WARNING, device, "", "");
	}
	return *explained;
}
