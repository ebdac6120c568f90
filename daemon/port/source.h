/* SPDX-License-Identifier: GPL-2.0 */
/* What both kinds of port are to the event loop: a descriptor that gives results. */
#ifndef LCDD_PORT_SOURCE_H
#define LCDD_PORT_SOURCE_H

#include "port.h"

/* Takes @fd, also on failure, when it returns NULL and sets errno. */
struct port *port_new(sd_event *event, int fd, const struct port_ops *ops,
		      sd_event_io_handler_t on_readable);
void port_free(struct port *port);

#endif
