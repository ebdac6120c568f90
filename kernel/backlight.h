/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_BACKLIGHT_H
#define LCDBUS_BACKLIGHT_H

#include "display.h"

int lcdbus_backlight_add(struct lcdbus_display *display);
void lcdbus_backlight_remove(struct lcdbus_display *display);

#endif
