/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_DEVICETREE_H
#define LCDBUS_DEVICETREE_H

#include "bus.h"

#define LCDBUS_COMPATIBLE "serial-lcd-bus"

int lcdbus_devicetree_number(const struct device_node *bus);
void lcdbus_devicetree_populate(struct lcdbus_bus *bus);

#endif
