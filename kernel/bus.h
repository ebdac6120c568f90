/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_BUS_H
#define LCDBUS_BUS_H

#include <linux/kref.h>

#include "display.h"

enum lcdbus_stage {
	LCDBUS_STAGE_IDLE,
	LCDBUS_STAGE_QUEUED,
	LCDBUS_STAGE_RUNNING,
	LCDBUS_STAGE_DONE,
};

/* The displays of one line, and lcdd's transfer on its way to the port. */
struct lcdbus_bus {
	struct kref ref;
	char name[LCDBUS_NAME_SIZE];
	struct device *parent; /* NULL without a port, as are baud and gap_us */
	u32 baud, gap_us;

	/* Atomic bits, one for each slot: changed since lcdd, or the painter, last looked. */
	unsigned long changed, unpainted;
	wait_queue_head_t wait; /* lcdd's */
	wait_queue_head_t work; /* the port's thread's */

	struct mutex slots_lock; /* protects displays; taken before a display's lock */
	struct lcdbus_display *displays[LCDBUS_SLOTS];

	spinlock_t lock; /* protects what follows */
	bool gone;
	bool claimed;
	unsigned int handovers;
	enum lcdbus_stage stage;
	struct lcdbus_transfer transfer;
	struct lcdbus_result result;
};

struct lcdbus_bus *lcdbus_bus_create(struct device *parent);
void lcdbus_bus_put(struct lcdbus_bus *bus);
/* Remove every display, and fail all later calls with -ENODEV. */
void lcdbus_bus_remove(struct lcdbus_bus *bus);

/* Say that @spec's number, or with @label its label, is @holder's. */
void lcdbus_explain_clash(const struct lcdbus_spec *spec, bool label, const char *holder,
			  struct lcd_why *why);
/* On failure, @why has the reason. */
int lcdbus_bus_add_display(struct lcdbus_bus *bus, struct lcdbus_add *add, struct lcd_why *why);
int lcdbus_bus_remove_display(struct lcdbus_bus *bus, u32 slot);
/* Returns a reference to drop with put_device(), or NULL. */
struct lcdbus_display *lcdbus_bus_display(struct lcdbus_bus *bus, u32 slot);
u32 lcdbus_bus_used(struct lcdbus_bus *bus);
/* Callable in any context. */
void lcdbus_bus_changed(struct lcdbus_bus *bus, unsigned int slot);
void lcdbus_bus_report(struct lcdbus_bus *bus, u32 slot, enum lcdbus_report_kind kind, u32 value);

/* busdev.c: /dev/lcdbusN, or with @bus NULL /dev/lcdbus-control. */
struct device *lcdbus_busdev_create(struct lcdbus_bus *bus, unsigned int minor);
void lcdbus_busdev_destroy(struct device *dev);

/* devicetree.c */
#define LCDBUS_COMPATIBLE "serial-lcd-bus"
int lcdbus_devicetree_number(const struct device_node *bus);
void lcdbus_devicetree_populate(struct lcdbus_bus *bus);

/* serdev.c */
extern struct serdev_device_driver lcdbus_serdev_driver;

#endif
