// SPDX-License-Identifier: GPL-2.0
/* LCDd and lcdscreend want the same port. */
#include "checks.h"

#define WANTED "/etc/systemd/system/*.wants/"

static bool exists(const char *pattern)
{
	glob_t found;
	size_t count = find_all(&found, pattern);

	globfree(&found);
	return count;
}

static bool runs(const char *name)
{
	bool found = false;
	glob_t names;

	for (size_t i = 0, count = find_all(&names, "/proc/[0-9]*/comm"); i < count; i++)
		found |= !strcmp(content("%s", unrooted(names.gl_pathv[i])), name);
	globfree(&names);
	return found;
}

void check_lcdproc(void)
{
	if (!exists(WANTED "lcdscreend@*.socket") && !runs("lcdscreend"))
		return;
	if (runs("LCDd") || exists(WANTED "LCDd.service") || exists(WANTED "lcdproc.service") ||
	    exists("/etc/rc5.d/S*lcdproc"))
		finding(VERDICT_PROBLEM, "lcdscreend",
			"systemctl disable --now lcdproc, or give one of the two another port",
			"LCDd runs or starts at boot, and like lcdscreend it takes port 13666 by default");
	else
		finding(VERDICT_OK, "lcdscreend", NULL, "no LCDd competes for its port");
}
