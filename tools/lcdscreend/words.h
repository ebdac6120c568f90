/* SPDX-License-Identifier: GPL-2.0 */
/* The words of a line, and what they may stand for. */
#ifndef LCDSCREEND_WORDS_H
#define LCDSCREEND_WORDS_H

#include "server.h"

#define WORDS_MAX 39

/* In place. Returns their number, or -1. A NULL follows the last. */
int words_split(char *line, char *words[WORDS_MAX + 1]);
/* Its index in @choices, which end with a NULL; or -1. */
int word_among(const char *word, const char *const *choices);
/* Up to its first other character, and kept small enough to calculate with. */
int word_number(const char *word);

static inline const char *word_undashed(const char *word)
{
	return word + (*word == '-');
}

/* A client's bytes as cells, which need room for strlen() of them. Returns their number. */
int word_cells(const char *word, u32 *cells);

#endif
