// SPDX-License-Identifier: GPL-2.0
/* The control characters and escapes of Linux's charlcd, applied to the wanted screen. */
#include "terminal.h"
#include "unicode.h"

#define COORDINATE_MAX 99999999
#define GLYPH_DOTS 0x1f

/* Like charlcd's HD44780 driver, take the row from the two low bits of y. */
static bool put(struct lcd_wanted *wanted, unsigned int x, u32 c)
{
	unsigned int y = wanted->y % LCDBUS_ROWS;

	if (x >= wanted->screen.cols || y >= wanted->screen.rows)
		return false;
	wanted->messages[y].len = 0;
	lcd_screen_set(&wanted->screen, x, y, c);
	return true;
}

static void kill_line(struct lcd_wanted *wanted)
{
	for (unsigned int x = wanted->x; x < wanted->screen.cols; x++)
		put(wanted, x, ' ');
}

static void home(struct lcd_wanted *wanted)
{
	wanted->x = 0;
	wanted->y = 0;
}

static void clear(struct lcd_wanted *wanted)
{
	for (unsigned int y = 0; y < LCDBUS_ROWS; y++)
		wanted->messages[y].len = 0;
	lcd_screen_clear(&wanted->screen);
	home(wanted);
}

static void step_left(struct lcd_wanted *wanted)
{
	if (wanted->x)
		wanted->x--;
}

static void step_right(struct lcd_wanted *wanted)
{
	if (wanted->x < wanted->screen.cols)
		wanted->x++;
}

/*
 * "x5y1;" and "y1x5;" move to column 5 of row 1, and "x5;" keeps the row.
 * "x;", "xy1;" and "x5z;" do nothing.
 */
static void move(struct lcd_wanted *wanted, const char *text)
{
	unsigned int x = wanted->x, y = wanted->y;

	while (*text != ';') {
		unsigned int *axis = *text == 'x' ? &x : *text == 'y' ? &y : NULL;

		if (!axis || text[1] < '0' || text[1] > '9')
			return;
		for (*axis = 0, text++; *text >= '0' && *text <= '9'; text++)
			if (*axis <= COORDINATE_MAX)
				*axis = *axis * 10 + (*text - '0');
	}
	wanted->x = x < wanted->screen.cols ? x : wanted->screen.cols;
	wanted->y = y;
}

static int hex_digit(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 'a' - 'A';
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/*
 * "30e11;" sets the top two rows of glyph 3, and leaves the others. As in
 * charlcd, a stray character takes the place of a digit, and a row is
 * complete only after a valid second digit.
 */
static void define_glyph(struct lcd_wanted *wanted, const char *text)
{
	unsigned int slot = (u8)*text - '0', count = 0, value = 0;
	u8 rows[LCDBUS_GLYPH_ROWS];

	if (slot >= LCDBUS_GLYPHS)
		return;
	if (wanted->screen.charset.glyphs != LCD_GLYPHS_FREE) {
		wanted->glyph_ignored = true;
		return;
	}
	for (unsigned int i = 1; text[i] && count < LCDBUS_GLYPH_ROWS; i++) {
		int digit = hex_digit(text[i]);

		if (digit >= 0 && i % 2) {
			value |= digit << 4;
		} else if (digit >= 0) {
			rows[count++] = (value | digit) & GLYPH_DOTS;
			value = 0;
		}
	}
	lcd_screen_define(&wanted->screen, slot, rows, count);
}

/* @text is what follows ESC [ L. The font and line-count escapes do nothing. */
static void special_escape(struct lcd_wanted *wanted, const char *text, u64 now)
{
	struct lcd_screen *screen = &wanted->screen;

	switch (*text) {
	case 'D':
	case 'd':
		wanted->on = *text == 'D';
		break;
	case 'C':
	case 'c':
		wanted->underline = *text == 'C';
		break;
	case 'B':
	case 'b':
		wanted->blink = *text == 'B';
		break;
	case '+':
	case '-':
		lcd_wanted_set_backlight(wanted, *text == '+' ? wanted->lit : 0);
		break;
	case '*':
		wanted->poked_until = now + LCD_POKE_MS;
		break;
	case 'l':
		step_left(wanted);
		break;
	case 'r':
		step_right(wanted);
		break;
	case 'L':
		screen->shift = (screen->shift + 1) % LCD_LINE_CELLS;
		break;
	case 'R':
		screen->shift = (screen->shift + LCD_LINE_CELLS - 1) % LCD_LINE_CELLS;
		break;
	case 'k':
		kill_line(wanted);
		break;
	case 'I':
		clear(wanted);
		wanted->on = true;
		wanted->underline = true;
		wanted->blink = true;
		lcd_wanted_set_backlight(wanted, 0);
		break;
	case 'G':
		define_glyph(wanted, text + 1);
		break;
	case 'x':
	case 'y':
		move(wanted, text);
		break;
	}
}

static void escape(struct lcd_wanted *wanted, const char *text, u64 now)
{
	if (text[1] == 'L')
		special_escape(wanted, text + 2, now);
	else if (text[1] == 'H')
		home(wanted);
	else
		clear(wanted);
}

static void add_mark(struct lcd_terminal *terminal, struct lcd_screen *screen, u32 mark)
{
	unsigned int x = terminal->printed_x, y = terminal->printed_y;

	if (terminal->printed)
		lcd_screen_set(screen, x, y, lcd_compose(lcd_screen_get(screen, x, y), mark));
}

static void apply(struct lcd_terminal *terminal, struct lcd_wanted *wanted, u32 token, u64 now)
{
	u32 c = lcd_token_printable(token);
	bool printed = false;

	if (token == LCD_TOKEN_ESCAPE) {
		escape(wanted, terminal->lexer.escape, now);
	} else if (token == '\f') {
		clear(wanted);
	} else if (token == '\b') {
		step_left(wanted);
		put(wanted, wanted->x, ' ');
	} else if (token == '\r') {
		if (!terminal->returned)
			terminal->return_x = wanted->x;
		wanted->x = 0;
	} else if (token == '\n') {
		/* A newline blanks the rest of its row, which after a CR would be all of it. */
		if (terminal->returned)
			wanted->x = terminal->return_x;
		kill_line(wanted);
		wanted->x = 0;
		wanted->y = (wanted->y + 1) % wanted->screen.rows;
	} else if (lcd_is_mark(c)) {
		add_mark(terminal, &wanted->screen, c);
		return;
	} else if (c) {
		printed = put(wanted, wanted->x, c);
		terminal->printed_x = wanted->x;
		terminal->printed_y = wanted->y % LCDBUS_ROWS;
		step_right(wanted);
	} else {
		return;
	}
	terminal->returned = token == '\r';
	terminal->printed = printed;
}

void lcd_terminal_write(struct lcd_terminal *terminal, struct lcd_wanted *wanted, const u8 *data,
			size_t len, u64 now)
{
	u32 tokens[LCD_UTF8_MAX];

	for (size_t i = 0; i < len; i++) {
		unsigned int n = lcd_lexer_feed(&terminal->lexer, data[i], tokens);

		for (unsigned int k = 0; k < n; k++)
			apply(terminal, wanted, tokens[k], now);
		wanted->touched = true;
	}
}

void lcd_terminal_flush(struct lcd_terminal *terminal, struct lcd_wanted *wanted)
{
	u32 tokens[LCD_UTF8_MAX];
	unsigned int n = lcd_utf8_flush(&terminal->lexer.utf8, tokens);

	/* These are raw codes, so the time does not matter. */
	for (unsigned int k = 0; k < n; k++)
		apply(terminal, wanted, tokens[k], 0);
}
