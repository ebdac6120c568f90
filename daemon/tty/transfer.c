// SPDX-License-Identifier: GPL-2.0
/* One transfer on a tty, paced by computed wire time, since few ttys tell the real one. */
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "../../kernel/core/wire.h"
#include "serial.h"

/* A port that is this far behind the computed time has stopped. */
#define STALL_NS (NS_PER_S / 2)
/* Some adapters never say that their transmitter is empty. */
#define SHIFT_OUT_NS (NS_PER_S / 50)

static u64 now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * NS_PER_S + time.tv_nsec;
}

static void sleep_until(u64 ns)
{
	struct timespec time = timespec_of(ns);

	while (now() < ns)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static u64 byte_ns(const struct serial *serial)
{
	return lcd_byte_ns(serial->baud, serial->config.stop_bits);
}

static bool times_de(const struct serial *serial)
{
	return serial->config.de == DE_RTS || serial->config.de == DE_GPIO;
}

/* Wait until the driver holds at most @most bytes. tcdrain() could wait for ever. */
static int drain(struct serial *serial, int most)
{
	u64 deadline = now() + STALL_NS;
	int queued;

	while (!ioctl(serial->fd, TIOCOUTQ, &queued) && queued > most) {
		if (now() > deadline)
			return -ETIMEDOUT;
		sleep_until(now() + byte_ns(serial));
	}
	return 0;
}

static void shift_out(struct serial *serial)
{
	u64 deadline = now() + SHIFT_OUT_NS;
	unsigned int status;

	while (!ioctl(serial->fd, TIOCSERGETLSR, &status) && !(status & TIOCSER_TEMT) &&
	       now() < deadline)
		sleep_until(now() + byte_ns(serial) / 2);
}

int serial_rest(struct serial *serial)
{
	int ret;

	if (!serial->driving)
		return 0;
	sleep_until(serial->idle_at);
	ret = drain(serial, 0);
	if (ret)
		tcflush(serial->fd, TCOFLUSH);
	if (times_de(serial))
		shift_out(serial);
	if (serial->config.lag_us)
		sleep_until(now() + serial->config.lag_us * NS_PER_US);
	serial->driving = false;
	return de_set(serial, false) ?: ret;
}

static int put(struct serial *serial, const u8 *bytes, size_t len)
{
	u64 lead = serial->driving ? 0 : serial->config.lead_us * NS_PER_US;
	int ret = serial->driving ? drain(serial, LCD_SLICE_MAX) : de_set(serial, true);
	ssize_t written;

	serial->driving = true;
	if (ret)
		return ret;
	if (lead && times_de(serial)) {
		sleep_until(now() + lead);
		lead = 0;
	}
	written = write(serial->fd, bytes, len);
	if (written != (ssize_t)len)
		return written < 0 && errno != EAGAIN ? -errno : -ETIMEDOUT;
	serial->idle_at = lcd_later(serial->idle_at, now() + lead) + len * byte_ns(serial);
	return 0;
}

static int send_bytes(struct serial *serial, const struct lcdbus_transfer *transfer)
{
	size_t step = transfer->gap_us ? 1 : transfer->len;
	int ret = 0;

	for (size_t done = 0; done < transfer->len && !ret; done += step) {
		sleep_until(serial->quiet_until);
		ret = put(serial, transfer->bytes + done, step);
		if (transfer->gap_us)
			serial->quiet_until = serial->idle_at + transfer->gap_us * NS_PER_US;
	}
	if (ret)
		tcflush(serial->fd, TCOFLUSH);
	return ret;
}

/* What has come by the deadline counts, even if this thread wakes late. */
static int listen_for(struct serial *serial, struct lcd_reply *reply, u64 window_ns)
{
	struct pollfd input = { .fd = serial->fd, .events = POLLIN };
	u64 deadline = now() + window_ns, at;
	u8 bytes[4096];

	do {
		struct timespec left;
		ssize_t len;

		at = now();
		left = timespec_of(lcd_later(deadline, at) - at);
		if (ppoll(&input, 1, &left, NULL) <= 0)
			continue;
		len = read(serial->fd, bytes, sizeof(bytes));
		if (!len || (len < 0 && errno != EAGAIN))
			return -EIO;
		if (len > 0 && lcd_reply_feed(reply, bytes, len))
			break;
	} while (at < deadline);
	return 0;
}

/* After any pause, since an adapter may still hold bytes that are meant for the old rate. */
static int change_baud(struct serial *serial, u32 baud)
{
	int ret = serial_rest(serial);

	sleep_until(serial->quiet_until);
	return ret ?: serial_set_baud(serial, baud);
}

void serial_transfer(struct serial *serial, const struct lcdbus_transfer *transfer,
		     struct lcdbus_result *result)
{
	u64 earlier_end = serial->idle_at, end;
	struct lcd_reply reply;
	int ret = 0;

	if (transfer->baud != serial->baud)
		ret = change_baud(serial, transfer->baud);
	lcd_reply_start(&reply, transfer);
	if (transfer->window_us) {
		sleep_until(serial->quiet_until);
		tcflush(serial->fd, TCIFLUSH);
	}

	ret = ret ?: send_bytes(serial, transfer);
	if (!ret && transfer->flags & LCDBUS_TRANSFER_HOLD) {
		end = serial->idle_at;
		sleep_until(lcd_later(earlier_end, end - LCD_LEAD_US * NS_PER_US));
	} else {
		int stalled = serial_rest(serial);

		ret = ret ?: stalled;
		end = now();
	}
	if (transfer->pause_us)
		serial->quiet_until = lcd_later(serial->quiet_until,
						end + transfer->pause_us * NS_PER_US);
	if (!ret && transfer->window_us)
		ret = listen_for(serial, &reply, transfer->window_us * NS_PER_US);
	*result = reply.result;
	result->error = ret;
}
