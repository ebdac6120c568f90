// SPDX-License-Identifier: GPL-2.0
/* The life of a display, and the publishing of its wanted screen. */
#include <linux/module.h>
#include <linux/slab.h>

#include "bus.h"
#include "gpio.h"

static DEFINE_MUTEX(names_lock); /* protects named */
static LIST_HEAD(named);

static int take_names(struct lcdbus_display *display, char *holder)
{
	const struct lcdbus_spec *spec = &display->spec;
	struct lcdbus_display *other;
	int ret = 0;

	mutex_lock(&names_lock);
	list_for_each_entry(other, &named, link) {
		if (other->spec.number == spec->number)
			ret = -EEXIST;
		else if (spec->label[0] && !strcmp(other->spec.label, spec->label))
			ret = -ENOTUNIQ;
		else
			continue;
		snprintf(holder, LCDBUS_NAME_SIZE, "address %u of %.10s", other->spec.address,
			 other->bus->name);
		break;
	}
	if (!ret)
		list_add(&display->link, &named);
	mutex_unlock(&names_lock);
	return ret;
}

static void drop_names(struct lcdbus_display *display)
{
	mutex_lock(&names_lock);
	list_del(&display->link);
	mutex_unlock(&names_lock);
}

int lcdbus_display_begin(struct lcdbus_display *display)
{
	mutex_lock(&display->lock);
	if (!display->gone)
		return 0;
	mutex_unlock(&display->lock);
	return -ENODEV;
}

void lcdbus_display_commit(struct lcdbus_display *display)
{
	struct lcd_wanted *wanted = &display->wanted;
	u64 now = lcdbus_now(), deadline;

	if (lcd_wanted_publish(wanted, now)) {
		lcdbus_bus_changed(display->bus, display->slot);
		wake_up_interruptible(&display->wait);
	}
	deadline = lcd_wanted_deadline(wanted);
	if (deadline != LCD_NEVER)
		mod_delayed_work(lcdbus_workqueue, &display->timer,
				 msecs_to_jiffies(min_t(u64, deadline - now, INT_MAX)));
	lcdbus_backlight_follow(display);
	if (wanted->glyph_ignored && !display->glyph_logged) {
		dev_info(&display->dev, "%s has no free glyphs; ignoring their definitions\n",
			 display->spec.model);
		display->glyph_logged = true;
	}
	mutex_unlock(&display->lock);
}

static void on_timer(struct work_struct *work)
{
	struct lcdbus_display *display = container_of(work, struct lcdbus_display, timer.work);

	if (!lcdbus_display_begin(display))
		lcdbus_display_commit(display);
}

int lcdbus_display_respec(struct lcdbus_display *display, const struct lcdbus_spec *spec)
{
	int ret;

	if (!lcd_spec_same_display(spec, &display->spec))
		return -EBUSY;
	ret = lcdbus_display_begin(display);
	if (ret)
		return ret;
	display->spec.charset = spec->charset;
	display->spec.flags = spec->flags;
	lcd_screen_recode(&display->wanted.screen, display->wanted.model, spec);
	lcdbus_display_commit(display);
	return 0;
}

void lcdbus_display_state(struct lcdbus_display *display, struct lcdbus_state *state)
{
	memset(state, 0, sizeof(*state));
	state->slot = display->slot;
	mutex_lock(&display->lock);
	state->flags = display->wanted.touched ? 0 : LCDBUS_STATE_UNTOUCHED;
	state->seq = display->wanted.seq;
	state->spec = display->spec;
	state->frame = display->wanted.frame;
	mutex_unlock(&display->lock);
	if (display->gpio)
		lcdbus_gpio_state(display->gpio, state);
}

int lcdbus_display_report(struct lcdbus_display *display, const struct lcdbus_report *report)
{
	bool news = false;
	int ret;

	if (report->kind > LCDBUS_REPORT_FAILED ||
	    (report->kind == LCDBUS_REPORT_PRESENCE && report->value > LCDBUS_PRESENCE_OFFLINE) ||
	    (report->kind == LCDBUS_REPORT_FAILED && (!report->value || report->value > EHWPOISON)))
		return -EINVAL;
	ret = lcdbus_display_begin(display);
	if (ret)
		return ret;

	if (report->kind == LCDBUS_REPORT_SENT) {
		display->sent_seq = report->value;
		wake_up_interruptible(&display->wait);
	} else if (report->kind == LCDBUS_REPORT_PRESENCE) {
		news = display->presence != report->value;
		display->presence = report->value;
	} else if (display->gpio) {
		lcdbus_gpio_report(display->gpio, report);
	}
	if (news)
		sysfs_notify(&display->dev.kobj, NULL, "presence");
	mutex_unlock(&display->lock);
	return 0;
}

static void release(struct device *dev)
{
	struct lcdbus_display *display = to_lcdbus_display(dev);

	lcdbus_bus_put(display->bus);
	mutex_destroy(&display->lock);
	kfree(display->gpio);
	kfree(display->message);
	kfree(display);
}

static const struct device_type display_type = {
	.name = "display",
	.groups = lcdbus_display_groups,
	.release = release,
};

static struct lcdbus_display *allocate(struct lcdbus_bus *bus, const struct lcdbus_add *add)
{
	struct lcdbus_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;
	kref_get(&bus->ref);
	display->bus = bus;
	display->slot = add->slot;
	display->spec = add->spec;
	display->scroll_step_ms = LCD_SCROLL_DEFAULT_MS;
	mutex_init(&display->lock);
	init_waitqueue_head(&display->wait);
	INIT_DELAYED_WORK(&display->timer, on_timer);
	lcd_wanted_init(&display->wanted, &display->spec);

	device_initialize(&display->dev);
	display->dev.class = &lcdbus_class;
	display->dev.type = &display_type;
	display->dev.parent = bus->parent;
	display->dev.devt = lcdbus_devt + add->spec.number;
	cdev_init(&display->cdev, &lcdbus_node_fops);
	display->cdev.owner = THIS_MODULE;
	return display;
}

struct lcdbus_display *lcdbus_display_create(struct lcdbus_bus *bus, struct lcdbus_add *add)
{
	struct lcdbus_display *display = allocate(bus, add);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);
	ret = dev_set_name(&display->dev, "lcd%u", add->spec.number);
	if (!ret)
		ret = take_names(display, add->holder);
	if (ret)
		goto put;
	ret = cdev_device_add(&display->cdev, &display->dev);
	if (ret) {
		drop_names(display);
		goto put;
	}

	ret = lcdbus_backlight_add(display);
	if (!ret && display->wanted.model->family->outputs)
		ret = lcdbus_gpio_add(display);
	if (!ret)
		return display;
	lcdbus_display_destroy(display);
	return ERR_PTR(ret);

put:
	put_device(&display->dev);
	return ERR_PTR(ret);
}

void lcdbus_display_destroy(struct lcdbus_display *display)
{
	mutex_lock(&display->lock);
	display->gone = true;
	mutex_unlock(&display->lock);
	wake_up_interruptible(&display->wait);
	cancel_delayed_work_sync(&display->timer);

	if (display->gpio)
		lcdbus_gpio_remove(display->gpio);
	lcdbus_backlight_remove(display);
	cdev_device_del(&display->cdev, &display->dev);
	drop_names(display);
	put_device(&display->dev);
}
