/* SPDX-License-Identifier: GPL-2.0 */
/* What the doctor has to say */
#ifndef LCDCTL_DOCTOR_FINDING_H
#define LCDCTL_DOCTOR_FINDING_H

#include "core/base.h"

enum verdict {
	VERDICT_OK,
	VERDICT_WARNING,
	VERDICT_PROBLEM
};

#define NAME_SIZE 512

/* @fix is NULL for what is ok. */
void finding(enum verdict verdict, const char *check, const char *fix, const char *format, ...)
	__printf(4, 5);
/* A warning whose fix is @lines of lcdd.conf. The caller defuses what it has read. */
void finding_to_configure(const char *check, const char *lines, const char *text);

/* End the output, and the program if there was a problem. */
void findings_end(void);

#endif
