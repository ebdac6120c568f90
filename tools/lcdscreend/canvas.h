/* SPDX-License-Identifier: GPL-2.0 */
/* One picture for the display. */
#ifndef LCDSCREEND_CANVAS_H
#define LCDSCREEND_CANVAS_H

#include "server.h"

struct canvas {
	u32 cells[LCDBUS_CELLS];
	enum cursor cursor;
	int cursor_x, cursor_y; /* from 0 */
	bool dark;
	bool moves; /* it may differ in the next frame of time */
};

/* A part of the canvas, and where the point 1, 1 of what is drawn in it lies. All count from 0. */
struct window {
	struct canvas *canvas;
	int left, top, right, bottom; /* the last two are outside */
	int x, y, width;
};

struct icon {
	const char *name, *drawn, *ascii;
};

/* Those that lcdscreend draws itself come first. */
enum {
	ICON_HEART_OPEN,
	ICON_HEART_FILLED,
	ICON_CHECKBOX_OFF,
	ICON_CHECKBOX_ON,
	ICON_CHECKBOX_GRAY,
	ICON_SELECTOR,
	ICON_UP,
	ICON_DOWN,
};

extern const struct icon icons[]; /* ends with a NULL name */

/* A blank one, and a window on all of it. */
struct window canvas_begin(struct canvas *canvas);
/* In these, @x and @y count from 1, and may lie anywhere. */
void put_cell(const struct window *window, int x, int y, u32 c);
void put_cells(const struct window *window, int x, int y, const u32 *cells, int len);
void put_icon(const struct window *window, int x, int y, int icon);
void put_hbar(const struct window *window, int x, int y, int pixels);
void put_vbar(const struct window *window, int x, int y, int pixels);
/* The full height of the display. 10 is a colon. */
void put_big_digit(const struct window *window, int x, int digit);
/* On the first row, as it is @age frames after it first showed. */
void put_title(const struct window *window, const u32 *cells, int len, u64 age);

#endif
