// SPDX-License-Identifier: GPL-2.0
/* A transfer: DE up, send, sleep the wire time, make sure, DE down, listen. */
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "compat.h"
#include "port.h"

/* A UART that is this far behind the computed time has stopped. */
#define STALL_TIMEOUT (HZ / 2)

static LCDBUS_RECEIVED receive(struct serdev_device *serdev, const u8 *bytes, size_t len)
{
	struct lcdbus_port *port = serdev_device_get_drvdata(serdev);

	spin_lock(&port->lock);
	if (port->listening && lcd_reply_feed(&port->reply, bytes, len)) {
		port->listening = false;
		wake_up(&port->wait);
	}
	spin_unlock(&port->lock);
	return len;
}

static const struct serdev_device_ops serdev_ops = {
	.receive_buf = receive,
	.write_wakeup = serdev_device_write_wakeup,
};

int lcdbus_port_open(struct lcdbus_port *port, struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	int ret;

	port->serdev = serdev;
	init_waitqueue_head(&port->wait);
	spin_lock_init(&port->lock);

	/* First, since opening a UART may put a stray byte on the line. */
	port->de = devm_gpiod_get_optional(dev, "de", GPIOD_OUT_LOW);
	if (IS_ERR(port->de))
		return dev_err_probe(dev, PTR_ERR(port->de), "cannot get the pin of de-gpios\n");

	serdev_device_set_drvdata(serdev, port);
	serdev_device_set_client_ops(serdev, &serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");
	serdev_device_set_flow_control(serdev, false);
	return 0;
}

static void sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

int lcdbus_port_rest(struct lcdbus_port *port)
{
	unsigned long deadline;
	int ret = 0;

	if (!port->driving)
		return 0;
	/* The wait below polls by jiffies, so it is prompt only when there is nothing left. */
	sleep_until(port->idle_at);
	deadline = jiffies + STALL_TIMEOUT;
	serdev_device_wait_until_sent(port->serdev, STALL_TIMEOUT);
	if (time_after_eq(jiffies, deadline)) {
		serdev_device_write_flush(port->serdev);
		ret = -ETIMEDOUT;
	}
	gpiod_set_value_cansleep(port->de, 0);
	port->driving = false;
	return ret;
}

static int send(struct lcdbus_port *port, const struct lcdbus_transfer *transfer)
{
	u64 byte_ns = lcd_byte_ns(transfer->baud, 1);
	size_t step = transfer->gap_us ? 1 : transfer->len;

	for (size_t done = 0; done < transfer->len; done += step) {
		ssize_t written;

		if (done && READ_ONCE(port->stopping))
			return -ESHUTDOWN;
		sleep_until(port->quiet_until);
		if (!port->driving)
			gpiod_set_value_cansleep(port->de, 1);
		port->driving = true;

		written = serdev_device_write(port->serdev, transfer->bytes + done, step,
					      STALL_TIMEOUT);
		if (written != step) {
			serdev_device_write_flush(port->serdev);
			return written < 0 ? written : -ETIMEDOUT;
		}
		/* Counted from after the write, so that it is never early. */
		port->idle_at = ktime_add_ns(max(port->idle_at, ktime_get()), step * byte_ns);
		if (transfer->gap_us)
			port->quiet_until = ktime_add_us(port->idle_at, transfer->gap_us);
	}
	return 0;
}

static int set_baud(struct lcdbus_port *port, u32 baud)
{
	int ret;

	if (baud == port->baud)
		return 0;
	ret = lcdbus_port_rest(port);
	if (ret)
		return ret;
	if (!serdev_device_set_baudrate(port->serdev, baud))
		return -EINVAL;
	port->baud = baud;
	return 0;
}

void lcdbus_port_transfer(struct lcdbus_port *port, const struct lcdbus_transfer *transfer,
			  struct lcdbus_result *result)
{
	ktime_t earlier_end = port->idle_at, end;
	int ret = set_baud(port, transfer->baud);

	/* A fast reply may come before this thread wakes to lower DE. */
	spin_lock(&port->lock);
	lcd_reply_start(&port->reply, transfer);
	port->listening = transfer->window_us;
	spin_unlock(&port->lock);

	if (!ret)
		ret = send(port, transfer);
	if (!ret && transfer->flags & LCDBUS_TRANSFER_HOLD && transfer->len) {
		end = port->idle_at;
		sleep_until(max(earlier_end, ktime_sub_us(end, LCD_LEAD_US)));
	} else {
		int stalled = lcdbus_port_rest(port);

		ret = ret ?: stalled;
		end = ktime_get();
	}
	if (transfer->pause_us)
		port->quiet_until = max(port->quiet_until, ktime_add_us(end, transfer->pause_us));
	if (!ret && transfer->window_us)
		wait_event_hrtimeout(port->wait,
				     !READ_ONCE(port->listening) || READ_ONCE(port->stopping),
				     ns_to_ktime((u64)transfer->window_us * NSEC_PER_USEC));

	spin_lock(&port->lock);
	port->listening = false;
	*result = port->reply.result;
	spin_unlock(&port->lock);
	result->error = ret;
	if (ret == -ETIMEDOUT)
		dev_err_ratelimited(&port->serdev->dev, "the UART does not send\n");
}

void lcdbus_port_stop(struct lcdbus_port *port)
{
	WRITE_ONCE(port->stopping, true);
	wake_up(&port->wait);
}
