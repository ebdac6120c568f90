// SPDX-License-Identifier: GPL-2.0
/* Displays that go away while they are in use. */
#include <glob.h>
#include <stdatomic.h>
#include <sys/syscall.h>

#include "exercise.h"

#define DRIVER "/sys/bus/serial/drivers/lcdbus/"
#define ROUNDS 5

struct user {
	ssize_t (*use)(int fd);
	const char *path; /* with %d for the display's number */
	int fd;
	atomic_int uses;
	pthread_t thread;
};

static ssize_t write_noise(int fd)
{
	char noise[200];

	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = (char)random();
	return write(fd, noise, sizeof(noise));
}

static ssize_t read_screen(int fd)
{
	char text[400];

	events_of(fd);
	return pread(fd, text, sizeof(text), 0);
}

static ssize_t write_and_sync(int fd)
{
	return put(fd, "\f\033[L*\xc3") ? fsync(fd) : -1;
}

static ssize_t write_level(int fd)
{
	return pwrite(fd, random() % 2 ? "0" : "1", 1, 0);
}

static ssize_t write_message(int fd)
{
	return pwrite(fd, "a message that is longer than any row of it", 43, 0);
}

/* Each ends with ENODEV. The backlight class itself may say ENXIO first. */
static void *keep_using(void *data)
{
	struct user *user = data;

	for (user->uses = 1; user->use(user->fd) >= 0; user->uses++)
		usleep(200);
	CHECK(errno == ENODEV || (errno == ENXIO && user->use == write_level));
	return NULL;
}

static void under_load(int number, void (*take_away)(void))
{
	struct user users[] = {
		{ .use = write_and_sync, .path = "/dev/lcd%d" },
		{ .use = write_noise, .path = "/dev/lcd%d" },
		{ .use = write_noise, .path = "/dev/lcd%d" },
		{ .use = read_screen, .path = "/dev/lcd%d" },
		{ .use = write_level, .path = "/sys/class/backlight/lcd%d/brightness" },
		{ .use = write_message, .path = "/sys/class/lcdbus/lcd%d/message" },
	};
	char path[64];

	for (size_t i = 0; i < ARRAY_SIZE(users); i++) {
		snprintf(path, sizeof(path), users[i].path, number);
		users[i].fd = open_or_fail(path, O_RDWR);
		CHECK(!pthread_create(&users[i].thread, NULL, keep_using, &users[i]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		WAIT_FOR(users[i].uses > (i ? 20 : 0));
	take_away();
	CHECK(events_of(users[0].fd) & POLLHUP);
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		CHECK(!pthread_join(users[i].thread, NULL) && !close(users[i].fd));
}

static int bus;

static void remove_display(void)
{
	CHECK(random() % 2 || !ioctl(bus, LCDBUS_REMOVE_DISPLAY, &(u32){ 0 }));
	CHECK(!close(bus) && access(SYSFS, F_OK));
}

void case_removal_under_load(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		bus = add_bus("sc1602lcpro", 101, 16, 2);
		under_load(900, remove_display);
	}
}

static char client[64];

static void unbind(void)
{
	CHECK(put_file(DRIVER "unbind", client));
}

void case_unbinding_under_load(void)
{
	struct lcdbus_transfer slow = { .baud = 9600, .window_us = LCDBUS_WINDOW_MAX_US };
	glob_t found;

	CHECK(!glob(DRIVER "*/lcdbus/lcd3", 0, NULL, &found));
	CHECK(sscanf(found.gl_pathv[0], DRIVER "%63[^/]", client) == 1);
	for (int round = 0; round < ROUNDS; round++) {
		bus = round % 2 ? open_or_fail("/dev/lcdbus0", O_RDWR) : -1;
		CHECK(bus < 0 || write(bus, &slow, sizeof(slow)) > 0);
		under_load(3, unbind);
		if (bus >= 0) {
			CHECK(events_of(bus) == POLLHUP);
			FAILS(write(bus, &slow, sizeof(slow)), ENODEV);
			FAILS(ioctl(bus, LCDBUS_GET_BUS, &(struct lcdbus_info){}), ENODEV);
		}
		CHECK(put_file(DRIVER "bind", client) && put_file("/dev/lcd3", "Again"));
		close(bus);
	}
}

/* The file $MODULE, $RELOADS times. It ends unloaded, for the caller to look for leaks. */
void case_reloading(void)
{
	int module = open_or_fail(getenv("MODULE") ?: "MODULE is not set", O_RDONLY);

	for (long left = strtol(getenv("RELOADS") ?: "100", NULL, 10); left > 0; left--) {
		CHECK(!syscall(SYS_delete_module, "lcdbus", 0) &&
		      access("/sys/class/lcdbus", F_OK));
		CHECK(!syscall(SYS_finit_module, module, "", 0));
		bus = add_bus("sc1602lcpro", 101, 16, 2);
		CHECK(put_file("/dev/lcd3", "é\033[L*") &&
		      put_file(SYSFS "message", "0123456789abcdefg"));
		FAILS(syscall(SYS_delete_module, "lcdbus", O_NONBLOCK), EWOULDBLOCK);
		close(bus);
	}
	CHECK(!syscall(SYS_delete_module, "lcdbus", 0));
}
