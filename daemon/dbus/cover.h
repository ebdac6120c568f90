/* SPDX-License-Identifier: GPL-2.0 */
/* The methods of org.lcdbus.Display1 that cover a screen. */
#ifndef LCDD_DBUS_COVER_H
#define LCDD_DBUS_COVER_H

#include "reply.h"

int cover_stop(struct sd_bus_message *call, void *display, sd_bus_error *error);
int cover_identify(struct sd_bus_message *call, void *display, sd_bus_error *error);
int cover_notify(struct sd_bus_message *call, void *display, sd_bus_error *error);
int cover_withdraw(struct sd_bus_message *call, void *display, sd_bus_error *error);
int cover_failure(struct sd_bus_message *call, void *display, sd_bus_error *error);

#endif
