// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "covers.h"

const char *const cover_names[COVER_KINDS] = { "stop", "identify", "notice", "failure", "stale" };

static void drop(struct covers *covers, struct cover *cover)
{
	TAILQ_REMOVE(&covers->list, cover, link);
	free(cover->text);
	free(cover);
}

static void settle(struct covers *covers, bool new_top)
{
	const struct cover *cover;
	u64 next = LCD_NEVER;

	TAILQ_FOREACH(cover, &covers->list, link)
		next = lcd_sooner(next, cover->until);
	timer_arm(covers->timer, next);
	if (new_top)
		covers->on_top(covers->owner);
}

/* All at once, so that none of them shows for a moment. */
static bool lift_where(struct covers *covers, bool (*ends)(const struct cover *cover, u64 value),
		       u64 value)
{
	struct cover *cover = TAILQ_FIRST(&covers->list), *next;
	bool new_top = cover && ends(cover, value), any = false;

	for (; cover; cover = next) {
		next = TAILQ_NEXT(cover, link);
		if (!ends(cover, value))
			continue;
		drop(covers, cover);
		any = true;
	}
	settle(covers, new_top);
	return any;
}

static bool is_over(const struct cover *cover, u64 now)
{
	return cover->until <= now;
}

static bool is_written_over(const struct cover *cover, u64 writes)
{
	return !cover_is_urgent(cover) && cover->writes != writes;
}

static int on_timer(sd_event_source *source, uint64_t time, void *covers)
{
	lift_where(covers, is_over, now_us());
	return 0;
}

int covers_init(struct covers *covers, sd_event *event, void (*on_top)(void *owner), void *owner)
{
	*covers = (struct covers){ .on_top = on_top, .owner = owner };
	TAILQ_INIT(&covers->list);
	return timer_new(event, &covers->timer, on_timer, covers);
}

void covers_free(struct covers *covers)
{
	for (struct cover *cover = TAILQ_FIRST(&covers->list), *next; cover; cover = next) {
		next = TAILQ_NEXT(cover, link);
		drop(covers, cover);
	}
	sd_event_source_disable_unref(covers->timer);
}

struct cover *covers_find(const struct covers *covers, enum cover_kind kind)
{
	struct cover *cover = TAILQ_FIRST(&covers->list);

	while (cover && cover->kind != kind)
		cover = TAILQ_NEXT(cover, link);
	return cover;
}

static bool has_room_for_notice(const struct covers *covers, const char *client)
{
	unsigned int all = 0, own = 0;
	const struct cover *cover;

	TAILQ_FOREACH(cover, &covers->list, link) {
		all += cover->kind == COVER_NOTICE;
		own += cover->kind == COVER_NOTICE && !strcmp(cover->client, client);
	}
	return all < NOTICES_MAX && own < NOTICES_OF_CLIENT_MAX;
}

int covers_lay(struct covers *covers, struct cover plan, const char *text, struct cover **laid)
{
	struct cover *cover, *below = TAILQ_FIRST(&covers->list);

	if (plan.kind == COVER_NOTICE && !has_room_for_notice(covers, plan.client))
		return -EDQUOT;
	plan.text = strdup(text);
	cover = plan.text ? malloc(sizeof(*cover)) : NULL;
	if (!cover) {
		free(plan.text);
		return -ENOMEM;
	}
	*cover = plan;
	while (below && below->kind < plan.kind)
		below = TAILQ_NEXT(below, link);
	if (below)
		TAILQ_INSERT_BEFORE(below, cover, link);
	else
		TAILQ_INSERT_TAIL(&covers->list, cover, link);
	if (below && below->kind == plan.kind && plan.kind != COVER_NOTICE)
		drop(covers, below);
	if (laid)
		*laid = cover;
	settle(covers, covers_top(covers) == cover);
	return 0;
}

void covers_lift(struct covers *covers, struct cover *cover)
{
	bool new_top = covers_top(covers) == cover;

	if (!cover)
		return;
	drop(covers, cover);
	settle(covers, new_top);
}

bool covers_wait_for_write(const struct covers *covers)
{
	const struct cover *cover;

	TAILQ_FOREACH(cover, &covers->list, link)
		if (!cover_is_urgent(cover))
			return true;
	return false;
}

bool covers_written(struct covers *covers, u32 writes)
{
	return lift_where(covers, is_written_over, writes);
}
