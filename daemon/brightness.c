// SPDX-License-Identifier: GPL-2.0
/* A tty display's level outlives a reboot in STATE/lcdN.brightness: a number and a newline. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "../tools/common/text.h"
#include "display.h"

/* Seldom enough to spare an SD card under a program that dims all day. */
#define SAVE_AFTER_US (300 * US_PER_S)
#define FILE_MAX 64

static bool is_kept(const struct display *display)
{
	return display->bus->manager->state_dir && !display->bus->config.serdev;
}

static void path_of(const struct display *display, char path[PATH_MAX], const char *suffix)
{
	snprintf(path, PATH_MAX, "%s/lcd%u.brightness%s", display->bus->manager->state_dir,
		 display->spec.number, suffix);
}

void brightness_restore(struct display *display)
{
	struct lcdbus_edit edit = { .op = LCDBUS_EDIT_BACKLIGHT };
	char path[PATH_MAX], *text;

	if (!is_kept(display) || !display->family->backlight)
		return;
	path_of(display, path, "");
	text = text_read(path, FILE_MAX);
	if (text && (!text_number(text_trim(text), &edit.value) || display_edit(display, edit, "")))
		log_warning("%s holds no level of this display; ignoring it", path);
	display->backlight_unsaved = false;
	free(text);
}

void brightness_changed(struct display *display)
{
	if (!is_kept(display))
		return;
	display->backlight_unsaved = true;
	timer_arm_unless_armed(display->bus->manager->save_timer, SAVE_AFTER_US);
}

/* No fsync, which would stall every bus. A file torn by a power cut is ignored. */
static void save(struct display *display)
{
	char path[PATH_MAX], draft[PATH_MAX];
	FILE *file;

	path_of(display, path, "");
	path_of(display, draft, ".new");
	file = fopen(draft, "we");
	if (file)
		fprintf(file, "%llu\n",
			lcd_sooner(display->frame.backlight, display->family->backlight_max));
	if (!file || fclose(file) || rename(draft, path))
		log_warning("cannot save %s: %s", path, strerror(errno));
	display->backlight_unsaved = false;
}

void brightness_save(struct manager *manager)
{
	struct display *display;
	struct bus *bus;

	for_each_bus(bus, manager)
		for_each_display(display, bus)
			if (display->backlight_unsaved)
				save(display);
}

static int on_timer(sd_event_source *source, uint64_t time, void *manager)
{
	brightness_save(manager);
	return 0;
}

int brightness_init(struct manager *manager)
{
	return timer_new(manager->event, &manager->save_timer, on_timer, manager);
}
