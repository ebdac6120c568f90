/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_BUSDEV_H
#define LCDBUS_BUSDEV_H

#include "bus.h"

/* /dev/lcdbusN, or with @bus NULL /dev/lcdbus-control. */
struct device *lcdbus_busdev_create(struct lcdbus_bus *bus, unsigned int minor);
void lcdbus_busdev_destroy(struct device *dev);

#endif
