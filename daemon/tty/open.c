// SPDX-License-Identifier: GPL-2.0
/* Taking a tty, and giving it back. */
#include <fcntl.h>
#include <linux/major.h>
#include <stdarg.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "serial.h"

bool serial_fail(struct serial *serial, const char *format, ...)
{
	va_list args;

	serial->failure.kind = TTY_DOWN;
	va_start(args, format);
	vsnprintf(serial->failure.why, sizeof(serial->failure.why), format, args);
	va_end(args);
	return false;
}

static speed_t speed_of(u32 baud)
{
	static const speed_t speeds[] = { B1200, B2400, B4800, B9600, B19200 };

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (baud == 1200U << i)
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
	if (cfsetspeed(&settings, speed_of(baud)) || tcsetattr(serial->fd, TCSANOW, &settings))
		return -errno;
	serial->baud = baud;
	return 0;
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
				   serial->config.baud, strerror(-ret));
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
	if (serial->driving)
		de_set(serial, false);
	serial->driving = false;
	ioctl(serial->fd, TIOCNXCL);
	close(serial->fd);
	serial->fd = -1;
}
