// SPDX-License-Identifier: GPL-2.0
/*
 * The wanted cells, and the lending of glyph slots to them. Slots are lent as
 * each character arrives, so the result does not depend on how the text was
 * split over writes.
 */
#include "font.h"
#include "screen.h"

void lcd_screen_init(struct lcd_screen *screen, const struct lcd_model *model,
		     const struct lcdbus_spec *spec)
{
	memset(screen, 0, sizeof(*screen));
	lcd_charset_init(&screen->charset, model, spec);
	screen->cols = spec->cols;
	screen->rows = spec->rows;
	lcd_screen_clear(screen);
}

void lcd_screen_clear(struct lcd_screen *screen)
{
	for (unsigned int i = 0; i < LCDBUS_CELLS; i++)
		screen->cells[i] = (struct lcd_cell){ .c = ' ', .code = ' ' };
	screen->shift = 0;
	screen->waiting = false;
}

static int slot_holding(const struct lcd_screen *screen, u16 drawn)
{
	for (int i = 0; drawn && i < LCDBUS_GLYPHS; i++)
		if (screen->slots[i].drawn == drawn)
			return i;
	return -1;
}

/* The free slot that has been so for longest, since the glass may still show the others. */
static int oldest_free_slot(const struct lcd_screen *screen, unsigned int busy)
{
	int oldest = -1;

	for (int i = 0; i < LCDBUS_GLYPHS; i++) {
		if (busy & BIT(i) || screen->slots[i].defined)
			continue;
		if (oldest < 0 || screen->clock - screen->slots[i].used_at >
					  screen->clock - screen->slots[oldest].used_at)
			oldest = i;
	}
	return oldest;
}

static void lend_slots(struct lcd_screen *screen)
{
	unsigned int busy = 0;

	for (unsigned int i = 0; i < LCDBUS_CELLS; i++) {
		const struct lcd_cell *cell = &screen->cells[i];
		int slot = slot_holding(screen, cell->drawn);

		if (cell->code < LCDBUS_GLYPHS)
			slot = cell->code;
		if (slot >= 0)
			busy |= BIT(slot);
	}

	screen->waiting = false;
	for (unsigned int i = 0; i < LCDBUS_CELLS && !screen->waiting; i++) {
		u16 drawn = screen->cells[i].drawn;
		int slot;

		if (!drawn || slot_holding(screen, drawn) >= 0)
			continue;
		slot = oldest_free_slot(screen, busy);
		screen->waiting = slot < 0;
		if (slot >= 0) {
			screen->slots[slot].drawn = drawn;
			screen->slots[slot].used_at = ++screen->clock;
			busy |= BIT(slot);
		}
	}
}

static void encode(const struct lcd_screen *screen, struct lcd_cell *cell, u32 c)
{
	*cell = lcd_charset_cell(&screen->charset, c >= LCD_STORED ? ' ' : c);
	cell->c = c;
}

void lcd_screen_recode(struct lcd_screen *screen, const struct lcd_model *model,
		       const struct lcdbus_spec *spec)
{
	lcd_charset_init(&screen->charset, model, spec);
	for (unsigned int i = 0; i < LCDBUS_CELLS; i++)
		encode(screen, &screen->cells[i], screen->cells[i].c);
	lend_slots(screen);
}

u32 lcd_screen_get(const struct lcd_screen *screen, unsigned int x, unsigned int y)
{
	return screen->cells[lcd_memory_index(screen->cols, x, y)].c;
}

void lcd_screen_set(struct lcd_screen *screen, unsigned int x, unsigned int y, u32 c)
{
	struct lcd_cell *cell = &screen->cells[lcd_memory_index(screen->cols, x, y)];
	bool lend = screen->waiting;
	int slot;

	if (cell->c == c)
		return;
	encode(screen, cell, c);

	slot = slot_holding(screen, cell->drawn);
	if (slot >= 0)
		screen->slots[slot].used_at = ++screen->clock;
	else if (cell->drawn)
		lend = true;

	/* A user's code 0 to 7 never shows a borrowed shape. */
	if (cell->code < LCDBUS_GLYPHS && screen->slots[cell->code].drawn) {
		screen->slots[cell->code].drawn = 0;
		lend = true;
	}
	if (lend)
		lend_slots(screen);
}

void lcd_screen_define(struct lcd_screen *screen, unsigned int slot, const u8 *rows,
		       unsigned int count)
{
	memcpy(screen->slots[slot].rows, rows, count);
	screen->slots[slot].defined = true;
	screen->slots[slot].drawn = 0;
	lend_slots(screen);
}

static const struct lcd_cell *visible(const struct lcd_screen *screen, unsigned int x,
				      unsigned int y)
{
	unsigned int offset = (y / 2 * screen->cols + x + screen->shift) % LCD_LINE_CELLS;

	return &screen->cells[y % 2 * LCD_LINE_CELLS + offset];
}

int lcd_screen_locate(const struct lcd_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int offset = (y / 2 * screen->cols + x + LCD_LINE_CELLS - screen->shift) %
			      LCD_LINE_CELLS;
	unsigned int row = offset / screen->cols * 2 + y % 2;

	return row < screen->rows ? (int)(row * screen->cols + offset % screen->cols) : -1;
}

/* A stored text shows only while it has the whole row. Readers get its number instead. */
static void render_stored(const struct lcd_screen *screen, struct lcdbus_frame *frame,
			  unsigned int y)
{
	u32 c = visible(screen, 0, y)->c;
	char name[sizeof("[start-up]")];

	if (c < LCD_STORED)
		return;
	for (unsigned int x = 0; x < screen->cols; x++)
		if (visible(screen, x, y)->c != c)
			return;

	frame->stored[y] = c - LCD_STORED;
	if (frame->stored[y] == LCDBUS_STORED_STARTUP)
		snprintf(name, sizeof(name), "[start-up]");
	else
		snprintf(name, sizeof(name), "[text %u]", frame->stored[y]);
	for (unsigned int x = 0; name[x] && x < screen->cols; x++)
		frame->text[y * screen->cols + x] = (u8)name[x];
}

void lcd_screen_render(const struct lcd_screen *screen, struct lcdbus_frame *frame)
{
	for (unsigned int i = 0; i < screen->cols * screen->rows; i++) {
		const struct lcd_cell *cell = visible(screen, i % screen->cols, i / screen->cols);
		int slot = slot_holding(screen, cell->drawn);

		frame->text[i] = cell->c >= LCD_STORED ?
					 ' ' :
					 lcd_charset_text(&screen->charset, cell->c);
		frame->codes[i] = slot >= 0 ? slot : cell->code;
		if (frame->codes[i] < LCDBUS_GLYPHS)
			frame->glyphs_used |= BIT(frame->codes[i]);
	}
	for (unsigned int i = 0; i < LCDBUS_GLYPHS; i++) {
		if (!(frame->glyphs_used & BIT(i)))
			continue;
		if (screen->slots[i].drawn)
			lcd_font_draw(screen->slots[i].drawn, frame->glyphs[i]);
		else
			memcpy(frame->glyphs[i], screen->slots[i].rows, LCDBUS_GLYPH_ROWS);
	}
	for (unsigned int y = 0; y < screen->rows; y++)
		render_stored(screen, frame, y);

	/* The start-up screen comes whole or not at all. */
	if (frame->stored[0] != frame->stored[1])
		for (unsigned int y = 0; y < screen->rows; y++)
			if (frame->stored[y] == LCDBUS_STORED_STARTUP)
				frame->stored[y] = 0;
}
