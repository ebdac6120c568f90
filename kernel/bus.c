// SPDX-License-Identifier: GPL-2.0
/* The slots of a bus. */
#include <linux/nospec.h>
#include <linux/slab.h>

#include "bus.h"

struct lcdbus_bus *lcdbus_bus_create(struct device *parent)
{
	struct lcdbus_bus *bus = kzalloc(sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return NULL;
	kref_init(&bus->ref);
	bus->parent = parent;
	strscpy(bus->name, "lcdd.conf", sizeof(bus->name));
	init_waitqueue_head(&bus->wait);
	init_waitqueue_head(&bus->work);
	mutex_init(&bus->slots_lock);
	spin_lock_init(&bus->lock);
	return bus;
}

static void release(struct kref *ref)
{
	struct lcdbus_bus *bus = container_of(ref, struct lcdbus_bus, ref);

	mutex_destroy(&bus->slots_lock);
	kfree(bus);
}

void lcdbus_bus_put(struct lcdbus_bus *bus)
{
	kref_put(&bus->ref, release);
}

void lcdbus_bus_remove(struct lcdbus_bus *bus)
{
	spin_lock(&bus->lock);
	bus->gone = true;
	spin_unlock(&bus->lock);
	wake_up_interruptible(&bus->wait);
	for (u32 slot = 0; slot < LCDBUS_SLOTS; slot++)
		lcdbus_bus_remove_display(bus, slot);
}

void lcdbus_explain_clash(const struct lcdbus_spec *spec, bool label, const char *holder,
			  struct lcd_why *why)
{
	if (label)
		snprintf(why->text, sizeof(why->text),
			 "the label %s is already on %s; give each display its own", spec->label,
			 holder);
	else
		snprintf(why->text, sizeof(why->text),
			 "lcd%u is already %s; give one of them another number with an lcdN alias",
			 spec->number, holder);
}

static int explain(const struct lcdbus_add *add, int error, struct lcd_why *why)
{
	if (error == -EEXIST || error == -ENOTUNIQ)
		lcdbus_explain_clash(&add->spec, error == -ENOTUNIQ, add->holder, why);
	else
		snprintf(why->text, sizeof(why->text), "error %d", error);
	return error;
}

static int add_locked(struct lcdbus_bus *bus, struct lcdbus_add *add, struct lcd_why *why)
{
	struct lcdbus_display *display = bus->displays[add->slot];

	if (display)
		return lcdbus_display_respec(display, &add->spec);
	for (u32 slot = 0; slot < LCDBUS_SLOTS; slot++)
		if (bus->displays[slot] &&
		    !lcd_spec_check_pair(&add->spec, &bus->displays[slot]->spec, why))
			return -EINVAL;

	display = lcdbus_display_create(bus, add);
	if (IS_ERR(display))
		return explain(add, PTR_ERR(display), why);
	bus->displays[add->slot] = display;
	lcdbus_bus_changed(bus, add->slot);
	return 0;
}

int lcdbus_bus_add_display(struct lcdbus_bus *bus, struct lcdbus_add *add, struct lcd_why *why)
{
	int ret;

	if (!lcd_spec_check(&add->spec, why))
		return -EINVAL;
	if (add->slot >= LCDBUS_SLOTS) {
		snprintf(why->text, sizeof(why->text), "a bus holds %d displays", LCDBUS_SLOTS);
		return -EINVAL;
	}
	mutex_lock(&bus->slots_lock);
	ret = add_locked(bus, add, why);
	mutex_unlock(&bus->slots_lock);
	return ret;
}

int lcdbus_bus_remove_display(struct lcdbus_bus *bus, u32 slot)
{
	struct lcdbus_display *display;

	if (slot >= LCDBUS_SLOTS)
		return -EINVAL;
	mutex_lock(&bus->slots_lock);
	display = bus->displays[slot];
	bus->displays[slot] = NULL;
	if (display)
		lcdbus_display_destroy(display);
	clear_bit(slot, &bus->changed);
	mutex_unlock(&bus->slots_lock);
	return display ? 0 : -ENOENT;
}

struct lcdbus_display *lcdbus_bus_display(struct lcdbus_bus *bus, u32 slot)
{
	struct lcdbus_display *display;

	if (slot >= LCDBUS_SLOTS)
		return NULL;
	mutex_lock(&bus->slots_lock);
	display = bus->displays[array_index_nospec(slot, LCDBUS_SLOTS)];
	if (display)
		get_device(&display->dev);
	mutex_unlock(&bus->slots_lock);
	return display;
}

u32 lcdbus_bus_used(struct lcdbus_bus *bus)
{
	u32 used = 0;

	mutex_lock(&bus->slots_lock);
	for (u32 slot = 0; slot < LCDBUS_SLOTS; slot++)
		if (bus->displays[slot])
			used |= BIT(slot);
	mutex_unlock(&bus->slots_lock);
	return used;
}

void lcdbus_bus_changed(struct lcdbus_bus *bus, unsigned int slot)
{
	set_bit(slot, &bus->changed);
	set_bit(slot, &bus->unpainted);
	wake_up_interruptible(&bus->wait);
	wake_up(&bus->work);
}

void lcdbus_bus_report(struct lcdbus_bus *bus, u32 slot, enum lcdbus_report_kind kind, u32 value)
{
	struct lcdbus_report report = { .slot = slot, .kind = kind, .value = value };
	struct lcdbus_display *display = lcdbus_bus_display(bus, slot);

	if (!display)
		return;
	lcdbus_display_report(display, &report);
	put_device(&display->dev);
}
