/* SPDX-License-Identifier: GPL-2.0 */
/* What keys do in the menus. */
#ifndef LCDSCREEND_MENU_NAVIGATE_H
#define LCDSCREEND_MENU_NAVIGATE_H

#include "items.h"

#define MENU_KEY "Escape"

/* The first that is not hidden from @item on, or back. NULL if there is none. */
struct item *item_visible(struct item *item, bool back);
struct item *menu_selection(struct item *menu);
/* An item without a page is selected in its menu. NULL closes the menus. */
void menu_open(struct item *item);
/* Returns whether the menus have taken it. */
bool menu_key(const char *key);

#endif
