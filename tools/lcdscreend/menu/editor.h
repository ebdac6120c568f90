/* SPDX-License-Identifier: GPL-2.0 */
/* The text that is being typed on the page of a numeric, alpha or ip item. */
#ifndef LCDSCREEND_MENU_EDITOR_H
#define LCDSCREEND_MENU_EDITOR_H

#include "items.h"

struct editor {
	char text[ALPHA_MAX + 2];
	int at;
	const char *error; /* why the last try was refused, or NULL */
};

extern struct editor editor;

/* What an alpha or ip item holds. */
const char *item_text(const struct item *item);
bool is_address(const char *text, bool v6);

void editor_begin(const struct item *item);
/* Change the character under the cursor. */
void editor_step(const struct item *item, int by);
/* Returns false at either end. */
bool editor_move(const struct item *item, int by);
/* Store the text and tell the client; or else begin again, with an error. */
bool editor_confirm(struct item *item);

#endif
