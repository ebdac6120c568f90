/* SPDX-License-Identifier: GPL-2.0 */
/* A client, from its first byte to its end. */
#ifndef LCDSCREEND_COMMANDS_H
#define LCDSCREEND_COMMANDS_H

#include "client.h"

/* Its line is not cleared, so that the pages of that stay untouched. */
void client_begin(struct client *client);
/* Obey each line that these bytes complete. */
void client_feed(struct client *client, const char *bytes, size_t len);
void client_end(struct client *client);

#endif
