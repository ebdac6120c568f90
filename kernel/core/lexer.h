/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_LEXER_H
#define LCD_LEXER_H

#include "utf8.h"

#define LCD_ESCAPE_MAX 24 /* charlcd gives up on an escape of this length */

/* Not a character: the lexer's escape[] holds a whole escape, without its ESC. */
#define LCD_TOKEN_ESCAPE 0xffffffff

struct lcd_lexer {
	struct lcd_utf8 utf8;
	enum {
		LCD_LEX_TEXT,
		LCD_LEX_ESCAPE,
		LCD_LEX_CSI
	} state;
	char escape[LCD_ESCAPE_MAX + 1];
	u8 len;
};

/* Returns the number of tokens, characters or LCD_TOKEN_ESCAPE, put in @out. */
unsigned int lcd_lexer_feed(struct lcd_lexer *lexer, u8 byte, u32 out[LCD_UTF8_MAX]);

/* The character or mark that a token puts on the screen, or 0. */
u32 lcd_token_printable(u32 token);

#endif
