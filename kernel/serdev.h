/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_SERDEV_H
#define LCDBUS_SERDEV_H

#include <linux/serdev.h>

extern struct serdev_device_driver lcdbus_serdev_driver;

#endif
