// SPDX-License-Identifier: GPL-2.0
/* What lcdbus knows of Unicode: accents, invisible characters and look-alikes. */
#include "unicode.h"
#include "utf8.h"

/* Each string holds pairs: a letter, then that letter with the mark. */
static const struct {
	u16 mark;
	const char *pairs;
} accents[] = {
	/* grave */
	{ 0x0300, "AÀEÈIÌOÒUÙaàeèiìoòuùWẀwẁYỲyỳ" },
	/* acute */
	{ 0x0301, "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕ"
		  "SŚsśZŹzźWẂwẃГЃгѓКЌкќΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηή"
		  "ιίοόυύωώ" },
	/* circumflex */
	{ 0x0302, "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝ"
		  "WŴwŵYŶyŷ" },
	/* tilde */
	{ 0x0303, "AÃNÑOÕaãnñoõIĨiĩUŨuũ" },
	/* macron */
	{ 0x0304, "AĀaāEĒeēIĪiīOŌoōUŪuū" },
	/* breve */
	{ 0x0306, "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭИЙийУЎуў" },
	/* dot above */
	{ 0x0307, "CĊcċEĖeėGĠgġIİZŻzż" },
	/* diaeresis */
	{ 0x0308, "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸWẄwẅЕЁеёІЇіїΙΪΥΫ"
		  "ιϊυϋ" },
	/* ring above */
	{ 0x030a, "AÅaåUŮuů" },
	/* double acute */
	{ 0x030b, "OŐoőUŰuű" },
	/* caron */
	{ 0x030c, "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž" },
	/* comma below */
	{ 0x0326, "SȘsșTȚtț" },
	/* cedilla */
	{ 0x0327, "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	/* ogonek */
	{ 0x0328, "AĄaąEĘeęIĮiįUŲuų" },
	/* voiced sound mark */
	{ 0x3099, "カガキギクグケゲコゴサザシジスズセゼソゾタダ"
		  "チヂツヅテデトドハバヒビフブヘベホボウヴ" },
	/* semi-voiced sound mark */
	{ 0x309a, "ハパヒピフプヘペホポ" },
};

/* Pairs: a character, then one of the same shape that a ROM or the font has. */
static const char same_shape[] =
	"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJЁËЇÏГΓФΦЬb"
	"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΠПοoνvμµ∑Σ"
	"‐-‑-‒-–-—-―-−-‘'’'‚,′'“\"”\"„\"″\"‹<›>⁄/∕/ﾟ°˚°•·・·･·■█ĐÐ"
	"。｡「｢」｣、､ヲｦァｧィｨゥｩェｪォｫャｬュｭョｮッｯーｰアｱイｲウｳエｴオｵ"
	"カｶキｷクｸケｹコｺサｻシｼスｽセｾソｿタﾀチﾁツﾂテﾃトﾄナﾅニﾆヌﾇネﾈノﾉ"
	"ハﾊヒﾋフﾌヘﾍホﾎマﾏミﾐムﾑメﾒモﾓヤﾔユﾕヨﾖラﾗリﾘルﾙレﾚロﾛワﾜンﾝ゛ﾞ゜°";

/* Pairs: a character, then the closest one, for when it cannot be shown itself. */
static const char closest[] = "ÆAæaŒOœoØOøoßsẞSÐDðdđdÞPþpŁLłlĦHħhıiĲIĳiĸkĿLŀlŉnŊNŋnŦTŧtſsƏEəe"
			      "°oµuΩO€E£L¥Y¢c±+²2³3¹1÷/×x·.….«<»>¡!¿?©c®Rªaºo´'\\/~-←<→>↑^↓v↔-↕|"
			      "αaβBγyεeιiκkρpσoτtυuχxωwУY"
			      "█#▉█▊█▋█▌|▍|▎|▏|▐|▀^▇█▆█▅█▄_▃_▂_▁_▓█▒#░:";

/* Find @c in @column of a string of pairs, and return the other half, or 0. */
static u32 partner(const char *pairs, u32 c, unsigned int column)
{
	while (*pairs) {
		u32 pair[2];

		pair[0] = lcd_utf8_next(&pairs);
		pair[1] = lcd_utf8_next(&pairs);
		if (pair[column] == c)
			return pair[!column];
	}
	return 0;
}

static bool within(u32 c, u32 first, u32 last)
{
	return c >= first && c <= last;
}

bool lcd_is_mark(u32 c)
{
	return within(c, 0x300, 0x36f) || within(c, 0x3099, 0x309a) || within(c, 0x20d0, 0x20ff);
}

bool lcd_is_invisible(u32 c)
{
	return c < ' ' || within(c, 0x80, 0x9f) || /* controls */
	       c == 0xad || c == 0xfeff || /* soft hyphen, byte-order mark */
	       c == 0x61c || within(c, 0x200b, 0x200f) || /* joiners, direction */
	       within(c, 0x2028, 0x202e) || within(c, 0x2060, 0x206f) ||
	       within(c, 0xfe00, 0xfe0f) || within(c, 0xe0000, 0xe0fff); /* variants, tags */
}

u32 lcd_compose(u32 base, u32 mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(accents); i++)
		if (accents[i].mark == mark)
			return partner(accents[i].pairs, base, 0) ?: base;
	return base;
}

u32 lcd_decompose(u32 c, u32 *mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(accents); i++) {
		u32 base = partner(accents[i].pairs, c, 1);

		if (base) {
			*mark = accents[i].mark;
			return base;
		}
	}
	return 0;
}

u32 lcd_same_shape(u32 c)
{
	if (c == 0xa0 || within(c, 0x2000, 0x200a) || c == 0x202f || c == 0x3000)
		return ' ';
	if (c == 0x2126) /* the ohm sign, which editors turn into omega */
		return 0x3a9;
	if (within(c, 0xff01, 0xff5e)) /* full-width ASCII */
		return c - 0xff01 + '!';
	return c < 0x80 ? c : partner(same_shape, c, 0) ?: c;
}

u32 lcd_closest(u32 c)
{
	u32 mark;

	/* No ROM has small Cyrillic letters or hiragana: use capitals and katakana. */
	if (within(c, 0x430, 0x44f))
		return c - 0x20;
	if (within(c, 0x450, 0x45f))
		return c - 0x50;
	if (within(c, 0x3041, 0x3096))
		return c + 0x60;
	return partner(closest, c, 0) ?: lcd_decompose(c, &mark) ?: '?';
}
