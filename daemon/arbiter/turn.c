// SPDX-License-Identifier: GPL-2.0
/* Who has the next turn. Each limit below is what keeps somebody else from starving. */
#include "turn.h"

#define ALERTS_IN_A_ROW 4
#define NORMALS_IN_A_ROW 7
#define BROADCASTS_IN_A_ROW 8
#define TURNS_BETWEEN_HEALS 9

static u32 due_with(const struct arbiter *arbiter, enum priority priority)
{
	unsigned int slot;
	u32 slots = 0;

	for_each_slot(slot, arbiter->due)
		if (arbiter->displays[slot]->priority == priority)
			slots |= BIT(slot);
	return slots;
}

/* A broadcast that helps the display takes the place of its turn, and keeps its turn. */
static enum turn paint(struct arbiter *arbiter, enum priority priority, u32 slots)
{
	struct broadcast *broadcast = &arbiter->broadcast;

	arbiter->slot = slot_after(slots, arbiter->last_slots[priority]);
	if (arbiter->may_broadcast && broadcast->audience & BIT(arbiter->slot) &&
	    arbiter->broadcasts_in_a_row < BROADCASTS_IN_A_ROW &&
	    broadcast_gather(broadcast, arbiter->displays) & BIT(arbiter->slot)) {
		arbiter->broadcasts_in_a_row++;
		return TURN_BROADCAST;
	}
	arbiter->broadcasts_in_a_row = 0;
	arbiter->last_slots[priority] = arbiter->slot;
	return TURN_PAINT;
}

static enum turn choose(struct arbiter *arbiter, bool heal_due)
{
	u32 alert = due_with(arbiter, PRIORITY_ALERT), normal = due_with(arbiter, PRIORITY_NORMAL);
	u32 background = arbiter->due & ~alert & ~normal;
	bool job_due = arbiter->jobs && !arbiter->job_debt_us;

	if (alert &&
	    (arbiter->alerts_in_a_row < ALERTS_IN_A_ROW || !(normal || background || job_due))) {
		arbiter->alerts_in_a_row += arbiter->alerts_in_a_row < ALERTS_IN_A_ROW;
		return paint(arbiter, PRIORITY_ALERT, alert);
	}
	arbiter->alerts_in_a_row = 0;

	if (heal_due && !alert && arbiter->since_heal >= TURNS_BETWEEN_HEALS)
		return TURN_HEAL;
	if (job_due)
		return TURN_JOB;
	if (normal && !(background && arbiter->normals_in_a_row >= NORMALS_IN_A_ROW)) {
		arbiter->normals_in_a_row = background ? arbiter->normals_in_a_row + 1 : 0;
		return paint(arbiter, PRIORITY_NORMAL, normal);
	}
	arbiter->normals_in_a_row = 0;
	if (background)
		return paint(arbiter, PRIORITY_BACKGROUND, background);

	/* The wire is idle. */
	if (heal_due)
		return TURN_HEAL;
	return arbiter->jobs ? TURN_JOB : TURN_NONE;
}

void arbiter_pick(struct arbiter *arbiter, u64 now)
{
	struct refresh *refresh = &arbiter->refresh;

	arbiter->turn = choose(arbiter, refresh_due(refresh, arbiter->used, now));
	arbiter->turn_began = now;
	if (arbiter->turn != TURN_HEAL) {
		arbiter->since_heal += arbiter->turn != TURN_NONE &&
				       arbiter->since_heal < TURNS_BETWEEN_HEALS;
		return;
	}

	arbiter->since_heal = 0;
	if (refresh->resync)
		lcd_line_resync(&arbiter->line);
	refresh->resync = false;
	if (!refresh->passing)
		refresh_begin_pass(refresh, now);
	arbiter->slot = refresh->slot;
}
