// SPDX-License-Identifier: GPL-2.0
/* A message fills one row, and scrolls round as in line-display if it is longer. */
#include "terminal.h"
#include "unicode.h"
#include "wanted.h"

/* Returns the number of characters. With @out NULL it only counts them. */
static size_t decode(const u8 *data, size_t len, u32 *out)
{
	struct lcd_lexer lexer = {};
	u32 tokens[LCD_UTF8_MAX];
	size_t count = 0;

	for (size_t i = 0; i <= len; i++) {
		unsigned int n = i < len ? lcd_lexer_feed(&lexer, data[i], tokens) :
					   lcd_utf8_flush(&lexer.utf8, tokens);

		for (unsigned int k = 0; k < n; k++) {
			u32 c = tokens[k] == '\n' ? ' ' : lcd_terminal_printable(tokens[k]);

			if (lcd_is_mark(c) && out && count)
				out[count - 1] = lcd_compose(out[count - 1], c);
			if (!c || lcd_is_mark(c))
				continue;
			if (out)
				out[count] = c;
			count++;
		}
	}
	return count;
}

static void paint(struct lcd_wanted *wanted, unsigned int row)
{
	const struct lcd_message *message = &wanted->messages[row];

	for (unsigned int x = 0; x < wanted->screen.cols; x++) {
		u32 c = ' ';

		if (x < message->len)
			c = wanted->message_text[row][(message->position + x) % message->len];
		lcd_screen_set(&wanted->screen, x, row, c);
	}
}

void lcd_message_set_step(struct lcd_message *message, u32 step_ms, u64 now)
{
	message->step_ms = step_ms && step_ms < LCD_SCROLL_MIN_MS ? LCD_SCROLL_MIN_MS : step_ms;
	message->due = now + message->step_ms;
}

int lcd_message_set(struct lcd_wanted *wanted, unsigned int row, const u8 *data, size_t len,
		    u32 step_ms, u64 now)
{
	if (row >= wanted->screen.rows)
		return -ERANGE;
	if (len && data[len - 1] == '\n')
		len--;
	if (decode(data, len, NULL) > LCD_MESSAGE_MAX)
		return -EMSGSIZE;

	wanted->touched = true;
	wanted->messages[row].len = decode(data, len, wanted->message_text[row]);
	wanted->messages[row].position = 0;
	lcd_message_set_step(&wanted->messages[row], step_ms, now);
	paint(wanted, row);
	return 0;
}

u64 lcd_message_deadline(const struct lcd_wanted *wanted, unsigned int row)
{
	const struct lcd_message *message = &wanted->messages[row];

	return message->len > wanted->screen.cols && message->step_ms ? message->due : LCD_NEVER;
}

void lcd_message_scroll(struct lcd_wanted *wanted, unsigned int row, u64 now)
{
	struct lcd_message *message = &wanted->messages[row];

	if (now < lcd_message_deadline(wanted, row))
		return;
	message->position = (message->position + 1) % message->len;
	message->due = now + message->step_ms;
	paint(wanted, row);
}
