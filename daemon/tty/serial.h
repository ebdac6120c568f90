/* SPDX-License-Identifier: GPL-2.0 */
/* What a tty's thread works with. Times are monotonic nanoseconds. */
#ifndef LCDD_SERIAL_H
#define LCDD_SERIAL_H

#include <time.h>

#include "tty.h"

#define NS_PER_US 1000ULL
#define NS_PER_S 1000000000ULL

struct serial {
	struct port_config config;
	int socket, fd, gpio;
	u32 baud;
	bool driving;
	u64 idle_at, quiet_until;
	struct tty_event failure;
};

static inline struct timespec timespec_of(u64 ns)
{
	return (struct timespec){ (time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S) };
}

/* open.c. Those that return bool leave the reason in failure. */
bool serial_fail(struct serial *serial, const char *format, ...) __printf(2, 3);
bool serial_open(struct serial *serial);
int serial_set_baud(struct serial *serial, u32 baud);
void serial_close(struct serial *serial);

/* de.c */
bool de_claim_gpio(struct serial *serial);
bool de_configure(struct serial *serial);
int de_set(struct serial *serial, bool active);

/* transfer.c */
void serial_transfer(struct serial *serial, const struct lcdbus_transfer *transfer,
		     struct lcdbus_result *result);
int serial_rest(struct serial *serial);

#endif
