/* SPDX-License-Identifier: GPL-2.0 */
/* What the rest of lcdd tells D-Bus. */
#ifndef LCDD_SERVER_H
#define LCDD_SERVER_H

#include <systemd/sd-bus.h>

#include "../display.h"

int server_start(struct manager *manager);
void server_stop(struct manager *manager);

/* With @added false, the object is about to go. */
void server_bus_added(struct bus *bus, bool added);
void server_display_added(struct display *display, bool added);
void server_bus_changed(struct bus *bus);
void server_display_changed(struct display *display);
void server_display_sent(struct display *display);
void server_inputs_changed(struct display *display);

/* Answer a call that has waited: with nothing if @error is 0. */
void server_reply_error(sd_bus_message *call, int error);

#endif
