/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_JSON_H
#define LIB_JSON_H

#include <stdio.h>

/* Print UTF-8 text as a JSON string. */
void json_string(FILE *out, const char *text);

#endif
