// SPDX-License-Identifier: GPL-2.0
/*
 * The cheapest bytes for the cells. A place is a cell's index in the order in
 * which the display's cursor runs on, including cells that are off the glass.
 */
#include "cells.h"
#include "screen.h"

#define PLACES LCDBUS_CELLS

/*
 * An erase is costed against this frame alone, but what it wipes is often
 * wanted in the next. So erase only where at most one lit cell in four stays.
 */
#define ERASE_KEEPS_ONE_IN 4

bool lcd_turn_keep(struct lcd_turn *turn, unsigned int len)
{
	struct lcdbus_transfer *transfer = turn->out.transfer;

	if (transfer->len <= turn->limit)
		return true;
	transfer->len = len;
	transfer->pause_us = 0;
	return false;
}

static const struct lcd_family *family_of(const struct lcd_planner *planner)
{
	return planner->target.family;
}

static unsigned int place_of(const struct lcd_planner *planner, unsigned int cell)
{
	if (family_of(planner)->order == LCD_ORDER_ROW)
		return cell;
	return lcd_memory_index(planner->cols, cell % planner->cols, cell / planner->cols);
}

/* The cell at a place, or -1 if there is none that may be written. */
static int cell_at(const struct lcd_planner *planner, unsigned int place)
{
	/* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every model has columns. */
	unsigned int cols = planner->cols, x = place % cols, y = place / cols;

	if (family_of(planner)->order != LCD_ORDER_ROW) {
		x = place % LCD_LINE_CELLS % cols;
		y = place % LCD_LINE_CELLS / cols * 2 + place / LCD_LINE_CELLS;
	}
	if (y >= planner->rows || planner->frame.stored[y] ||
	    planner->shown.codes[y * cols + x] == LCD_FOREIGN)
		return -1;
	return (int)(y * cols + x);
}

/* Where the cursor goes when a place is written. */
static unsigned int after(const struct lcd_planner *planner, unsigned int place)
{
	enum lcd_order order = family_of(planner)->order;

	if (order == LCD_ORDER_RING)
		return (place + 1) % PLACES;
	if ((place + 1) % (order == LCD_ORDER_ROW ? planner->cols : LCD_LINE_CELLS))
		return place + 1;
	return LCD_UNKNOWN;
}

static bool differs(const struct lcd_planner *planner, const u16 *shown, unsigned int place)
{
	int cell = cell_at(planner, place);

	return cell >= 0 && shown[cell] != planner->frame.codes[cell];
}

/* The cells to rewrite to get from @cursor to @place, or -1 if a move is better. */
static int gap_to(const struct lcd_planner *planner, unsigned int cursor, unsigned int place)
{
	for (int gap = 0; cursor < PLACES && gap <= family_of(planner)->move_cost; gap++) {
		if (cursor == place)
			return gap;
		if (cell_at(planner, cursor) < 0)
			break;
		cursor = after(planner, cursor);
	}
	return -1;
}

/*
 * A packet always carries its position. A selected display's cursor is good
 * within its burst; only an unaddressed display keeps it for longer.
 */
static unsigned int trusted_cursor(const struct lcd_turn *turn)
{
	const struct lcd_shown *shown = &turn->planner->shown;
	const struct lcd_family *family = family_of(turn->planner);

	if (family->unaddressed || (family->select && shown->cursor_in == turn->burst))
		return shown->cursor;
	return LCD_UNKNOWN;
}

/* Begin with a change that the cursor can reach, or else where no run is cut in two. */
static unsigned int first_place(const struct lcd_planner *planner, const u16 *shown,
				unsigned int cursor)
{
	unsigned int cost = family_of(planner)->move_cost, first = 0, clean = 0;

	for (unsigned int i = 0; cursor < PLACES && i < cost; i++) {
		unsigned int place = (cursor + i) % PLACES;

		if (differs(planner, shown, place) && gap_to(planner, cursor, place) >= 0)
			return place;
	}
	if (family_of(planner)->order != LCD_ORDER_RING)
		return 0;
	for (unsigned int place = PLACES - 1; place && clean < cost; place--) {
		clean++;
		if (differs(planner, shown, place)) {
			first = place;
			clean = 0;
		}
	}
	return first;
}

static unsigned int cost_from(const struct lcd_planner *planner, const u16 *shown,
			      unsigned int cursor)
{
	unsigned int first = first_place(planner, shown, cursor), cost = 0;

	for (unsigned int i = 0; i < PLACES; i++) {
		unsigned int place = (first + i) % PLACES;
		int gap;

		if (!differs(planner, shown, place))
			continue;
		gap = gap_to(planner, cursor, place);
		cost += 1 + (gap < 0 ? family_of(planner)->move_cost : gap);
		cursor = after(planner, place);
	}
	return cost;
}

/* Blank a region of @shown. Returns false if that would lose too much of use. */
static bool wipe(const struct lcd_planner *planner, u16 *shown, enum lcd_erase what,
		 unsigned int index)
{
	unsigned int lit = 0, kept = 0;

	for (unsigned int cell = 0; cell < planner->cols * planner->rows; cell++) {
		if ((what == LCD_ERASE_ROW && cell / planner->cols != index) ||
		    (what == LCD_ERASE_COLUMN && cell % planner->cols != index))
			continue;
		if (planner->frame.stored[cell / planner->cols] || shown[cell] == LCD_FOREIGN)
			return false;
		lit += shown[cell] != ' ';
		kept += shown[cell] != ' ' && shown[cell] == planner->frame.codes[cell];
		shown[cell] = ' ';
	}
	return lit && kept * ERASE_KEEPS_ONE_IN <= lit;
}

static bool try_erase(struct lcd_turn *turn, enum lcd_erase what, unsigned int index)
{
	struct lcd_planner *planner = turn->planner;
	const struct lcd_family *family = family_of(planner);
	struct lcd_shown *shown = &planner->shown;
	unsigned int cursor = what == LCD_ERASE_ALL && family->home ? 0 : LCD_UNKNOWN;
	unsigned int len = turn->out.transfer->len, cost;
	u16 wiped[LCDBUS_CELLS];

	memcpy(wiped, shown->codes, sizeof(wiped));
	if (!(family->erases & BIT(what)) || !wipe(planner, wiped, what, index))
		return true;
	cost = family->erase_cost + cost_from(planner, wiped, cursor);
	if (cost >= cost_from(planner, shown->codes, trusted_cursor(turn)))
		return true;
	/* Under a constant writer, the last rows would be wiped as soon as they showed. */
	if (planner->behind && len + cost > turn->limit)
		return true;

	family->erase(&turn->out, what, index);
	if (!lcd_turn_keep(turn, len))
		return false;
	memcpy(shown->codes, wiped, sizeof(wiped));
	shown->cursor = cursor;
	shown->cursor_in = turn->burst;
	shown->unshifted |= what == LCD_ERASE_ALL;
	return true;
}

bool lcd_cells_erase(struct lcd_turn *turn)
{
	const struct lcd_planner *planner = turn->planner;
	bool fits = true;

	if (turn->all || planner->gentle)
		return true;
	for (unsigned int y = 0; fits && y < planner->rows; y++)
		fits = try_erase(turn, LCD_ERASE_ROW, y);
	for (unsigned int x = 0; fits && x < planner->cols; x++)
		fits = try_erase(turn, LCD_ERASE_COLUMN, x);
	return fits && try_erase(turn, LCD_ERASE_ALL, 0);
}

static bool needs(const struct lcd_turn *turn, unsigned int place)
{
	if (turn->all)
		return cell_at(turn->planner, place) >= 0;
	return differs(turn->planner, turn->planner->shown.codes, place);
}

static bool put_run(struct lcd_turn *turn, unsigned int from, unsigned int count)
{
	struct lcd_planner *planner = turn->planner;
	unsigned int len = turn->out.transfer->len, first = cell_at(planner, from);
	u8 codes[LCD_TURN_MAX];
	struct lcd_run run = {
		.cols = planner->cols,
		.x = first % planner->cols,
		.y = first / planner->cols,
		.at_cursor = trusted_cursor(turn) == from,
		.careful = turn->all,
		.codes = codes,
		.len = count,
	};

	for (unsigned int i = 0; i < count; i++)
		codes[i] = planner->frame.codes[cell_at(planner, (from + i) % PLACES)];
	family_of(planner)->run(&turn->out, &run);
	if (!lcd_turn_keep(turn, len))
		return false;

	for (unsigned int i = 0; i < count; i++)
		planner->shown.codes[cell_at(planner, (from + i) % PLACES)] = codes[i];
	planner->shown.cursor = count ? after(planner, (from + count - 1) % PLACES) : from;
	planner->shown.cursor_in = turn->burst;
	return true;
}

/* How many places from @place belong in one run, given that @most are left. */
static unsigned int run_length(const struct lcd_turn *turn, unsigned int place, unsigned int most)
{
	unsigned int count = 1;

	for (unsigned int i = 1; i < most; i++) {
		unsigned int next = (place + i) % PLACES;

		if (!needs(turn, next))
			continue;
		if (gap_to(turn->planner, after(turn->planner, (place + count - 1) % PLACES),
			   next) < 0)
			break;
		count = i + 1;
	}
	return count;
}

/* Write as much as fits of the run at @place. Returns the places that this covered. */
static unsigned int write_run(struct lcd_turn *turn, unsigned int place, unsigned int most)
{
	const struct lcd_family *family = family_of(turn->planner);
	int reach = gap_to(turn->planner, trusted_cursor(turn), place);
	unsigned int gap = reach < 0 || reach == family->move_cost ? 0 : reach;
	unsigned int from = (place + PLACES - gap) % PLACES;
	unsigned int whole = run_length(turn, place, most);

	for (unsigned int count = whole; count; count--) {
		if (gap + count > LCD_TURN_MAX || !needs(turn, (place + count - 1) % PLACES))
			continue;
		if (put_run(turn, from, gap + count))
			return count;
		/* Cutting a packet costs a second header: rather wait for a turn of its own. */
		if (!family->select && !family->unaddressed && turn->out.transfer->len &&
		    whole + family->move_cost <= LCD_TURN_MAX)
			break;
	}
	return 0;
}

bool lcd_cells_write(struct lcd_turn *turn)
{
	struct lcd_planner *planner = turn->planner;
	struct lcd_pass *pass = turn->pass;

	if (!pass->done && !turn->all)
		pass->first = first_place(planner, planner->shown.codes, trusted_cursor(turn));
	while (pass->done < PLACES) {
		unsigned int place = (pass->first + pass->done) % PLACES, count = 1;

		if (needs(turn, place))
			count = write_run(turn, place, PLACES - pass->done);
		if (!count)
			return false;
		pass->done += count;
	}
	return true;
}

bool lcd_cells_due(const struct lcd_planner *planner)
{
	for (unsigned int cell = 0; cell < planner->cols * planner->rows; cell++)
		if (planner->shown.codes[cell] != planner->frame.codes[cell] &&
		    cell_at(planner, place_of(planner, cell)) >= 0)
			return true;
	return false;
}

/* Where the cursor must rest, or -1 if anywhere will do. */
static int cursor_place(const struct lcd_planner *planner)
{
	unsigned int place = place_of(planner, planner->frame.cursor);

	if (planner->frame.mode < LCDBUS_MODE_UNDERLINE && planner->shown.cursor != LCD_FOREIGN)
		return -1;
	return cell_at(planner, place) < 0 ? -1 : (int)place;
}

bool lcd_cursor_due(const struct lcd_planner *planner)
{
	int place = cursor_place(planner);

	return place >= 0 && place != planner->shown.cursor;
}

bool lcd_cursor_place(struct lcd_turn *turn)
{
	return !lcd_cursor_due(turn->planner) || put_run(turn, cursor_place(turn->planner), 0);
}
