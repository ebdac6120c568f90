// SPDX-License-Identifier: GPL-2.0
/*
 * Bitmaps for characters that a ROM lacks. Most accented letters are a mark
 * of two rows over or under a body of six. "make pictures" shows them all.
 */
#include "font.h"
#include "unicode.h"
#include "utf8.h"

#define MARK_ROWS 2
#define BODY_ROWS 6

struct shape {
	const char *name;
	u8 rows[LCDBUS_GLYPH_ROWS];
};

static const struct {
	u16 mark;
	bool below;
	u8 rows[MARK_ROWS];
} marks[] = {
	{ 0x300, false, { 8, 4 } }, /* grave */
	{ 0x301, false, { 2, 4 } }, /* acute */
	{ 0x302, false, { 4, 10 } }, /* circumflex */
	{ 0x303, false, { 13, 18 } }, /* tilde */
	{ 0x304, false, { 14, 0 } }, /* macron */
	{ 0x306, false, { 17, 14 } }, /* breve */
	{ 0x307, false, { 4, 0 } }, /* dot */
	{ 0x308, false, { 10, 0 } }, /* diaeresis */
	{ 0x30b, false, { 9, 18 } }, /* double acute */
	{ 0x30c, false, { 10, 4 } }, /* caron */
	{ 0x326, true, { 4, 8 } }, /* comma */
	{ 0x327, true, { 4, 12 } }, /* cedilla */
	{ 0x328, true, { 2, 3 } }, /* ogonek */
};

/* clang-format off */
static const struct shape bodies[] = {
	{ "A", { 14, 17, 17, 31, 17, 17 } },	{ "a", { 14, 1, 15, 17, 15 } },
	{ "C", { 14, 17, 16, 16, 17, 14 } },	{ "c", { 14, 16, 16, 17, 14 } },
	{ "D", { 30, 17, 17, 17, 17, 30 } },
	{ "E", { 31, 16, 30, 16, 16, 31 } },	{ "e", { 14, 17, 31, 16, 14 } },
	{ "G", { 15, 16, 16, 19, 17, 15 } },	{ "g", { 15, 17, 17, 15, 1, 14 } },
	{ "H", { 17, 17, 31, 17, 17, 17 } },
	{ "I", { 14, 4, 4, 4, 4, 14 } },	{ "i", { 0, 12, 4, 4, 14 } },
	{ "J", { 7, 2, 2, 2, 18, 12 } },	{ "j", { 0, 6, 2, 2, 18, 12 } },
	{ "K", { 17, 18, 28, 20, 18, 17 } },
	{ "L", { 16, 16, 16, 16, 16, 31 } },
	{ "N", { 17, 25, 21, 21, 19, 17 } },	{ "n", { 22, 25, 17, 17, 17 } },
	{ "O", { 14, 17, 17, 17, 17, 14 } },	{ "o", { 14, 17, 17, 17, 14 } },
	{ "R", { 30, 17, 17, 30, 18, 17 } },	{ "r", { 22, 25, 16, 16, 16 } },
	{ "S", { 15, 16, 14, 1, 1, 30 } },	{ "s", { 14, 16, 14, 1, 30 } },
	{ "T", { 31, 4, 4, 4, 4, 4 } },
	{ "U", { 17, 17, 17, 17, 17, 14 } },	{ "u", { 17, 17, 17, 19, 13 } },
	{ "W", { 17, 17, 21, 21, 21, 10 } },	{ "w", { 17, 17, 21, 21, 10 } },
	{ "Y", { 17, 17, 10, 4, 4, 4 } },	{ "y", { 17, 17, 17, 15, 1, 14 } },
	{ "Z", { 31, 2, 4, 8, 16, 31 } },	{ "z", { 31, 2, 4, 8, 31 } },
};

static const struct shape shapes[] = {
	/* Letters that a mark and a body do not make. */
	{ "Å", { 4, 10, 4, 14, 17, 31, 17, 17 } },	{ "å", { 4, 10, 4, 14, 1, 15, 17, 15 } },
	{ "Ů", { 4, 10, 21, 17, 17, 17, 17, 14 } },	{ "ů", { 4, 10, 4, 17, 17, 19, 13 } },
	{ "Æ", { 15, 20, 20, 31, 20, 20, 23 } },	{ "æ", { 0, 0, 26, 5, 15, 20, 11 } },
	{ "Œ", { 15, 20, 20, 23, 20, 20, 15 } },	{ "œ", { 0, 0, 10, 21, 23, 20, 11 } },
	{ "Ø", { 13, 18, 19, 21, 25, 9, 22 } },		{ "ø", { 0, 1, 14, 19, 21, 25, 14, 16 } },
	{ "ẞ", { 15, 17, 18, 22, 17, 17, 22 } },	{ "ß", { 12, 18, 18, 20, 18, 17, 22, 16 } },
	{ "Ð", { 14, 9, 9, 29, 9, 9, 14 } },		{ "ð", { 10, 4, 10, 1, 15, 17, 14 } },
	{ "Þ", { 16, 30, 17, 17, 17, 30, 16 } },	{ "þ", { 0, 16, 16, 30, 17, 30, 16, 16 } },
	{ "Ł", { 8, 8, 10, 12, 24, 8, 15 } },		{ "ł", { 12, 4, 6, 12, 4, 4, 14 } },
	{ "Ħ", { 10, 31, 10, 14, 10, 10, 10 } },	{ "ħ", { 8, 28, 8, 14, 9, 9, 9 } },
	{ "Ĳ", { 17, 17, 17, 17, 17, 1, 6 } },		{ "ĳ", { 9, 0, 9, 9, 9, 9, 1, 6 } },
	{ "Ŀ", { 16, 16, 16, 18, 16, 16, 31 } },	{ "ŀ", { 24, 8, 8, 9, 8, 8, 28 } },
	{ "Ľ", { 18, 18, 20, 16, 16, 16, 31 } },	{ "ľ", { 25, 9, 10, 8, 8, 8, 28 } },
	{ "Ŋ", { 22, 25, 17, 17, 17, 17, 22 } },	{ "ŋ", { 0, 0, 22, 25, 17, 17, 1, 6 } },
	{ "Ŧ", { 31, 4, 4, 14, 4, 4, 4 } },		{ "ŧ", { 8, 28, 8, 28, 8, 9, 6 } },
	{ "Ə", { 14, 17, 1, 31, 17, 17, 14 } },		{ "ə", { 0, 0, 14, 1, 31, 17, 14 } },
	{ "đ", { 2, 7, 2, 14, 18, 18, 14 } },		{ "ď", { 5, 5, 4, 12, 20, 20, 12 } },
	{ "ť", { 9, 9, 28, 8, 8, 9, 6 } },		{ "ı", { 0, 0, 12, 4, 4, 4, 14 } },
	{ "ţ", { 8, 28, 8, 8, 9, 6, 4, 12 } },		{ "ț", { 8, 28, 8, 9, 6, 0, 4, 8 } },
	{ "ĺ", { 2, 4, 0, 12, 4, 4, 4, 14 } },		{ "ļ", { 12, 4, 4, 4, 14, 0, 4, 8 } },
	{ "ķ", { 16, 18, 20, 24, 20, 18, 4, 8 } },	{ "ģ", { 2, 6, 0, 15, 17, 15, 1, 14 } },
	{ "ĥ", { 2, 21, 16, 22, 25, 17, 17 } },		{ "į", { 4, 0, 12, 4, 4, 14, 2, 3 } },
	{ "ĸ", { 0, 0, 18, 20, 24, 20, 18 } },
	/* Signs. */
	{ "°", { 12, 18, 18, 12 } },			{ "µ", { 0, 0, 17, 17, 17, 19, 29, 16 } },
	{ "Ω", { 14, 17, 17, 17, 10, 10, 27 } },	{ "€", { 7, 8, 30, 8, 30, 8, 7 } },
	{ "£", { 6, 9, 8, 28, 8, 8, 31 } },		{ "¥", { 17, 10, 31, 4, 31, 4, 4 } },
	{ "±", { 4, 4, 31, 4, 4, 0, 31 } },		{ "÷", { 0, 4, 0, 31, 0, 4 } },
	{ "²", { 12, 18, 4, 8, 30 } },			{ "³", { 28, 2, 12, 2, 28 } },
	{ "×", { 0, 17, 10, 4, 10, 17 } },		{ "·", { 0, 0, 0, 12, 12 } },
	{ "¡", { 4, 0, 4, 4, 4, 4, 4 } },		{ "¿", { 4, 0, 4, 8, 16, 17, 14 } },
	{ "«", { 0, 5, 10, 20, 10, 5 } },		{ "»", { 0, 20, 10, 5, 10, 20 } },
	{ "\\", { 0, 16, 8, 4, 2, 1 } },		{ "~", { 0, 0, 8, 21, 2 } },
	{ "←", { 0, 4, 8, 31, 8, 4 } },			{ "→", { 0, 4, 2, 31, 2, 4 } },
	{ "↑", { 4, 14, 21, 4, 4, 4, 4 } },		{ "↓", { 4, 4, 4, 4, 21, 14, 4 } },
	{ "↕", { 4, 14, 21, 4, 21, 14, 4 } },		{ "…", { 0, 0, 0, 0, 0, 0, 21 } },
	{ "▀", { 31, 31, 31, 31 } },			{ "▐", { 3, 3, 3, 3, 3, 3, 3, 3 } },
	{ "░", { 17, 4, 17, 4, 17, 4, 17, 4 } },
	{ "▒", { 21, 10, 21, 10, 21, 10, 21, 10 } },
	{ "▓", { 14, 27, 14, 27, 14, 27, 14, 27 } },
};

/* clang-format on */

static const u8 *find(const struct shape *table, size_t count, u32 c)
{
	for (size_t i = 0; i < count; i++) {
		const char *name = table[i].name;

		if (lcd_utf8_next(&name) == c)
			return table[i].rows;
	}
	return NULL;
}

/* U+2581 to U+2588 grow from the bottom in eighths; to U+258F they shrink to the left. */
static bool draw_block(u32 c, u8 *rows)
{
	static const u8 widths[] = { 31, 30, 30, 28, 28, 24, 16, 16 };

	if (c < 0x2581 || c > 0x258f)
		return false;
	if (c < 0x2588)
		memset(rows + (0x2588 - c), 31, c - 0x2580);
	else
		memset(rows, widths[c - 0x2588], LCDBUS_GLYPH_ROWS);
	return true;
}

static bool draw_accented(u32 c, u8 *rows)
{
	u32 mark = 0, base = lcd_decompose(c, &mark);
	const u8 *body = find(bodies, ARRAY_SIZE(bodies), base);

	for (size_t i = 0; body && i < ARRAY_SIZE(marks); i++) {
		if (marks[i].mark != mark)
			continue;
		if (marks[i].below) {
			/* A small letter moves down to meet its mark. */
			memcpy(rows + !body[BODY_ROWS - 1], body, BODY_ROWS);
			memcpy(rows + BODY_ROWS, marks[i].rows, MARK_ROWS);
		} else {
			memcpy(rows, marks[i].rows, MARK_ROWS);
			memcpy(rows + MARK_ROWS, body, BODY_ROWS);
		}
		return true;
	}
	return false;
}

bool lcd_font_draw(u32 c, u8 rows[LCDBUS_GLYPH_ROWS])
{
	const u8 *shape = find(shapes, ARRAY_SIZE(shapes), c);

	memset(rows, 0, LCDBUS_GLYPH_ROWS);
	if (shape)
		memcpy(rows, shape, LCDBUS_GLYPH_ROWS);
	return shape || draw_block(c, rows) || draw_accented(c, rows);
}
