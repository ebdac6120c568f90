/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A tty as a port. Any call on a USB adapter may block for seconds, and DE
 * must fall on time, so each tty has a thread. It shares nothing with the
 * event loop but a socket: transfers go in, and events come out.
 */
#ifndef LCDD_TTY_H
#define LCDD_TTY_H

#include "../config/config.h"

struct tty_event {
	enum {
		TTY_UP,
		TTY_DOWN,
		TTY_RESULT
	} kind;
	union {
		struct lcdbus_result result;
		char why[2 * CONFIG_PATH_SIZE];
	};
};

/* Returns the socket, or a negative errno. The thread ends, and closes its side, at EOF. */
int tty_start(const struct port_config *config);
/* Put a GPIO DE to its inactive level, as after a crash. */
bool tty_release_de(const struct port_config *config, struct tty_event *failure);

#endif
