// SPDX-License-Identifier: GPL-2.0
/* A serdev controller with a DE pin, active low, that takes real time to send. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/serdev.h>

#include "uart.h"

#define UARTS 2
#define TURNAROUND_US 3000
#define SC1602_START 0xef
#define SC1602_STOP 0xea
#define SC1602_REPLY 0xee

struct uart {
	struct serdev_controller *controller;
	struct gpio_chip chip;
	struct work_struct reply;

	struct mutex lock; /* protects what follows */
	bool open, selected;
	u8 last;
	ktime_t idle_at;
	struct test_mood mood;
	struct test_wire wire;
};

static struct uart uarts[UARTS];

static struct uart *uart_of(struct serdev_controller *controller)
{
	return *(struct uart **)serdev_controller_get_drvdata(controller);
}

static void sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

void test_uart_receive(unsigned int index, const u8 *bytes, size_t len)
{
	struct uart *uart = &uarts[index];

	mutex_lock(&uart->lock);
	if (uart->open)
		serdev_controller_receive_buf(uart->controller, bytes, len);
	mutex_unlock(&uart->lock);
}
EXPORT_SYMBOL_GPL(test_uart_receive);

/* A reply under DE is lost. */
static void send_reply(struct work_struct *work)
{
	struct uart *uart = container_of(work, struct uart, reply);
	u8 reply[] = { 0, SC1602_REPLY, uart->mood.answers_for };

	sleep_until(ktime_add_us(uart->idle_at, TURNAROUND_US));
	if (!READ_ONCE(uart->wire.de))
		test_uart_receive(uart - uarts, reply, sizeof(reply));
}

static void take_byte(struct uart *uart, u8 byte)
{
	struct test_wire *wire = &uart->wire;
	bool started = uart->last == SC1602_START && byte == uart->mood.answers_for;

	if (wire->len < sizeof(wire->bytes))
		wire->bytes[wire->len++] = byte;
	wire->undriven += !wire->de;
	uart->idle_at = ktime_add_ns(uart->idle_at, NSEC_PER_SEC / 10 / wire->baud *
							    (100 + uart->mood.slow_percent));
	if (started || (uart->selected && byte == SC1602_STOP)) {
		uart->selected = started;
		schedule_work(&uart->reply);
	}
	uart->last = byte;
}

static int write_buf(struct serdev_controller *controller, const unsigned char *bytes, size_t len)
{
	struct uart *uart = uart_of(controller);
	ktime_t now = ktime_get();

	mutex_lock(&uart->lock);
	if (uart->wire.len)
		uart->wire.shortest_gap_ns = min(uart->wire.shortest_gap_ns, now - uart->idle_at);
	uart->idle_at = max(uart->idle_at, now);
	for (size_t i = 0; i < len && !uart->mood.stuck; i++)
		take_byte(uart, bytes[i]);
	mutex_unlock(&uart->lock);
	return len;
}

static void wait_until_sent(struct serdev_controller *controller, long timeout)
{
	if (uart_of(controller)->mood.stuck)
		schedule_timeout_uninterruptible(timeout);
	else
		sleep_until(uart_of(controller)->idle_at);
}

static unsigned int set_baudrate(struct serdev_controller *controller, unsigned int baud)
{
	uart_of(controller)->wire.baud = baud;
	return baud;
}

static void set_flow_control(struct serdev_controller *controller, bool enable)
{
	uart_of(controller)->wire.flow_control = enable;
}

static void set_open(struct uart *uart, bool open)
{
	mutex_lock(&uart->lock);
	uart->open = open;
	uart->wire.flow_control = true;
	mutex_unlock(&uart->lock);
}

static int uart_open(struct serdev_controller *controller)
{
	set_open(uart_of(controller), true);
	return 0;
}

static void uart_close(struct serdev_controller *controller)
{
	set_open(uart_of(controller), false);
}

static const struct serdev_controller_ops ops = {
	.write_buf = write_buf,
	.wait_until_sent = wait_until_sent,
	.set_baudrate = set_baudrate,
	.set_flow_control = set_flow_control,
	.open = uart_open,
	.close = uart_close,
};

static void set_pin(struct gpio_chip *chip, unsigned int line, int level)
{
	struct uart *uart = gpiochip_get_data(chip);

	mutex_lock(&uart->lock);
	uart->wire.de_rises += !level && !uart->wire.de;
	uart->wire.cut_off += level && ktime_before(ktime_get(), uart->idle_at);
	uart->wire.de = !level;
	mutex_unlock(&uart->lock);
}

static int direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_pin(chip, line, level);
	return 0;
}

struct device *test_uart_client(unsigned int index)
{
	return &uarts[index].controller->serdev->dev;
}
EXPORT_SYMBOL_GPL(test_uart_client);

void test_uart_set(unsigned int index, struct test_mood mood)
{
	struct uart *uart = &uarts[index];

	mutex_lock(&uart->lock);
	uart->mood = mood;
	uart->wire.len = 0;
	uart->wire.de_rises = 0;
	uart->wire.undriven = 0;
	uart->wire.cut_off = 0;
	uart->wire.shortest_gap_ns = S64_MAX;
	mutex_unlock(&uart->lock);
}
EXPORT_SYMBOL_GPL(test_uart_set);

void test_uart_look(unsigned int index, struct test_wire *wire)
{
	mutex_lock(&uarts[index].lock);
	*wire = uarts[index].wire;
	mutex_unlock(&uarts[index].lock);
}
EXPORT_SYMBOL_GPL(test_uart_look);

static int probe(struct platform_device *device)
{
	int index = of_alias_get_id(device->dev.of_node, "serial"), ret;
	struct uart *uart;

	if (index < 0 || index >= UARTS)
		return -EINVAL;
	uart = &uarts[index];
	mutex_init(&uart->lock);
	INIT_WORK(&uart->reply, send_reply);
	uart->chip = (struct gpio_chip){
		.parent = &device->dev,
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.set = set_pin,
		.direction_output = direction_output,
	};
	ret = devm_gpiochip_add_data(&device->dev, &uart->chip, uart);
	if (ret)
		return ret;

	uart->controller = serdev_controller_alloc(&device->dev, sizeof(struct uart *));
	if (!uart->controller)
		return -ENOMEM;
	*(struct uart **)serdev_controller_get_drvdata(uart->controller) = uart;
	uart->controller->ops = &ops;
	return serdev_controller_add(uart->controller);
}

static const struct of_device_id of_match[] = { { .compatible = "lcdbus-test-uart" }, {} };

static struct platform_driver driver = {
	.driver = { .name = "lcdbus-test-uart", .of_match_table = of_match },
	.probe = probe,
};

/* With no exit, it stays until the test kernel ends. */
static int __init uart_init(void)
{
	return platform_driver_register(&driver);
}
module_init(uart_init);

MODULE_DESCRIPTION("A UART for testing lcdbus");
MODULE_LICENSE("GPL");
