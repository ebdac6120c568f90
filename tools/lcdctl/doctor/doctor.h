/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include <glob.h>
#include <limits.h>

#include "../../../daemon/config/config.h"
#include "../lcdctl.h"

enum verdict {
	VERDICT_OK,
	VERDICT_WARNING,
	VERDICT_PROBLEM
};

#define NAME_SIZE 512

/* The UART of a bus. */
struct uart {
	char node[NAME_SIZE]; /* its folder in the devicetree, if it has one */
	char tty[NAME_MAX + 1]; /* such as ttyAMA0; empty under serdev, which has none */
};

/* @fix is NULL for what is ok. */
void finding(enum verdict verdict, const char *check, const char *fix, const char *format, ...)
	__printf(4, 5);

/* files.c. Paths are those of the system under examination, which --root may move. */
const char *rooted(const char *format, ...) __printf(1, 2);
const char *unrooted(const char *path);
/* The content, in a buffer that the next call reuses; "" if there is none. */
const char *content(const char *format, ...) __printf(1, 2);
/* Whether a devicetree property, a list of strings, holds @string. */
bool property_has(const char *node, const char *property, const char *string);
bool node_enabled(const char *node);
size_t find_all(glob_t *found, const char *pattern);
/* config.txt or cmdline.txt, wherever this release of the system keeps it. */
const char *boot_file(const char *name);
/* The value of config.txt's last "@key=VALUE", or -1. */
long boot_setting(const char *key);

void check_uart(const struct uart *uart);
/* Returns the number of buses in the devicetree. */
unsigned int check_devicetree(bool has_ttys);
void check_tty(const struct bus_config *bus);
void check_nodes(void);

#endif
