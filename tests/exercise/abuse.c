// SPDX-License-Identifier: GPL-2.0
/* Bad sizes, pointers and numbers get an error, and change nothing. */
#include <sys/mman.h>

#include "exercise.h"

static const unsigned long commands[] = {
	LCDBUS_GET_BUS, LCDBUS_GET_DISPLAY, LCDBUS_EDIT,
	LCDBUS_REPORT,	LCDBUS_ADD_DISPLAY, LCDBUS_REMOVE_DISPLAY
};

/* The last two bytes before a page that is not there. */
static void *edge(void)
{
	size_t page = sysconf(_SC_PAGESIZE);
	char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1,
			   0);

	CHECK(pages != MAP_FAILED && !munmap(pages + page, page));
	return pages + page - 2;
}

static int edit(int bus, struct lcdbus_edit request)
{
	return ioctl(bus, LCDBUS_EDIT, &request);
}

static int report(int bus, u32 slot, u32 kind, u32 value)
{
	return ioctl(bus, LCDBUS_REPORT, &(struct lcdbus_report){ slot, kind, value, 0 });
}

static void bad_additions(int bus)
{
	struct lcdbus_add add = { .slot = 1, .spec = state_of(bus).spec }, good;

	FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &add), EINVAL);
	add.spec.address++;
	FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &add), EEXIST);
	CHECK(!strcmp(add.holder, "address 1 of lcdd.conf"));
	add.spec.number++;
	FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &add), ENOTUNIQ);
	add.spec.label[0] = '\0';
	good = add;

	/* Each field in turn, with no NUL in a name and the largest number. */
	for (size_t at = 0; at < offsetof(struct lcdbus_add, holder);) {
		size_t len = at >= sizeof(u32) && at < offsetof(struct lcdbus_add, spec.number) ?
				     LCDBUS_NAME_SIZE :
				     sizeof(u32);

		add = good;
		memset((char *)&add + at, len == sizeof(u32) ? 0xff : 'a', len);
		FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &add), EINVAL);
		at += len;
	}
	good.slot = 0;
	FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &good), EBUSY);
}

static void random_arguments(int bus)
{
	u32 words[sizeof(struct lcdbus_state) / sizeof(u32)];

	for (int round = 0; round < 3000; round++) {
		for (size_t i = 0; i < ARRAY_SIZE(words); i++)
			words[i] = random() % 4 ? random() % 4 : random() << 1;
		ioctl(bus, commands[round % (ARRAY_SIZE(commands) - 1)], words);
	}
}

void case_bad_ioctls(void)
{
	int bus = add_bus("ds-lcdd7", 1, 16, 2);
	u32 seq = state_of(bus).seq;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		u32 slot[sizeof(struct lcdbus_state)] = { LCDBUS_SLOTS };

		FAILS(ioctl(bus, commands[i], NULL), EFAULT);
		FAILS(ioctl(bus, commands[i], edge()), EFAULT);
		FAILS(ioctl(bus, commands[i], -4096L), EFAULT);
		FAILS(ioctl(bus, commands[i] + (4 << _IOC_SIZESHIFT), slot), ENOTTY);
		FAILS(ioctl(bus, commands[i] + 16, slot), ENOTTY);
		if (commands[i] != LCDBUS_GET_BUS)
			FAILS(ioctl(bus, commands[i], slot), EINVAL);
	}
	FAILS(ioctl(bus, LCDBUS_REMOVE_DISPLAY, &(u32){ 5 }), ENOENT);
	FAILS(edit(bus, (struct lcdbus_edit){ .op = 99 }), EINVAL);
	FAILS(edit(bus, (struct lcdbus_edit){ .reserved = 1 }), EINVAL);
	FAILS(edit(bus, (struct lcdbus_edit){ .len = -1 }), EINVAL);
	FAILS(edit(bus, (struct lcdbus_edit){ .len = 9, .data = (size_t)edge() }), EFAULT);
	FAILS(edit(bus, (struct lcdbus_edit){ .op = LCDBUS_EDIT_MESSAGE, .row = 2 }), ERANGE);
	FAILS(edit(bus, (struct lcdbus_edit){ .op = LCDBUS_EDIT_BACKLIGHT, .value = 16 }), ERANGE);
	FAILS(report(bus, 1, LCDBUS_REPORT_SENT, 0), ENOENT);
	FAILS(report(bus, 0, 99, 0), EINVAL);
	FAILS(report(bus, 0, LCDBUS_REPORT_PRESENCE, 3), EINVAL);
	FAILS(report(bus, 0, LCDBUS_REPORT_FAILED, 4096), EINVAL);
	bad_additions(bus);
	CHECK(state_of(bus).seq == seq);

	random_arguments(bus);
	CHECK(put_file(NODE, "\fAlive") && begins(NODE, "Alive"));
}

static ssize_t send_transfer(int bus, struct lcdbus_transfer transfer)
{
	transfer.baud = transfer.baud ?: 9600;
	return write(bus, &transfer, sizeof(transfer));
}

void case_bad_transfers(void)
{
	static const struct lcdbus_transfer bad[] = {
		{ .flags = 4 },	     { .baud = 1 },
		{ .baud = -1 },	     { .gap_us = -1 },
		{ .pause_us = -1 },  { .window_us = -1 },
		{ .len = 257 },	     { .reply_len = 257 },
		{ .expect_len = 4 }, { .flags = LCDBUS_TRANSFER_HOLD, .window_us = 1 },
	};
	int bus = open_or_fail("/dev/lcdbus0", O_RDWR | O_NONBLOCK);
	struct lcdbus_result result;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		FAILS(send_transfer(bus, bad[i]), EINVAL);
	FAILS(write(bus, bad, sizeof(bad)), EINVAL);
	FAILS(write(bus, edge(), sizeof(bad[0])), EFAULT);
	FAILS(read(bus, &result, 1), EINVAL);
	FAILS(read(bus, &result, sizeof(result)), EAGAIN);
	FAILS(ioctl(bus, LCDBUS_REMOVE_DISPLAY, &(u32){ 0 }), ENOTTY);
	FAILS(ioctl(bus, LCDBUS_ADD_DISPLAY, &(struct lcdbus_add){}), ENOTTY);

	CHECK(send_transfer(bus, (struct lcdbus_transfer){}) > 0);
	FAILS(send_transfer(bus, (struct lcdbus_transfer){}), EBUSY);
	WAIT_FOR(read(bus, &result, sizeof(result)) > 0);
	FAILS(send_transfer(open_or_fail(CONTROL, O_RDWR), (struct lcdbus_transfer){}), EINVAL);
}

void case_a_node_gives_no_way_to_the_line(void)
{
	int bus = add_bus("ds-lcdd7", 1, 16, 2), fd = open_or_fail(NODE, O_RDWR);
	struct lcdbus_state state = {};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		FAILS(ioctl(fd, commands[i], &state), ENOTTY);
	FAILS(ioctl(fd, TIOCGWINSZ, edge()), EFAULT);
	FAILS(write(fd, (char *)edge() + 2, 5), EFAULT);
	FAILS(read(fd, (char *)edge() + 2, 5), EFAULT);
	CHECK(mmap(NULL, 1, PROT_READ, MAP_SHARED, fd, 0) == MAP_FAILED);

	CHECK(put(fd, "\xff\x02\xfd\x35\xfe\x01"));
	state = state_of(bus);
	for (size_t i = 0; i < LCDBUS_CELLS; i++)
		CHECK(state.frame.codes[i] < 253);
}
