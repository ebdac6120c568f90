/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_SYSFS_H
#define LCDBUS_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group *lcdbus_display_groups[];

#endif
