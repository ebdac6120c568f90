// SPDX-License-Identifier: GPL-2.0
/*
 * From a file to sections and keys. inih splits the lines, but gets them from
 * a reader that counts them, and that knows of quotes and indentation.
 */
#include <ctype.h>
#include <ini.h>
#include <stdlib.h>

#include "lib/text.h"
#include "parser.h"

#define LINE_MAX_BYTES 1024
/* inih reports no empty section, so each title is followed by this key. */
#define SECTION_KEY "\1"
/* Stands for a semicolon in quotes, at which inih would cut the value. */
#define SEMICOLON '\2'

/* Debian's inih takes longer lines when asked. Any other stops at 200 bytes. */
#pragma weak ini_max_line
extern int ini_max_line;

struct reader {
	struct parser parser;
	char *rest;
	bool after_title;
	bool unanswered; /* inih has made nothing of the last line yet */
};

/* The quote that closes the one at @text, or NULL. Both have the same length. */
static const char *closing_quote(const char *text)
{
	static const char *const pairs[][2] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "‘", "’" }
	};

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		if (!strncmp(text, pairs[i][0], strlen(pairs[i][0])))
			return pairs[i][1];
	return NULL;
}

/* Whether a space, also a no-break one, or a section's title comes just before @text. */
static bool follows_space(const char *line, const char *text)
{
	return text == line || strchr(" \t]", text[-1]) ||
	       (text - line >= 2 && !strncmp(text - 2, "\xc2\xa0", 2));
}

/* "a = b ; c", "a = b;c" and "a = b #c" lose the comment. "a = b#c" and "a = 'b;c'" have none. */
static char *cut_comment(char *line)
{
	char *next = line + strcspn(line, "=:;#"), *end;
	const char *quote;

	if (*next == '=' || *next == ':') {
		next += 1 + strspn(next + 1, " \t");
		quote = closing_quote(next);
		end = quote ? strstr(next + strlen(quote), quote) : NULL;
		for (; end && next < end; next++)
			if (*next == ';')
				*next = SEMICOLON;
	}
	for (; *next; next++) {
		if (*next == ';' || (*next == '#' && follows_space(line, next))) {
			*next = '\0';
			break;
		}
	}
	return text_trim(line);
}

static bool is_clean(struct parser *parser, const char *line)
{
	for (; *line; line++)
		if (*line == SECTION_KEY[0] || *line == SEMICOLON)
			return parser_fail(parser, parser->line, "a control character; remove it");
	return true;
}

static char *next_line(char *buffer, int size, void *data)
{
	struct reader *reader = data;
	struct parser *parser = &reader->parser;
	char *line = "";

	if (reader->after_title) {
		reader->after_title = false;
		snprintf(buffer, size, SECTION_KEY "=\n");
		return buffer;
	}
	if (reader->unanswered)
		parser_fail(parser, parser->line,
			    "expected KEY = VALUE, [bus NAME] or [display N]");
	while (!*line && reader->rest && !parser->error[0]) {
		parser->line++;
		line = text_trim(strsep(&reader->rest, "\n"));
		line = is_clean(parser, line) ? cut_comment(line) : "";
	}
	if (!*line)
		return NULL;

	if (!text_is_utf8(line))
		parser_fail(parser, parser->line, "not UTF-8; save the file as UTF-8 or UTF-16");
	if (snprintf(buffer, size, "%s\n", line) >= size)
		parser_fail(parser, parser->line, "longer than %d bytes", size - 2);
	reader->after_title = *line == '[';
	reader->unanswered = true;
	if (reader->after_title && strchr(line, ']') != line + strlen(line) - 1)
		parser_fail(parser, parser->line, "a section's title must end the line with ]");
	return parser->error[0] ? NULL : buffer;
}

static bool unquote(struct parser *parser, char **value)
{
	const char *quote = closing_quote(*value);
	char *end = quote ? strstr(*value + strlen(quote), quote) : NULL;

	if (quote && (!end || end[strlen(quote)]))
		return parser_fail(parser, parser->line, "a quoted value must end at its %s",
				   quote);
	if (quote) {
		*value += strlen(quote);
		*end = '\0';
	}
	for (char *c = strchr(*value, SEMICOLON); c; c = strchr(c, SEMICOLON))
		*c = ';';
	return true;
}

static int on_key(void *data, const char *section, const char *name, const char *text)
{
	struct reader *reader = data;
	bool is_title = !strcmp(name, SECTION_KEY);
	char key[LINE_MAX_BYTES], copy[LINE_MAX_BYTES], *value;

	reader->unanswered = false;
	snprintf(key, sizeof(key), "%s", is_title ? section : name);
	snprintf(copy, sizeof(copy), "%s", text);
	for (char *c = key; *c; c++)
		*c = (char)tolower((u8)*c);
	if (is_title)
		return parser_section(&reader->parser, text_trim(key));
	value = text_trim(copy);
	return unquote(&reader->parser, &value) &&
	       parser_key(&reader->parser, text_trim(key), value);
}

bool config_parse(struct config *config, const char *path, const char *text,
		  char error[CONFIG_ERROR_SIZE])
{
	char *copy = strdup(text);
	struct reader reader = { .parser = { .config = config, .path = path, .error = error },
				 .rest = copy };

	*config = (struct config){};
	error[0] = '\0';
	if (&ini_max_line)
		ini_max_line = LINE_MAX_BYTES;
	if (!copy || ini_parse_stream(next_line, &reader, on_key, &reader) < 0)
		parser_fail(&reader.parser, 0, "out of memory");
	free(copy);
	if (!error[0] && parser_check(&reader.parser))
		return true;
	config_free(config);
	return false;
}

bool config_load(struct config *config, const char *path, char error[CONFIG_ERROR_SIZE])
{
	char *text = text_read(path ?: CONFIG_DEFAULT, CONFIG_SIZE_MAX);
	bool valid;

	*config = (struct config){};
	if (!text && !path && errno == ENOENT)
		return true;
	if (!text) {
		snprintf(error, CONFIG_ERROR_SIZE, "%.255s: %s", path ?: CONFIG_DEFAULT,
			 errno == EFBIG ? "larger than the limit of 1 MiB" : text_error(errno));
		text_defuse(error);
		return false;
	}
	valid = config_parse(config, path ?: CONFIG_DEFAULT, text, error);
	free(text);
	return valid;
}
