// SPDX-License-Identifier: GPL-2.0
/* Gives standard input to a fuzz target once, with no need for clang. */
#include "targets.h"

int main(void)
{
	static u8 data[65536];

	return LLVMFuzzerTestOneInput(data, fread(data, 1, sizeof(data), stdin));
}
