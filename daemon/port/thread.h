/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Any call on a USB adapter may block for seconds, and DE must fall on time,
 * so each tty has a thread. It shares nothing with the event loop but a
 * socket: transfers go in, and events come out.
 */
#ifndef LCDD_PORT_THREAD_H
#define LCDD_PORT_THREAD_H

#include "port.h"

struct tty_event {
	enum {
		TTY_UP,
		TTY_DOWN,
		TTY_RESTORED, /* its settings had been changed, and are back */
		TTY_RESULT
	} kind;
	union {
		struct lcdbus_result result;
		char why[PORT_WHY_SIZE];
	};
};

/* Returns the socket, or a negative errno. The thread ends, and closes its side, at EOF. */
int tty_start(const struct port_config *config);

#endif
