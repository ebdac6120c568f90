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
/* Returns the number of buses in the devicetree. */
unsigned int check_devicetree(bool has_ttys);
void check_tty(const struct bus_config *bus);
void check_nodes(void);

#endif
