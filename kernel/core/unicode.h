/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_UNICODE_H
#define LCD_UNICODE_H

#include "base.h"

bool lcd_is_mark(u32 c);
bool lcd_is_invisible(u32 c);

/* @base with @mark, or @base alone if there is no such letter. */
u32 lcd_compose(u32 base, u32 mark);
/* The letter under the mark of @c, or 0. */
u32 lcd_decompose(u32 c, u32 *mark);

/* The one character that stands for all that look like @c. */
u32 lcd_same_shape(u32 c);
/* One step from @c towards ASCII. Repeating it ends there, at worst in '?'. */
u32 lcd_closest(u32 c);

#endif
