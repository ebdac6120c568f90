/* SPDX-License-Identifier: GPL-2.0 */
/* The checks of ports and nodes */
#ifndef LCDCTL_DOCTOR_CHECKS_H
#define LCDCTL_DOCTOR_CHECKS_H

#include "files.h"
#include "finding.h"
#include "lib/config/config.h"

/* The UART of a bus. */
struct uart {
	char node[NAME_SIZE]; /* its folder in the devicetree, if it has one */
	char tty[NAME_MAX + 1]; /* such as ttyAMA0; empty under serdev, which has none */
};

void check_uart(const struct uart *uart);
/* Returns the number of buses in the devicetree. Unless @explained, none is a problem. */
unsigned int check_devicetree(bool explained);
void check_module(unsigned int devicetree_buses);
void check_tty(const char *bus, const char *path);
void check_nodes(void);
void check_lcdproc(void);
/* Returns whether it has found any. */
bool check_usb_displays(const struct config *config);

#endif
