/* SPDX-License-Identifier: GPL-2.0 */
/* What all devices of the module share. */
#ifndef LCDBUS_CLASS_H
#define LCDBUS_CLASS_H

#include <linux/device.h>
#include <linux/workqueue.h>

#include "uapi/lcdbus.h"

/* A display's minor is its number. */
#define LCDBUS_BUSES 16
#define LCDBUS_MINOR_BUS (LCDBUS_NUMBER_MAX + 1)
#define LCDBUS_MINOR_CONTROL (LCDBUS_MINOR_BUS + LCDBUS_BUSES)

extern dev_t lcdbus_devt;
extern struct class lcdbus_class;
extern struct workqueue_struct *lcdbus_workqueue;

int lcdbus_class_init(void);
void lcdbus_class_exit(void);

#endif
