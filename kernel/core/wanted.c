// SPDX-License-Identifier: GPL-2.0
/* The wanted state of a display, and the frames that it publishes. */
#include "terminal.h"
#include "wanted.h"

void lcd_wanted_init(struct lcd_wanted *wanted, const struct lcdbus_spec *spec)
{
	/* message_text needs no clearing, and its pages stay untouched until it is used. */
	memset(wanted, 0, offsetof(struct lcd_wanted, message_text));
	wanted->model = lcd_model_find(spec->model);
	lcd_screen_init(&wanted->screen, wanted->model, spec);
	wanted->on = true;
	lcd_wanted_set_backlight(wanted, wanted->model->family->backlight_max);
	lcd_wanted_publish(wanted, 0);
}

void lcd_wanted_set_backlight(struct lcd_wanted *wanted, u16 level)
{
	wanted->backlight = level;
	if (level && level != LCDBUS_BACKLIGHT_FLASH)
		wanted->lit = level;
}

static int edit_backlight(struct lcd_wanted *wanted, u32 level)
{
	const struct lcd_family *family = wanted->model->family;

	if (!family->backlight || (level == LCDBUS_BACKLIGHT_FLASH && !family->flashes))
		return -EOPNOTSUPP;
	if (level != LCDBUS_BACKLIGHT_FLASH && level > family->backlight_max)
		return -ERANGE;
	lcd_wanted_set_backlight(wanted, level);
	return 0;
}

static int edit_stored(struct lcd_wanted *wanted, u32 row, u32 number)
{
	struct lcd_screen *screen = &wanted->screen;
	bool startup = number == LCDBUS_STORED_STARTUP;

	if (!wanted->model->family->stored_texts)
		return -EOPNOTSUPP;
	if (row >= screen->rows ||
	    (!startup && (!number || number > wanted->model->family->stored_texts)))
		return -ERANGE;

	wanted->touched = true;
	screen->shift = 0;
	for (unsigned int y = 0; y < screen->rows; y++) {
		if (y != row && !startup)
			continue;
		wanted->messages[y].len = 0;
		for (unsigned int x = 0; x < screen->cols; x++)
			lcd_screen_set(screen, x, y, LCD_STORED + number);
	}
	return 0;
}

int lcd_wanted_edit(struct lcd_wanted *wanted, const struct lcdbus_edit *edit, const u8 *data,
		    u64 now)
{
	struct lcd_terminal terminal = {};

	switch (edit->op) {
	case LCDBUS_EDIT_WRITE:
		lcd_terminal_write(&terminal, wanted, data, edit->len, now);
		lcd_terminal_flush(&terminal, wanted);
		return 0;
	case LCDBUS_EDIT_BACKLIGHT:
		return edit_backlight(wanted, edit->value);
	case LCDBUS_EDIT_MESSAGE:
		return lcd_message_set(wanted, edit->row, data, edit->len, edit->value, now);
	case LCDBUS_EDIT_STORED:
		return edit_stored(wanted, edit->row, edit->value);
	case LCDBUS_EDIT_HURRY:
		lcd_wanted_hurry(wanted);
		return 0;
	default:
		return -EINVAL;
	}
}

static void render_mode(const struct lcd_wanted *wanted, struct lcdbus_frame *frame)
{
	const struct lcd_screen *screen = &wanted->screen;
	unsigned int x = wanted->x < screen->cols ? wanted->x : screen->cols - 1;
	unsigned int y = wanted->y % LCDBUS_ROWS;
	int cursor = y < screen->rows ? lcd_screen_locate(screen, x, y) : -1;

	frame->mode = LCDBUS_MODE_PLAIN;
	if (!wanted->on && wanted->model->family->blanks) {
		frame->mode = LCDBUS_MODE_BLANK;
	} else if (!wanted->on) {
		memset(frame->codes, ' ', (size_t)screen->cols * screen->rows);
		memset(frame->stored, 0, sizeof(frame->stored));
		frame->glyphs_used = 0;
	} else if (cursor >= 0 && (wanted->blink || wanted->underline)) {
		frame->mode = wanted->blink ? LCDBUS_MODE_BLINK : LCDBUS_MODE_UNDERLINE;
		frame->cursor = cursor;
	}
}

static bool is_blank(const struct lcdbus_frame *frame)
{
	for (unsigned int i = 0; i < LCDBUS_CELLS; i++)
		if (frame->text[i] > ' ')
			return false;
	return true;
}

bool lcd_wanted_publish(struct lcd_wanted *wanted, u64 now)
{
	struct lcdbus_frame frame = {};

	if (now >= wanted->poked_until)
		wanted->poked_until = 0;
	for (unsigned int y = 0; y < wanted->screen.rows; y++)
		lcd_message_scroll(wanted, y, now);

	lcd_screen_render(&wanted->screen, &frame);
	render_mode(wanted, &frame);
	if (!wanted->dark)
		frame.backlight = wanted->backlight ?: wanted->poked_until ? wanted->lit : 0;

	/* Clear, then write: keep the old frame a moment, so that the glass does not flicker. */
	if (is_blank(&frame) && !is_blank(&wanted->frame)) {
		if (!wanted->holding)
			wanted->held_until = now + LCD_SETTLE_MS;
		wanted->holding = now < wanted->held_until;
	} else {
		wanted->holding = false;
	}
	if (wanted->holding || !memcmp(&frame, &wanted->frame, sizeof(frame)))
		return false;
	wanted->frame = frame;
	wanted->seq++;
	return true;
}

void lcd_wanted_hurry(struct lcd_wanted *wanted)
{
	wanted->holding = true;
	wanted->held_until = 0;
}

u64 lcd_wanted_deadline(const struct lcd_wanted *wanted)
{
	u64 deadline = wanted->poked_until ?: LCD_NEVER;

	if (wanted->holding)
		deadline = lcd_sooner(deadline, wanted->held_until);
	for (unsigned int y = 0; y < wanted->screen.rows; y++)
		deadline = lcd_sooner(deadline, lcd_message_deadline(wanted, y));
	return deadline;
}

size_t lcd_wanted_text(const struct lcd_wanted *wanted, char *out)
{
	unsigned int cols = wanted->screen.cols;
	size_t len = 0;

	for (unsigned int i = 0; i < cols * wanted->screen.rows; i++) {
		len += lcd_utf8_encode(wanted->holding ? ' ' : wanted->frame.text[i], out + len);
		if (i % cols == cols - 1)
			out[len++] = '\n';
	}
	out[len] = '\0';
	return len;
}
