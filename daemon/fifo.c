// SPDX-License-Identifier: GPL-2.0
/* Without the module, a FIFO stands in for /dev/lcdN, and lcdd holds the wanted screen. */
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../kernel/core/terminal.h"
#include "display.h"
#include "runtime.h"

/* One read empties the pipe, so that it never cuts a write in two. */
#define PIPE_SIZE 16384

struct fifo {
	sd_event_source *source, *timer;
	int fd;
	struct lcd_terminal terminal;
	u64 flush_at;
	bool glyph_logged;
	struct lcd_wanted wanted;
};

void fifo_path(const struct display *display, char *path, size_t size)
{
	snprintf(path, size, "%s/lcd%u", display->bus->manager->runtime_dir, display->spec.number);
}

static void publish(struct display *display)
{
	struct fifo *fifo = display->fifo;
	struct lcd_wanted *wanted = &fifo->wanted;
	u64 now = now_us() / US_PER_MS, deadline;

	if (now >= fifo->flush_at) {
		lcd_terminal_flush(&fifo->terminal, wanted);
		fifo->flush_at = LCD_NEVER;
	}
	lcd_wanted_publish(wanted, now);
	display_take_frame(display, &wanted->frame, wanted->seq, !wanted->touched);
	deadline = lcd_sooner(lcd_wanted_deadline(wanted), fifo->flush_at);
	timer_arm(fifo->timer, deadline == LCD_NEVER ? deadline : deadline * US_PER_MS);
	if (wanted->glyph_ignored && !fifo->glyph_logged)
		log_info("lcd%u: %s has no free glyphs; ignoring their definitions",
			 display->spec.number, display->spec.model);
	fifo->glyph_logged = wanted->glyph_ignored;
}

void fifo_read(struct display *display)
{
	struct fifo *fifo = display->fifo;
	u64 now = now_us() / US_PER_MS;
	u8 data[PIPE_SIZE];
	ssize_t len = read(fifo->fd, data, sizeof(data));

	if (len <= 0)
		return;
	lcd_terminal_write(&fifo->terminal, &fifo->wanted, data, len, now);
	fifo->flush_at = lcd_terminal_pending(&fifo->terminal) ? now + LCD_SETTLE_MS : LCD_NEVER;
	publish(display);
}

static int on_readable(sd_event_source *source, int fd, uint32_t events, void *display)
{
	fifo_read(display);
	return 0;
}

/* The rest of a character may be in the pipe already. */
static int on_timer(sd_event_source *source, uint64_t time, void *display)
{
	fifo_read(display);
	publish(display);
	return 0;
}

int fifo_edit(struct display *display, const struct lcdbus_edit *edit, const void *data)
{
	int ret;

	fifo_read(display);
	ret = lcd_wanted_edit(&display->fifo->wanted, edit, data, now_us() / US_PER_MS);
	publish(display);
	return ret;
}

void fifo_respec(struct display *display)
{
	struct lcd_wanted *wanted = &display->fifo->wanted;

	lcd_screen_recode(&wanted->screen, wanted->model, &display->spec);
	publish(display);
}

/* An echo that came too early leaves a plain file. Keep it, in case it was something else. */
static int make_fifo(const char *path)
{
	char aside[PATH_MAX + 8];
	struct stat st;

	if (!lstat(path, &st) && !S_ISFIFO(st.st_mode)) {
		snprintf(aside, sizeof(aside), "%s.old", path);
		if (rename(path, aside))
			return -errno;
		log_warning("%s was not a FIFO, and is now %s", path, aside);
	}
	return mkfifo(path, 0600) && errno != EEXIST ? -errno : 0;
}

/* Open for writing too, so that it never reads as ended. */
static int open_fifo(const char *path)
{
	int fd = make_fifo(path);

	if (fd < 0)
		return fd;
	fd = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOFOLLOW);
	if (fd < 0)
		return -errno;
	fcntl(fd, F_SETPIPE_SZ, PIPE_SIZE);
	runtime_share(path);
	return fd;
}

int fifo_open(struct display *display)
{
	sd_event *event = display->bus->manager->event;
	struct fifo *fifo = malloc(sizeof(*fifo));
	char path[PATH_MAX];
	int ret;

	if (!fifo)
		return -ENOMEM;
	memset(fifo, 0, offsetof(struct fifo, wanted));
	fifo->flush_at = LCD_NEVER;
	lcd_wanted_init(&fifo->wanted, &display->spec);
	display->fifo = fifo;

	fifo_path(display, path, sizeof(path));
	fifo->fd = open_fifo(path);
	ret = fifo->fd;
	if (ret >= 0)
		ret = sd_event_add_io(event, &fifo->source, fifo->fd, EPOLLIN, on_readable,
				      display);
	if (ret >= 0)
		ret = timer_new(event, &fifo->timer, on_timer, display);
	if (ret < 0) {
		log_error("cannot make the FIFO %s: %s", path, strerror(-ret));
		return ret;
	}
	publish(display);
	return 0;
}

void fifo_close(struct display *display)
{
	struct fifo *fifo = display->fifo;
	char path[PATH_MAX];

	sd_event_source_disable_unref(fifo->source);
	sd_event_source_disable_unref(fifo->timer);
	if (fifo->fd >= 0) {
		fifo_path(display, path, sizeof(path));
		unlink(path);
		close(fifo->fd);
	}
	free(fifo);
}
