/* SPDX-License-Identifier: GPL-2.0 */
/* The commands for screens. Here and elsewhere, @words follow the command's name up to a NULL. */
#ifndef LCDSCREEND_SCREENS_H
#define LCDSCREEND_SCREENS_H

#include "client.h"

bool command_screen_add(struct client *client, char **words);
bool command_screen_del(struct client *client, char **words);
bool command_screen_set(struct client *client, char **words);
bool command_backlight(struct client *client, char **words);

struct screen *screen_find(const struct client *client, const char *id);
void screen_free(struct screen *screen);
/* Returns the one after it. */
struct widget *widget_free(struct screen *screen, struct widget *widget);
/* Tell both owners. @screen may be NULL. */
void screen_show(struct screen *screen);

#endif
