/* SPDX-License-Identifier: GPL-2.0 */
/* Keys from an input device, which may be unplugged for a while. */
#ifndef LCDSCREEND_IO_EVDEV_H
#define LCDSCREEND_IO_EVDEV_H

#include "lib/timer.h"

/* Returns a negative errno. */
int evdev_start(sd_event *event, const char *path);
void evdev_stop(void);

#endif
