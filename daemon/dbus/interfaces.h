/* SPDX-License-Identifier: GPL-2.0 */
/* One file for each kind of object, and one more for what is root's on a display. */
#ifndef LCDD_DBUS_INTERFACES_H
#define LCDD_DBUS_INTERFACES_H

#include <systemd/sd-bus.h>

extern const sd_bus_vtable bus_vtable[], bus_admin_vtable[];
extern const sd_bus_vtable display_vtable[], display_admin_vtable[];

#endif
