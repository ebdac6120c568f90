// SPDX-License-Identifier: GPL-2.0
/* What else may be on a bus's UART, and whether its clock holds. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "checks.h"

#define DEVICETREE "/sys/firmware/devicetree/base"

/* @name is a console's: a tty, or one of the firmware's aliases. */
static bool is_console_on(const struct uart *uart, const char *name)
{
	if (!strncmp(name, "serial", 6))
		return uart->node[0] &&
		       property_has(DEVICETREE "/aliases", name, uart->node + strlen(DEVICETREE));
	if (uart->tty[0])
		return !strcmp(name, uart->tty);
	/* A serdev port has no tty, so its name is of the UART's kind, yet missing from the class. */
	return !strncmp(name,
			property_has(uart->node, "compatible", "arm,pl011") ? "ttyAMA" : "ttyS",
			4) &&
	       access(rooted("/sys/class/tty/%s", name), F_OK);
}

static bool find_console(const struct uart *uart, const char *file, char word[NAME_SIZE])
{
	char name[NAME_SIZE];
	int used;

	for (const char *rest = content("%s", file); sscanf(rest, "%511s%n", word, &used) == 1;
	     rest += used)
		if (sscanf(word, "console=%511[^,]", name) == 1 && is_console_on(uart, name))
			return true;
	return false;
}

static void check_console(const struct uart *uart)
{
	const char *cmdline = boot_file("cmdline.txt");
	char word[NAME_SIZE], fix[2 * NAME_SIZE];

	if (find_console(uart, cmdline, word)) {
		snprintf(fix, sizeof(fix), "remove %s from %s, and reboot", word, cmdline);
	} else if (find_console(uart, "/proc/cmdline", word)) {
		snprintf(fix, sizeof(fix), "remove %s from the kernel's command line, and reboot",
			 word);
	} else {
		finding(VERDICT_OK, "console", NULL, "no console is on the UART");
		return;
	}
	finding(VERDICT_PROBLEM, "console", fix, "%s puts a console and a getty on the UART", word);
}

static void check_getty(const struct uart *uart)
{
	char fix[NAME_SIZE];

	snprintf(fix, sizeof(fix), "systemctl disable --now serial-getty@%s.service", uart->tty);
	if (!faccessat(AT_FDCWD,
		       rooted("/etc/systemd/system/getty.target.wants/serial-getty@%s.service",
			      uart->tty),
		       F_OK, AT_SYMLINK_NOFOLLOW))
		finding(VERDICT_PROBLEM, "console", fix, "a getty is enabled on %s", uart->tty);
}

static void check_bluetooth(const struct uart *uart)
{
	char child[2 * NAME_SIZE];

	snprintf(child, sizeof(child), "%s/bluetooth", uart->node);
	if (node_enabled(child))
		finding(VERDICT_PROBLEM, "bluetooth",
			"add dtoverlay=disable-bt to config.txt, or use another UART, and reboot",
			"Bluetooth holds the UART");
	else
		finding(VERDICT_OK, "bluetooth", NULL, "Bluetooth is not on the UART");
}

/* enable_uart fixes the clock only while the mini UART is the primary one, serial0. */
static void check_clock(const struct uart *uart)
{
	char fix[NAME_SIZE];

	if (!property_has(uart->node, "compatible", "brcm,bcm2835-aux-uart"))
		return;
	if (boot_setting("force_turbo") == 1 || boot_setting("core_freq") == 250 ||
	    (boot_setting("core_freq") > 0 &&
	     boot_setting("core_freq") == boot_setting("core_freq_min")) ||
	    (boot_setting("enable_uart") == 1 && is_console_on(uart, "serial0"))) {
		finding(VERDICT_OK, "clock", NULL, "the mini UART's clock is fixed");
		return;
	}
	snprintf(fix, sizeof(fix), "add core_freq=250 to %s, or use uart0, and reboot",
		 boot_file("config.txt"));
	finding(VERDICT_WARNING, "clock", fix,
		"the bus is on the mini UART, whose baud rate follows a free-running core clock");
}

void check_uart(const struct uart *uart)
{
	check_console(uart);
	if (uart->tty[0])
		check_getty(uart);
	if (uart->node[0]) {
		check_bluetooth(uart);
		check_clock(uart);
	}
}

static unsigned int check_buses_at(const char *pattern)
{
	unsigned int count = 0;
	glob_t found;

	for (size_t i = 0, total = find_all(&found, pattern); i < total; i++) {
		struct uart uart = {};

		snprintf(uart.node, sizeof(uart.node), "%s", unrooted(found.gl_pathv[i]));
		*strrchr(uart.node, '/') = '\0';
		if (!property_has(uart.node, "compatible", "serial-lcd-bus") ||
		    !node_enabled(uart.node))
			continue;
		*strrchr(uart.node, '/') = '\0';
		finding(VERDICT_OK, "overlay", NULL, "the devicetree has a bus on %s",
			uart.node + strlen(DEVICETREE));
		check_uart(&uart);
		count++;
	}
	globfree(&found);
	return count;
}

static void explain_no_bus(void)
{
	const char *config = boot_file("config.txt"), *text = content("%s", config);
	char fix[NAME_SIZE];

	if (!strncmp(text, "dtoverlay=lcdbus", 16) || strstr(text, "\ndtoverlay=lcdbus")) {
		finding(VERDICT_PROBLEM, "overlay",
			"reboot; then check that the line has this board's overlay, outside any [filter], and that lcdbus-*.dtbo are in the firmware's overlays folder",
			"%s names an overlay, but the devicetree has no bus", config);
		return;
	}
	snprintf(fix, sizeof(fix), "add a line such as %s to %s and reboot, or a [bus] to %s",
		 "dtoverlay=lcdbus-pi4,addr=3,size=20x4", config, CONFIG_DEFAULT);
	finding(VERDICT_PROBLEM, "overlay", fix,
		"there is no bus, in the devicetree or the config");
}

unsigned int check_devicetree(bool has_ttys)
{
	char pattern[NAME_SIZE];
	unsigned int count = 0;

	/* A bus is the child of a UART, which the Pi 5 has four levels down. */
	for (int depth = 2; depth <= 7; depth++) {
		snprintf(pattern, sizeof(pattern), DEVICETREE "%.*s/compatible", 2 * depth,
			 "/*/*/*/*/*/*/*");
		count += check_buses_at(pattern);
	}
	if (!count && !has_ttys)
		explain_no_bus();
	return count;
}
