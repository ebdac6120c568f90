/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_DISPLAY_H
#define LCDBUS_DISPLAY_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "core/wanted.h"

/* A display's minor is its number. */
#define LCDBUS_BUSES 16
#define LCDBUS_MINOR_BUS (LCDBUS_NUMBER_MAX + 1)
#define LCDBUS_MINOR_CONTROL (LCDBUS_MINOR_BUS + LCDBUS_BUSES)

extern dev_t lcdbus_devt;
extern struct class lcdbus_class;
extern struct device *lcdbus_control; /* lasts as long as the module */
extern struct workqueue_struct *lcdbus_workqueue;

struct lcdbus_bus;
struct lcdbus_gpio;

/* Lives until it is removed and its last file is closed. */
struct lcdbus_display {
	struct device dev;
	struct cdev cdev;
	struct list_head link;
	struct lcdbus_bus *bus;
	unsigned int slot;
	struct lcdbus_gpio *gpio;
	struct delayed_work timer;
	wait_queue_head_t wait; /* for a new seq or sent_seq, or gone */

	struct mutex lock; /* protects what follows, and the state of each open file */
	bool gone;
	struct lcdbus_spec spec; /* only charset and flags ever change */
	u32 sent_seq;
	enum lcdbus_presence presence;
	struct backlight_device *backlight;
	unsigned int brightness; /* as the backlight class last had it */
	char *message;
	u32 scroll_step_ms;
	bool glyph_logged;
	struct lcd_wanted wanted;
};

#define to_lcdbus_display(device) container_of(device, struct lcdbus_display, dev)

static inline u64 lcdbus_now(void)
{
	return ktime_to_ms(ktime_get());
}

/* On -EEXIST and -ENOTUNIQ, @add->holder names the display in the way. */
struct lcdbus_display *lcdbus_display_create(struct lcdbus_bus *bus, struct lcdbus_add *add);
void lcdbus_display_destroy(struct lcdbus_display *display);

/* Bracket every change of wanted. Beginning fails if the display is gone. */
int lcdbus_display_begin(struct lcdbus_display *display);
void lcdbus_display_commit(struct lcdbus_display *display);

int lcdbus_display_respec(struct lcdbus_display *display, const struct lcdbus_spec *spec);
void lcdbus_display_state(struct lcdbus_display *display, struct lcdbus_state *state);
int lcdbus_display_report(struct lcdbus_display *display, const struct lcdbus_report *report);

/* node.c and sysfs.c */
extern const struct file_operations lcdbus_node_fops;
extern const struct attribute_group *lcdbus_display_groups[];
void lcdbus_display_note_message(struct lcdbus_display *display, const char *text, size_t len);

/* backlight.c */
int lcdbus_backlight_add(struct lcdbus_display *display);
void lcdbus_backlight_remove(struct lcdbus_display *display);
void lcdbus_backlight_follow(struct lcdbus_display *display);

#endif
