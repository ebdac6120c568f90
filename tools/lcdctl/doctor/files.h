/* SPDX-License-Identifier: GPL-2.0 */
/* How the doctor reads the system. Paths are those of the one under examination: see --root. */
#ifndef LCDCTL_DOCTOR_FILES_H
#define LCDCTL_DOCTOR_FILES_H

#include <glob.h>
#include <limits.h>

#include "core/base.h"

#define DEVICETREE "/sys/firmware/devicetree/base"

const char *rooted(const char *format, ...) __printf(1, 2);
const char *unrooted(const char *path);
/* The content, in a buffer that the next call reuses; "" if there is none. */
const char *content(const char *format, ...) __printf(1, 2);
/* Whether a devicetree property, a list of strings, holds @string. */
bool property_has(const char *node, const char *property, const char *string);
bool node_enabled(const char *node);
size_t find_all(glob_t *found, const char *pattern);

#endif
