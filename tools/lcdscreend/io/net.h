/* SPDX-License-Identifier: GPL-2.0 */
/* The clients' sockets. None of them is ever waited for. */
#ifndef LCDSCREEND_IO_NET_H
#define LCDSCREEND_IO_NET_H

#include "lib/timer.h"

/* Take systemd's sockets, or else listen on @address. Ends the program on failure. */
void net_listen(sd_event *event, const char *address);
/* Until this, clients wait: their greeting needs the display's size. */
void net_accept(void);
/* Send what is unread, and close those that are ending. */
void net_flush(void);
void net_stop(void);

#endif
