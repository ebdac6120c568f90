// SPDX-License-Identifier: GPL-2.0
/* The gpiochip, with a thread in the part of lcdd. */
#include <glob.h>
#include <linux/gpio.h>

#include "exercise.h"

static int bus;
static _Atomic u32 inputs, outputs, failure;
static _Atomic bool listening;

static void *play_lcdd(void *unused)
{
	for (;; usleep(1000)) {
		struct lcdbus_state state = state_of(bus);
		struct lcdbus_report report = { 0, LCDBUS_REPORT_INPUTS, inputs, state.request };

		if (failure) {
			report.kind = LCDBUS_REPORT_FAILED;
			report.value = failure;
		} else if (state.request && state.request_mask) {
			outputs = state.request_mask << 8 |
				  (state.request_values & state.request_mask);
			report.kind = LCDBUS_REPORT_OUTPUTS;
			report.value = outputs;
		}
		CHECK(!ioctl(bus, LCDBUS_REPORT, &report));
		listening = state.flags & LCDBUS_STATE_LISTENING;
	}
	return NULL;
}

static int request(int chip, u32 line, u64 flags)
{
	struct gpio_v2_line_request wish = { .offsets = { line },
					     .num_lines = 1,
					     .config.flags = flags };

	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &wish) ? -1 : wish.fd;
}

/* Of several with the label, those of removed displays refuse their lines. */
static int open_chip(void)
{
	struct gpiochip_info info = {};
	int chip = -1, line = -1;
	glob_t found;

	CHECK(!glob("/dev/gpiochip*", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc && line < 0; i++) {
		close(chip);
		chip = open(found.gl_pathv[i], O_RDWR);
		if (!ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) && !strcmp(info.label, "lcd900"))
			line = request(chip, 0, GPIO_V2_LINE_FLAG_INPUT);
	}
	CHECK(line >= 0 && !close(line));
	return chip;
}

void case_gpio(void)
{
	struct gpio_v2_line_values values = { .mask = 1 };
	struct gpio_v2_line_event event;
	pthread_t thread;
	int chip, line;

	bus = add_bus("sc1602lcpro", 101, 16, 2);
	chip = open_chip();
	inputs = 0x04;
	CHECK(!pthread_create(&thread, NULL, play_lcdd, NULL));
	CHECK(request(chip, 2, GPIO_V2_LINE_FLAG_OUTPUT) < 0 && !outputs);

	line = request(chip, 2, GPIO_V2_LINE_FLAG_INPUT);
	CHECK(!ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) && values.bits == 1);
	failure = EHOSTDOWN;
	FAILS(ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), EHOSTDOWN);
	failure = 0;
	close(line);

	line = request(chip, 8 + 5, GPIO_V2_LINE_FLAG_OUTPUT);
	CHECK(!ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) && outputs == 0x2020);
	CHECK(!listening);

	line = request(chip, 2,
		       GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING |
			       GPIO_V2_LINE_FLAG_EDGE_RISING);
	CHECK(line >= 0);
	WAIT_FOR(listening);
	inputs = 0;
	WAIT_FOR(events_of(line));
	CHECK(read(line, &event, sizeof(event)) > 0 && event.id == GPIO_V2_LINE_EVENT_FALLING_EDGE);
	close(line);
	WAIT_FOR(!listening);
}

void case_removal_under_a_gpio_listener(void)
{
	struct gpio_v2_line_values values = { .mask = 1 };
	int chip, line;

	for (int round = 0; round < 3; round++) {
		bus = add_bus("sc1602lcpro", 101, 16, 2);
		chip = open_chip();
		line = request(chip, 2, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING);
		CHECK(line >= 0 && state_of(bus).flags & LCDBUS_STATE_LISTENING && !close(bus));
		FAILS(ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), ENODEV);
		/* The first listener stays while the display comes and goes again. */
		CHECK(!round || (!close(line) && !close(chip)));
	}
}
