// SPDX-License-Identifier: GPL-2.0
#include "keys.h"

/* Longer than a push-button bounces, and shorter than any press. */
#define DEBOUNCE_US (20 * US_PER_MS)

void keys_name(struct keys *keys, const struct display_config *config)
{
	u32 before = keys->named;

	keys->named = 0;
	for (unsigned int key = 0; key < LCD_KEYS; key++) {
		keys->names[key] = config->keys[key];
		keys->named |= keys->names[key] ? BIT(key) : 0;
	}
	if (keys->named != before)
		keys_forget(keys);
}

static void hold(struct keys *keys, u32 down)
{
	u32 changed = (keys->held ^ down) & keys->named;
	unsigned int key;

	keys->held = down;
	for_each_slot(key, changed) {
		keys->name = keys->names[key];
		keys->pressed = down & BIT(key);
		keys->tell(keys->owner);
	}
}

u64 keys_sample(struct keys *keys, u32 down, u64 now)
{
	down &= keys->named;
	if (!keys->sampled)
		keys->held = down;
	keys->sampled = true;
	if (down != keys->sample)
		keys->sampled_at = now;
	keys->sample = down;
	if (down != keys->held && now < keys->sampled_at + DEBOUNCE_US)
		return keys->sampled_at + DEBOUNCE_US;
	hold(keys, down);
	return LCD_NEVER;
}

void keys_forget(struct keys *keys)
{
	keys->sampled = false;
}
