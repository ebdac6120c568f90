// SPDX-License-Identifier: GPL-2.0
/* What else may be on a bus's UART, and whether its clock holds. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "boot.h"
#include "checks.h"

static bool is_pl011(const struct uart *uart)
{
	return property_has(uart->node, "compatible", "arm,pl011") ||
	       property_has(uart->node, "compatible", "arm,pl011-axi");
}

/* @name is a console's: a tty, or one of the firmware's aliases. */
static bool is_console_on(const struct uart *uart, const char *name)
{
	if (!strncmp(name, "serial", 6))
		return uart->node[0] &&
		       property_has(DEVICETREE "/aliases", name, uart->node + strlen(DEVICETREE));
	if (uart->tty[0])
		return !strcmp(name, uart->tty);
	/* A serdev port has no tty, so its name is of the UART's kind, yet missing from the class. */
	return !strncmp(name, is_pl011(uart) ? "ttyAMA" : "ttyS", 4) &&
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
	const char *cmdline = boot_cmdline();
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
	if (boot_number("force_turbo") == 1 || boot_number("core_freq") == 250 ||
	    (boot_number("core_freq") > 0 &&
	     boot_number("core_freq") == boot_number("core_freq_min")) ||
	    (boot_number("enable_uart") == 1 && is_console_on(uart, "serial0"))) {
		finding(VERDICT_OK, "clock", NULL, "the mini UART's clock is fixed");
		return;
	}
	/* A Pi 4 cannot run its core at 250 MHz, and has four more UARTs. */
	if (boot_family() < 4)
		snprintf(fix, sizeof(fix), "add core_freq=250 to %s, or use uart0, and reboot",
			 boot_config());
	else
		snprintf(fix, sizeof(fix), "%suse uart=0 or uart=2 to 5 in %s, and reboot",
			 is_console_on(uart, "serial0") ? "add enable_uart=1, or " : "",
			 boot_config());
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

static unsigned int check_buses_at(const char *pattern, bool *explained)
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
		check_uart(&uart);
		if (node_enabled(uart.node)) {
			finding(VERDICT_OK, "overlay", NULL, "the devicetree has a bus on %s",
				uart.node + strlen(DEVICETREE));
			count++;
			continue;
		}
		finding(VERDICT_PROBLEM, "overlay",
			"remove what disables it, such as enable_uart=0 or a later overlay (the mini UART needs enable_uart=1), and reboot",
			"the bus is on %s, but that UART is disabled",
			uart.node + strlen(DEVICETREE));
		*explained = true;
	}
	globfree(&found);
	return count;
}

static void explain_no_bus(void)
{
	char fix[2 * NAME_SIZE], named[NAME_SIZE], right[32];

	snprintf(named, sizeof(named), "%s", boot_value("dtoverlay", "lcdbus-pi"));
	named[strcspn(named, ",: ")] = '\0';
	snprintf(right, sizeof(right), "lcdbus-pi%d", boot_family() ?: 4);
	if (!*named && access(rooted("%s", boot_config()), F_OK))
		snprintf(fix, sizeof(fix),
			 "add a [bus] to " CONFIG_DEFAULT ", or a bus to this board's devicetree");
	else if (!*named)
		snprintf(
			fix, sizeof(fix),
			"add a line such as dtoverlay=%s,addr=3,size=20x4 to %s, under [all], and reboot; or a [bus] to " CONFIG_DEFAULT,
			right, boot_config());
	else if (boot_family() && strcmp(named, right) != 0)
		snprintf(fix, sizeof(fix), "this board needs %s in place of %.32s; then reboot",
			 right, named);
	else if (access(rooted("%s", boot_overlay(named)), F_OK))
		snprintf(
			fix, sizeof(fix),
			"%s is missing: run install-overlays, from /usr/share/lcdbus or /usr/local/share/lcdbus, and reboot",
			boot_overlay(named));
	else
		snprintf(
			fix, sizeof(fix),
			"reboot; then check the line's parameters, and its length of 98 characters at most");

	if (*named)
		finding(VERDICT_PROBLEM, "overlay", fix,
			"%s names an overlay, but the devicetree has no bus", boot_config());
	else
		finding(VERDICT_PROBLEM, "overlay", fix,
			"there is no bus, in the devicetree or the config");
}

unsigned int check_devicetree(bool explained)
{
	char pattern[NAME_SIZE];
	unsigned int count = 0;

	/* A bus is the child of a UART, which the Pi 5 has four levels down. */
	for (int depth = 2; depth <= 7; depth++) {
		snprintf(pattern, sizeof(pattern), DEVICETREE "%.*s/compatible", 2 * depth,
			 "/*/*/*/*/*/*/*");
		count += check_buses_at(pattern, &explained);
	}
	if (!count && !explained)
		explain_no_bus();
	return count;
}
