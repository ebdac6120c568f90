// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "files.h"
#include "tools/lcdctl/arguments.h"

#define FILE_MAX 65536

static const char *root(void)
{
	static char real[PATH_MAX];

	if (!options[OPTION_ROOT])
		return "";
	if (!realpath(options[OPTION_ROOT], real))
		fail(STATUS_USAGE, "%s: %s", options[OPTION_ROOT], strerror(errno));
	return strcmp(real, "/") ? real : "";
}

static __printf(1, 0) const char *vrooted(const char *format, va_list args)
{
	static char path[2 * PATH_MAX];
	char inner[PATH_MAX];

	vsnprintf(inner, sizeof(inner), format, args);
	snprintf(path, sizeof(path), "%s%s", root(), inner);
	return path;
}

const char *rooted(const char *format, ...)
{
	const char *path;
	va_list args;

	va_start(args, format);
	path = vrooted(format, args);
	va_end(args);
	return path;
}

const char *unrooted(const char *path)
{
	return strncmp(path, root(), strlen(root())) ? path : path + strlen(root());
}

const char *content(const char *format, ...)
{
	static char *text;
	va_list args;

	free(text);
	va_start(args, format);
	text = text_read(vrooted(format, args), FILE_MAX);
	va_end(args);
	return text ? text_trim(text) : "";
}

bool property_has(const char *node, const char *property, const char *string)
{
	FILE *file = fopen(rooted("%s/%s", node, property), "re");
	bool found = false;
	char *item = NULL;
	size_t size = 0;

	while (file && !found && getdelim(&item, &size, '\0', file) > 0)
		found = !strcmp(item, string);
	free(item);
	if (file)
		fclose(file);
	return found;
}

bool node_enabled(const char *node)
{
	return !access(rooted("%s", node), F_OK) && !property_has(node, "status", "disabled");
}

size_t find_all(glob_t *found, const char *pattern)
{
	*found = (glob_t){};
	glob(rooted("%s", pattern), 0, NULL, found);
	return found->gl_pathc;
}
