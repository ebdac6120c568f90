/* SPDX-License-Identifier: GPL-2.0 */
/* What a Raspberry Pi's firmware makes of config.txt, on this board and in an ordinary boot. */
#ifndef LCDCTL_DOCTOR_BOOT_H
#define LCDCTL_DOCTOR_BOOT_H

#include "files.h"

/* 3, 4 or 5, as in the overlays' names; 0 on any other board. */
int boot_family(void);
/* These paths last until the next call. */
const char *boot_config(void);
const char *boot_cmdline(void);
const char *boot_overlay(const char *name);
/* The last value of @key that begins with @start, or "". It lasts until the next call. */
const char *boot_value(const char *key, const char *start);
/* The same as a number, or -1. */
long boot_number(const char *key);

#endif
