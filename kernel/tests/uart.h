/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_TEST_UART_H
#define LCDBUS_TEST_UART_H

#include <linux/types.h>

/* What the far end of a test UART has seen. */
struct test_wire {
	u8 bytes[4096];
	size_t len;
	u32 baud;
	bool flow_control;
	bool de; /* the transmitter is on */
	unsigned int de_rises;
	unsigned int undriven; /* bytes that began with DE down */
	unsigned int cut_off; /* times that DE fell before the last stop bit */
	s64 shortest_gap_ns; /* between two writes */
};

/* How it behaves. */
struct test_mood {
	unsigned int slow_percent; /* it takes this much longer than its baud rate says */
	bool stuck; /* it never drains */
	u8 answers_for; /* the address of an SC1602LCPro that is there */
};

struct device;

struct device *test_uart_client(unsigned int index);
/* Also forgets all that was seen, but for the state of the line. */
void test_uart_set(unsigned int index, struct test_mood mood);
void test_uart_look(unsigned int index, struct test_wire *wire);
void test_uart_receive(unsigned int index, const u8 *bytes, size_t len);

#endif
