// SPDX-License-Identifier: GPL-2.0
/* What the steps of reading a config share: the names of its keys, and the first error. */
#include <stdarg.h>

#include "lib/text.h"
#include "parser.h"

const char *const bus_keys[BUS_KEYS] = {
	"device", "refresh",   "broadcast", "replies",	 "reply_ms",   "poll_ms",   "gap_us",
	"baud",	  "stop_bits", "de",	    "de_active", "de_lead_us", "de_lag_us",
};

const char *const display_keys[DISPLAY_KEYS] = {
	"bus",	    "priority", "start_text",  "stop_text",  "restore_outputs",
	"encoding", "flow",	"stale_after", "stale_text", "backlight_timeout",
	"keys",	    "contrast", "colour",      "model",	     "size",
	"address",  "label",	"charset",     "outputs",
};

bool parser_fail(struct parser *parser, unsigned int line, const char *format, ...)
{
	size_t len;
	va_list args;

	if (parser->error[0])
		return false;
	len = snprintf(parser->error, CONFIG_ERROR_SIZE, "%.255s:%u: ", parser->path, line);
	va_start(args, format);
	vsnprintf(parser->error + len, CONFIG_ERROR_SIZE - len, format, args);
	va_end(args);
	text_defuse(parser->error);
	return false;
}
