/* SPDX-License-Identifier: GPL-2.0 */
/* lcdd on D-Bus. It subscribes to the buses, and nothing below it knows of it. */
#ifndef LCDD_DBUS_SERVER_H
#define LCDD_DBUS_SERVER_H

#include "daemon/bus.h"

struct server;

/* Listens in @folder, and on the system bus too if that is the default one. */
int server_start(struct server **server, struct buses *buses, const char *folder);
/* Once the buses have gone. @server may be NULL. */
void server_stop(struct server *server);

#endif
