// SPDX-License-Identifier: GPL-2.0
/* Turns the turns into transfers, and keeps the books. */
#include "../../kernel/core/wire.h"
#include "arbiter.h"

/* After a job the displays get this many times its wire time, if they want it. */
#define JOB_DEBT_FACTOR 3
/* Time for a program to write to all displays, so that the change can be broadcast. */
#define GATHER_US (20 * US_PER_MS)
#define RETRY_US (250 * US_PER_MS)

void arbiter_init(struct arbiter *arbiter, u32 baud, u32 gap_us)
{
	*arbiter = (struct arbiter){ .replies = true, .refresh.slot = LCDBUS_SLOTS - 1 };
	lcd_line_init(&arbiter->line, baud, gap_us);
	for (int i = 0; i < PRIORITIES; i++)
		arbiter->last_slots[i] = LCDBUS_SLOTS - 1;
}

static void review(struct arbiter *arbiter, u32 seats, u64 now)
{
	unsigned int slot;

	for_each_slot(slot, seats) {
		struct seat *seat = arbiter->seats[slot];

		if (!lcd_planner_due(&seat->planner)) {
			arbiter->due &= ~BIT(slot);
		} else if (!(arbiter->due & BIT(slot))) {
			arbiter->due |= BIT(slot);
			seat->waiting_since = now;
		}
	}
}

void arbiter_seat(struct arbiter *arbiter, unsigned int slot, struct seat *seat)
{
	struct lcd_line *line = &arbiter->line;

	arbiter->seats[slot] = seat;
	arbiter->used = (arbiter->used & ~BIT(slot)) | (seat ? BIT(slot) : 0);
	arbiter->due &= ~BIT(slot);
	arbiter->news &= ~BIT(slot);
	if (arbiter->refresh.slot == slot)
		arbiter->refresh.passing = false;
	if (arbiter->turn != TURN_JOB) {
		arbiter->turn = TURN_NONE;
		arbiter->cut_short = false;
		line->spent = 0;
	}

	broadcast_init(&arbiter->broadcast, arbiter->seats, arbiter->used);
	memset(line->members, 0, sizeof(line->members));
	line->unsynced = 0;
	for_each_slot(slot, arbiter->used)
		lcd_line_add(line, arbiter->seats[slot]->planner.target);
}

void arbiter_want(struct arbiter *arbiter, unsigned int slot, const struct lcdbus_frame *frame,
		  u32 seq, u64 now)
{
	struct seat *seat = arbiter->seats[slot];
	bool idle = !arbiter->due && arbiter->turn == TURN_NONE;

	lcd_planner_want(&seat->planner, frame, seq);
	review(arbiter, BIT(slot), now);
	if (seat->priority == PRIORITY_ALERT && arbiter->resume_at <= now + GATHER_US)
		arbiter->resume_at = 0;
	else if (idle && arbiter->may_broadcast && arbiter->broadcast.audience & arbiter->due &&
		 arbiter->resume_at < now)
		arbiter->resume_at = now + GATHER_US;
}

void arbiter_submit(struct arbiter *arbiter, struct job *job)
{
	struct job **end = &arbiter->jobs;

	while (*end)
		end = &(*end)->next;
	job->next = NULL;
	*end = job;
}

void arbiter_restart(struct arbiter *arbiter, int error, u64 now)
{
	struct job *job = arbiter->jobs, *next;
	struct lcd_line *line = &arbiter->line;
	unsigned int slot;

	for_each_slot(slot, arbiter->used) {
		struct seat *seat = arbiter->seats[slot];

		lcd_planner_forget(&seat->planner);
		seat->planner.heal = (struct lcd_pass){};
		seat->planner.gentle = !seat->untouched;
		seat->planner.sent_seq = seat->sent_seq;
	}
	arbiter->due = 0;
	review(arbiter, arbiter->used, now);
	lcd_line_resync(line);
	line->selected.family = NULL;
	line->held = false;
	line->spent = 0;
	arbiter->turn = TURN_NONE;
	arbiter->cut_short = false;

	for (arbiter->jobs = NULL; job; job = next) {
		next = job->next;
		job->error = error;
		job->done(job);
	}
}

static void count_wait(struct seat *seat, u64 now)
{
	u64 wait = now - seat->waiting_since;

	seat->waits++;
	seat->waited_us += wait;
	if (wait > seat->longest_wait_us)
		seat->longest_wait_us = wait;
}

static void fill_slice(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	struct seat *seat = arbiter->seats[arbiter->slot];
	struct broadcast *broadcast = &arbiter->broadcast;
	u32 touched = BIT(arbiter->slot);
	bool whole;

	if (arbiter->turn == TURN_BROADCAST) {
		broadcast_gather(broadcast, arbiter->seats);
		whole = lcd_planner_paint(&broadcast->planner, &arbiter->line, transfer);
		broadcast_scatter(broadcast, arbiter->seats);
		touched = broadcast->audience;
	} else if (arbiter->turn == TURN_HEAL) {
		seat->planner.healing = true;
		whole = lcd_planner_heal(&seat->planner, &arbiter->line, transfer);
		if (!seat->planner.healing)
			refresh_end_pass(&arbiter->refresh, now);
	} else {
		if (!arbiter->cut_short)
			count_wait(seat, now);
		whole = lcd_planner_paint(&seat->planner, &arbiter->line, transfer);
		seat->waiting_since = now;
	}
	seat->bytes += transfer->len;
	arbiter->cut_short = !whole;
	review(arbiter, touched, now);
}

/* With @all false, only what was planned before the transfer under way has left. */
static void note_sent(struct arbiter *arbiter, bool all)
{
	unsigned int slot;

	for_each_slot(slot, arbiter->used) {
		struct seat *seat = arbiter->seats[slot];
		u32 seq = all ? seat->planner.sent_seq : seat->planned_seq;

		if (seq != seat->sent_seq)
			arbiter->news |= BIT(slot);
		seat->sent_seq = seq;
	}
}

static void begin(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	unsigned int slot;

	/* The port has not held DE that long, so noise may have come. */
	if (arbiter->line.held && now > arbiter->wire_ends + LCD_HOLD_US / 2)
		arbiter->line.burst++;
	for_each_slot(slot, arbiter->used)
		arbiter->seats[slot]->planned_seq = arbiter->seats[slot]->planner.sent_seq;
	lcd_line_begin(&arbiter->line, transfer);
}

static bool finish(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer, bool more)
{
	u64 each_ns = lcd_byte_ns(transfer->baud, 1) + transfer->gap_us * 1000ULL;

	lcd_line_finish(&arbiter->line, transfer, more);
	arbiter->transfer_began = now;
	arbiter->wire_ends = lcd_later(now, arbiter->wire_ends) + transfer->len * each_ns / 1000;
	return true;
}

static bool tidy(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	arbiter->turn = TURN_NONE;
	if (!lcd_line_busy(&arbiter->line)) {
		note_sent(arbiter, true);
		return false;
	}
	lcd_line_rest(&arbiter->line, transfer);
	return finish(arbiter, now, transfer, false);
}

static bool continue_job(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	bool hold = job_fill(arbiter->jobs, &arbiter->line, transfer);

	arbiter->cut_short = arbiter->jobs->phase != JOB_DONE;
	return finish(arbiter, now, transfer, hold);
}

bool arbiter_next(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	begin(arbiter, now, transfer);
	if (!arbiter->cut_short && now < arbiter->resume_at)
		return tidy(arbiter, now, transfer);
	if (!arbiter->cut_short)
		arbiter_pick(arbiter, now);
	if (arbiter->turn == TURN_NONE)
		return tidy(arbiter, now, transfer);
	if (arbiter->turn == TURN_JOB)
		return continue_job(arbiter, now, transfer);

	fill_slice(arbiter, now, transfer);
	return finish(arbiter, now, transfer,
		      arbiter->cut_short || arbiter->due || arbiter->refresh.stale ||
			      arbiter->refresh.passing);
}

bool arbiter_last(struct arbiter *arbiter, u64 now, struct lcdbus_transfer *transfer)
{
	begin(arbiter, now, transfer);
	if (arbiter->turn == TURN_JOB && arbiter->cut_short)
		return continue_job(arbiter, now, transfer);
	return tidy(arbiter, now, transfer);
}

static void hear(struct arbiter *arbiter, u64 now, const struct lcdbus_transfer *transfer,
		 const struct lcdbus_result *result)
{
	unsigned int slot;

	if (!transfer->expect_len || transfer->baud != arbiter->line.baud ||
	    !(result->answered || arbiter->replies))
		return;
	for_each_slot(slot, arbiter->used) {
		struct lcd_planner *planner = &arbiter->seats[slot]->planner;

		arbiter->missed_replies += !result->answered &&
					   planner->target.address == transfer->expect[1];
		if (lcd_planner_heard(planner, transfer, result)) {
			arbiter->news |= BIT(slot);
			review(arbiter, BIT(slot), now);
		}
	}
}

static void end_job(struct arbiter *arbiter, u64 now)
{
	struct job *job = arbiter->jobs;

	arbiter->jobs = job->next;
	arbiter->job_debt_us = JOB_DEBT_FACTOR * (now - arbiter->turn_began);
	arbiter->turn = TURN_NONE;
	if (job->disturbs) {
		lcd_line_resync(&arbiter->line);
		refresh_repair(&arbiter->refresh, arbiter->used);
	}
	job->done(job);
}

void arbiter_done(struct arbiter *arbiter, u64 now, const struct lcdbus_transfer *transfer,
		  const struct lcdbus_result *result)
{
	if (result->error) {
		arbiter->errors++;
		arbiter->resume_at = now + RETRY_US;
		arbiter_restart(arbiter, result->error, now);
		return;
	}
	arbiter->bytes += transfer->len;
	arbiter->transfers++;
	note_sent(arbiter, !(transfer->flags & LCDBUS_TRANSFER_HOLD));
	hear(arbiter, now, transfer, result);

	if (arbiter->turn != TURN_JOB) {
		arbiter->job_debt_us -= lcd_sooner(arbiter->job_debt_us,
						   now - arbiter->transfer_began);
		return;
	}
	job_heard(arbiter->jobs, result);
	if (!arbiter->cut_short)
		end_job(arbiter, now);
}

u64 arbiter_deadline(const struct arbiter *arbiter, u64 now)
{
	if (now < arbiter->resume_at)
		return arbiter->resume_at;
	return arbiter->used ? refresh_deadline(&arbiter->refresh) : LCD_NEVER;
}
