// SPDX-License-Identifier: GPL-2.0
/* The serdev driver, and the thread that gives the port to lcdd or to the painter. */
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "painter.h"
#include "port.h"

/* After an error, so that a dead UART costs little and logs less. */
#define RETRY_DELAY (2 * HZ)

struct lcdbus_serdev {
	struct lcdbus_port port;
	struct lcdbus_bus *bus;
	struct task_struct *thread;
	struct completion stopped;

	/* The thread's own. */
	unsigned int handovers; /* as last seen */
	bool painting;
	struct lcdbus_transfer transfer;
	struct lcdbus_result result;
	struct lcdbus_painter *painter;
};

static struct lcdbus_serdev *from_serdev(struct serdev_device *serdev)
{
	return container_of(serdev_device_get_drvdata(serdev), struct lcdbus_serdev, port);
}

static bool is_called_away(struct lcdbus_serdev *self)
{
	return READ_ONCE(self->port.stopping) || READ_ONCE(self->bus->handovers) != self->handovers;
}

static bool has_work(struct lcdbus_serdev *self)
{
	if (is_called_away(self))
		return true;
	if (self->painting)
		return READ_ONCE(self->bus->unpainted);
	return READ_ONCE(self->bus->stage) == LCDBUS_STAGE_QUEUED;
}

static bool paint(struct lcdbus_serdev *self, bool last)
{
	if (!lcdbus_painter_next(self->painter, &self->transfer, last))
		return false;
	lcdbus_port_transfer(&self->port, &self->transfer, &self->result);
	if (!self->result.error) {
		lcdbus_painter_done(self->painter, &self->transfer, &self->result);
		return true;
	}
	wait_event_idle_timeout(self->bus->work, is_called_away(self), RETRY_DELAY);
	lcdbus_painter_reset(self->painter, self->bus);
	return true;
}

static bool serve_lcdd(struct lcdbus_serdev *self)
{
	struct lcdbus_bus *bus = self->bus;
	bool queued;

	spin_lock(&bus->lock);
	queued = bus->stage == LCDBUS_STAGE_QUEUED && bus->handovers == self->handovers;
	if (queued) {
		self->transfer = bus->transfer;
		bus->stage = LCDBUS_STAGE_RUNNING;
	}
	spin_unlock(&bus->lock);
	if (!queued)
		return false;

	lcdbus_port_transfer(&self->port, &self->transfer, &self->result);

	/* If lcdd has left meanwhile, the stage has moved on and nobody wants the result. */
	spin_lock(&bus->lock);
	if (bus->stage == LCDBUS_STAGE_RUNNING) {
		bus->result = self->result;
		bus->stage = LCDBUS_STAGE_DONE;
	}
	spin_unlock(&bus->lock);
	wake_up_interruptible(&bus->wait);
	return true;
}

static void change_hands(struct lcdbus_serdev *self)
{
	struct lcdbus_bus *bus = self->bus;

	if (self->painting)
		paint(self, true);
	spin_lock(&bus->lock);
	self->handovers = bus->handovers;
	self->painting = !bus->claimed;
	spin_unlock(&bus->lock);
	if (self->painting)
		lcdbus_painter_reset(self->painter, bus);
}

static int run(void *data)
{
	struct lcdbus_serdev *self = data;
	struct lcdbus_bus *bus = self->bus;

	/* A late DE talks over a reply. The thread sleeps nearly all the time. */
	sched_set_fifo_low(current);
	change_hands(self);
	while (!READ_ONCE(self->port.stopping)) {
		if (is_called_away(self))
			change_hands(self);
		if (self->painting ? paint(self, false) : serve_lcdd(self))
			continue;
		if (!self->port.driving)
			wait_event_idle(bus->work, has_work(self));
		else if (wait_event_hrtimeout(bus->work, has_work(self),
					      ns_to_ktime(LCD_HOLD_US * NSEC_PER_USEC)))
			lcdbus_port_rest(&self->port);
	}
	if (self->painting)
		paint(self, true);
	lcdbus_port_rest(&self->port);
	kthread_complete_and_exit(&self->stopped, 0);
}

/* Not by kthread_stop(), whose signal would end the wait for the last stop bit. */
static void stop_thread(void *data)
{
	struct lcdbus_serdev *self = data;

	if (!self->thread)
		return;
	lcdbus_port_stop(&self->port);
	wake_up(&self->bus->work);
	wait_for_completion(&self->stopped);
	self->thread = NULL;
}

static void free_painter(void *painter)
{
	kvfree(painter);
}

static void remove_bus(void *bus)
{
	lcdbus_bus_remove(bus);
	lcdbus_bus_put(bus);
}

static void destroy_busdev(void *busdev)
{
	lcdbus_busdev_destroy(busdev);
}

static int add_bus(struct lcdbus_serdev *self, struct device *dev, int number)
{
	struct lcdbus_bus *bus = lcdbus_bus_create(dev);
	int ret = bus ? devm_add_action_or_reset(dev, remove_bus, bus) : -ENOMEM;

	if (ret)
		return ret;
	self->bus = bus;
	snprintf(bus->name, sizeof(bus->name), "lcdbus%d", number);
	of_property_read_u32(dev->of_node, "current-speed", &bus->baud);
	of_property_read_u32(dev->of_node, "byte-gap-us", &bus->gap_us);
	if (bus->gap_us > LCDBUS_GAP_MAX_US)
		return dev_err_probe(dev, -EINVAL, "byte-gap-us is at most %d\n",
				     LCDBUS_GAP_MAX_US);
	lcdbus_devicetree_populate(bus);
	if (!lcdbus_bus_used(bus))
		return dev_err_probe(dev, -ENODEV,
				     "no usable display; add a child node for each\n");
	return 0;
}

static int probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct lcdbus_serdev *self = devm_kzalloc(dev, sizeof(*self), GFP_KERNEL);
	struct task_struct *thread;
	struct device *busdev;
	int ret, number;

	if (!self)
		return -ENOMEM;
	init_completion(&self->stopped);
	self->painter = kvzalloc(sizeof(*self->painter), GFP_KERNEL);
	if (!self->painter)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, free_painter, self->painter);
	if (ret)
		return ret;

	number = lcdbus_devicetree_number(dev->of_node);
	if (number >= LCDBUS_BUSES)
		return dev_err_probe(dev, -ENOSPC, "more than %d buses\n", LCDBUS_BUSES);
	ret = lcdbus_port_open(&self->port, serdev);
	if (ret)
		return ret;
	ret = add_bus(self, dev, number);
	if (ret)
		return ret;

	thread = kthread_run(run, self, "%s", self->bus->name);
	if (IS_ERR(thread))
		return PTR_ERR(thread);
	self->thread = thread;
	ret = devm_add_action_or_reset(dev, stop_thread, self);
	if (ret)
		return ret;

	busdev = lcdbus_busdev_create(self->bus, LCDBUS_MINOR_BUS + number);
	return PTR_ERR_OR_ZERO(busdev) ?: devm_add_action_or_reset(dev, destroy_busdev, busdev);
}

/* A transmitter left on would jam the line while the host is down. */
static void shutdown(struct device *dev)
{
	stop_thread(from_serdev(to_serdev_device(dev)));
}

static const struct of_device_id of_match[] = { { .compatible = LCDBUS_COMPATIBLE }, {} };
MODULE_DEVICE_TABLE(of, of_match);

struct serdev_device_driver lcdbus_serdev_driver = {
	.driver = {
		.name = "lcdbus",
		.of_match_table = of_match,
		.shutdown = shutdown,
	},
	.probe = probe,
};
