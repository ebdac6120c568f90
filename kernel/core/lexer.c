// SPDX-License-Identifier: GPL-2.0
/*
 * Splits bytes into characters and escapes. An escape ends where charlcd ends
 * it, except that a terminal's own sequences are dropped whole:
 *
 *   ESC [ L k a        the escape "[Lk", then a
 *   ESC [ L x 1 2 ; a  the escape "[Lx12;", then a
 *   ESC [ L x 1 \n     a newline, which ends any escape
 *   ESC [ L ? ...      nothing until 24 bytes have followed the ESC
 *   ESC [ 3 1 m a      a
 */
#include "lexer.h"
#include "unicode.h"

#define DEL 0x7f
#define ESC 0x1b
#define CSI_MAX 64 /* two 24-bit colours and their attributes fit */

static bool is_complete(const char *escape, unsigned int len)
{
	if (!strcmp(escape, "[H") || !strcmp(escape, "[2J"))
		return true;
	if (len < 3 || escape[0] != '[' || escape[1] != 'L' || !escape[2])
		return false;
	if (escape[2] == 'G')
		return strchr(escape, ';');
	if (escape[2] == 'x' || escape[2] == 'y')
		return escape[len - 1] == ';';
	return strchr("DdCcBb+-*fFnNlrLRkI", escape[2]);
}

static bool feed_escape(struct lcd_lexer *lexer, u8 byte)
{
	bool complete = false, over;

	if (lexer->len < LCD_ESCAPE_MAX) {
		lexer->escape[lexer->len] = (char)byte;
		lexer->escape[lexer->len + 1] = '\0';
		complete = is_complete(lexer->escape, lexer->len + 1);
	}
	lexer->len++;

	if (lexer->len == 2 && lexer->escape[0] == '[' && byte != 'L')
		lexer->state = LCD_LEX_CSI;
	if (lexer->state == LCD_LEX_CSI && (byte < ' ' || byte > '~'))
		lexer->state = LCD_LEX_ESCAPE;

	/* ESC ( B is the first half of xterm's colour reset. */
	if (lexer->state == LCD_LEX_CSI)
		over = byte >= '@' || lexer->len == CSI_MAX;
	else
		over = lexer->len >= LCD_ESCAPE_MAX || !strcmp(lexer->escape, "(B");
	if (complete || over)
		lexer->state = LCD_LEX_TEXT;
	return complete;
}

unsigned int lcd_lexer_feed(struct lcd_lexer *lexer, u8 byte, u32 out[LCD_UTF8_MAX])
{
	if (lexer->state != LCD_LEX_TEXT && byte != '\n') {
		out[0] = LCD_TOKEN_ESCAPE;
		return feed_escape(lexer, byte);
	}
	if (byte == ESC) {
		lexer->state = LCD_LEX_ESCAPE;
		lexer->len = 0;
		return lcd_utf8_flush(&lexer->utf8, out);
	}
	lexer->state = LCD_LEX_TEXT;
	return lcd_utf8_feed(&lexer->utf8, byte, out);
}

u32 lcd_token_printable(u32 token)
{
	if (token < LCDBUS_GLYPHS || token == DEL)
		return LCD_RAW + token;
	if (token == '\t')
		return ' ';
	return token == LCD_TOKEN_ESCAPE || lcd_is_invisible(token) ? 0 : token;
}
