/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_PORT_H
#define LCDBUS_PORT_H

#include <linux/ktime.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "core/wire.h"

/* A UART and its DE pin. One thread alone transfers on it. */
struct lcdbus_port {
	struct serdev_device *serdev;
	struct gpio_desc *de;
	u32 baud;
	bool driving;
	ktime_t idle_at; /* when the last stop bit leaves, by computation */
	ktime_t quiet_until; /* the end of a pause */
	bool stopping;

	wait_queue_head_t wait; /* for the reply, or stopping */
	spinlock_t lock; /* protects what follows */
	bool listening;
	struct lcd_reply reply;
};

/* The port is the serdev's driver data, and is closed with the driver's other resources. */
int lcdbus_port_open(struct lcdbus_port *port, struct serdev_device *serdev);
/* Leaves DE up if the transfer asks for that: transfer again, or rest. */
void lcdbus_port_transfer(struct lcdbus_port *port, const struct lcdbus_transfer *transfer,
			  struct lcdbus_result *result);
/* Wait for the last stop bit, and lower DE. */
int lcdbus_port_rest(struct lcdbus_port *port);
/* From any thread: make long transfers end early. */
void lcdbus_port_stop(struct lcdbus_port *port);

#endif
