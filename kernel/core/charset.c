// SPDX-License-Identifier: GPL-2.0
/* From a character to a code of the HD44780's ROM, or to a shape for a glyph slot. */
#include "charset.h"
#include "font.h"
#include "unicode.h"
#include "utf8.h"

#define REPLACEMENT 0xfffd
#define CONTROL_PICTURES 0x2400
#define UPPER_FIRST 0x7e

/* Codes from UPPER_FIRST on, then 16 a line. A full stop is a shape without a character. */
static const char rom_a00[] = "→←"
			      "................"
			      "................"
			      " ｡｢｣､·ｦｧｨｩｪｫｬｭｮｯ"
			      "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
			      "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
			      "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
			      "αäβεµσρ.√..ˣ¢.ñö"
			      "..θ∞ΩüΣπ..千万円÷ █";

/* Its Ø and ø are upright, like phi, so the Nordic letters are drawn. */
static const char rom_a02[] = "~⌂"
			      "БДЖЗИЙЛПУЦЧШЩЪЫЭ"
			      "α♪ΓπΣσ♬τ.ΘΩδ∞♥ε∩"
			      "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®."
			      "°±²³₧µ¶·ω¹º»¼½¾¿"
			      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
			      "ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
			      "àáâãäåæçèéêëìíîï"
			      "ðñòóôõö÷φùúûüýþÿ";

static void forbid(struct lcd_charset *charset, const struct lcd_family *family)
{
	for (const u8 *code = family->framing; code && *code; code++)
		charset->framing[*code / 32] |= 1U << *code % 32;
}

void lcd_charset_init(struct lcd_charset *charset, const struct lcd_model *model,
		      const struct lcdbus_spec *spec)
{
	const struct lcd_family *family = model->family;

	memset(charset, 0, sizeof(*charset));
	charset->rom = spec->charset ?: family->rom;
	charset->glyphs = family->glyphs;
	forbid(charset, family);
	if (spec->flags & LCDBUS_SPEC_MIXED && family->shares_with)
		forbid(charset, family->shares_with);
}

static bool is_framing(const struct lcd_charset *charset, unsigned int code)
{
	return charset->framing[code / 32] & 1U << code % 32;
}

static const char *upper_half(const struct lcd_charset *charset)
{
	return charset->rom == LCDBUS_CHARSET_A02 ? rom_a02 : rom_a00;
}

/* The code that shows @c and may be sent, or 0. */
static u8 rom_code(const struct lcd_charset *charset, u32 c)
{
	const char *rom = upper_half(charset);

	if (c == '\\')
		return charset->rom == LCDBUS_CHARSET_A02 ? '\\' : 0;
	if (c < UPPER_FIRST)
		return c;
	if (charset->rom == LCDBUS_CHARSET_A00 && c == 0xa5) /* ¥ */
		return '\\';
	for (unsigned int code = UPPER_FIRST; charset->rom && *rom; code++)
		if (lcd_utf8_next(&rom) == c && !is_framing(charset, code))
			return code;
	return 0;
}

u32 lcd_charset_text(const struct lcd_charset *charset, u32 c)
{
	const char *rom = upper_half(charset);
	u32 shape = '.';

	if (!lcd_is_raw(c))
		return c;
	if (c - LCD_RAW < LCDBUS_GLYPHS)
		return CONTROL_PICTURES + c - LCD_RAW;
	for (u32 code = UPPER_FIRST; code <= c - LCD_RAW; code++)
		shape = lcd_utf8_next(&rom);
	return shape == '.' ? REPLACEMENT : shape;
}

struct lcd_cell lcd_charset_cell(const struct lcd_charset *charset, u32 c)
{
	struct lcd_cell cell = { .c = c };
	u8 rows[LCDBUS_GLYPH_ROWS];

	if (lcd_is_raw(c)) {
		cell.code = c - LCD_RAW;
		if (cell.code < LCDBUS_GLYPHS && charset->glyphs == LCD_GLYPHS_NONE)
			cell.code = '?';
		if (!is_framing(charset, cell.code))
			return cell;
		c = lcd_charset_text(charset, c);
	}
	for (;; c = lcd_closest(c)) {
		c = lcd_same_shape(c);
		cell.code = rom_code(charset, c);
		if (cell.code)
			return cell;
		if (!cell.drawn && charset->glyphs == LCD_GLYPHS_FREE && lcd_font_draw(c, rows))
			cell.drawn = c;
	}
}
