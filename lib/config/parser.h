/* SPDX-License-Identifier: GPL-2.0 */
/* Between the config's three steps: lines to keys, keys to values, and the check of the whole. */
#ifndef LIB_PARSER_H
#define LIB_PARSER_H

#include "config.h"

struct parser {
	struct config *config;
	const char *path;
	char *error;
	unsigned int line;
	struct bus_config *bus; /* the open section is one of these two */
	struct display_config *display;
};

/* Keeps the first error. Returns false, for the caller to pass on. */
bool parser_fail(struct parser *parser, unsigned int line, const char *format, ...) __printf(3, 4);

extern const char *const bus_keys[BUS_KEYS], *const display_keys[DISPLAY_KEYS];

/* keys.c */
bool parser_section(struct parser *parser, char *title);
bool parser_key(struct parser *parser, char *key, const char *value);

/* check.c */
bool parser_check(struct parser *parser);

#endif
