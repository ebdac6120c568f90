/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_PRIORITY_H
#define LIB_PRIORITY_H

enum priority {
	PRIORITY_ALERT,
	PRIORITY_NORMAL,
	PRIORITY_BACKGROUND,
	PRIORITIES
};

#endif
