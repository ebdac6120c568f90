// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/major.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "de.h"
#include "open.h"

static speed_t speed_of(u32 baud)
{
	static const speed_t speeds[LCD_BAUDS] = { B1200,  B2400,  B4800,  B9600,
						   B19200, B38400, B57600, B115200 };

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (baud == lcd_bauds[i])
			return speeds[i];
	return B0;
}

int serial_set_baud(struct serial *serial, u32 baud)
{
	const struct port_config *config = &serial->config;
	struct termios settings;

	if (speed_of(baud) == B0)
		return -EINVAL;
	if (tcgetattr(serial->fd, &settings))
		return -errno;
	cfmakeraw(&settings);
	settings.c_iflag = IGNBRK;
	settings.c_cflag = CS8 | CREAD | CLOCAL | (config->stop_bits == 2 ? CSTOPB : 0);
	/* The kernel then drops RTS as the tty closes, even after a crash. */
	if (!(config->de == DE_RTS && config->de_active_low))
		settings.c_cflag |= HUPCL;
	if (cfsetspeed(&settings, speed_of(baud)) || tcsetattr(serial->fd, TCSANOW, &settings) ||
	    tcgetattr(serial->fd, &serial->settings))
		return -errno;
	/* The kernel names the nearest rate if it is within 2%, and else what the UART does. */
	return cfgetospeed(&serial->settings) == speed_of(baud) ? 0 : -ERANGE;
}

bool serial_was_changed(struct serial *serial)
{
	const struct termios *ours = &serial->settings;
	struct termios now;

	return !tcgetattr(serial->fd, &now) &&
	       (now.c_cflag != ours->c_cflag || now.c_iflag != ours->c_iflag ||
		now.c_oflag != ours->c_oflag || now.c_lflag != ours->c_lflag ||
		cfgetospeed(&now) != cfgetospeed(ours));
}

/*
 * An FTDI adapter's line status and replies are as old as its latency timer,
 * 16 ms without this. Returns whether it changed the flag: most drivers have none.
 */
static bool set_low_latency(int fd, bool low)
{
	struct serial_struct info;

	if (ioctl(fd, TIOCGSERIAL, &info) || !!(info.flags & ASYNC_LOW_LATENCY) == low)
		return false;
	info.flags ^= ASYNC_LOW_LATENCY;
	return !ioctl(fd, TIOCSSERIAL, &info);
}

/* A pseudo-terminal stays exclusive after a crash, which would lock its own user out. */
static bool may_be_exclusive(int fd)
{
	struct stat st;

	return !geteuid() || fstat(fd, &st) || major(st.st_rdev) < UNIX98_PTY_SLAVE_MAJOR ||
	       major(st.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static bool take(struct serial *serial)
{
	const char *device = serial->config.device;
	int ret;

	if (may_be_exclusive(serial->fd))
		ioctl(serial->fd, TIOCEXCL);
	ret = serial_set_baud(serial, serial->config.baud);
	if (ret)
		return serial_fail(serial, "cannot set %s to %u baud: %s", device,
				   serial->config.baud,
				   ret == -ERANGE ? "its UART cannot make that rate" :
						    strerror(-ret));
	serial->uart.baud = serial->config.baud;
	serial->in_low_latency = set_low_latency(serial->fd, true);
	return de_configure(serial);
}

bool serial_open(struct serial *serial)
{
	const char *device = serial->config.device;
	int fd = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0 && errno == ENOENT)
		return serial_fail(serial, "%s is not there", device);
	if (fd < 0 && errno != EBUSY)
		return serial_fail(serial, "cannot open %s: %s", device, strerror(errno));
	if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB)) {
		serial_fail(serial, "%s is in use by another program", device);
	} else if (!isatty(fd)) {
		serial_fail(serial, "%s is not a serial port", device);
	} else {
		serial->fd = fd;
		if (take(serial))
			return true;
		serial_close(serial);
		return false;
	}
	if (fd >= 0)
		close(fd);
	return false;
}

void serial_close(struct serial *serial)
{
	if (serial->fd < 0)
		return;
	if (serial->uart.driving)
		de_set(serial, false);
	serial->uart.driving = false;
	de_restore(serial);
	if (serial->in_low_latency)
		set_low_latency(serial->fd, false);
	serial->in_low_latency = false;
	ioctl(serial->fd, TIOCNXCL);
	close(serial->fd);
	serial->fd = -1;
}
