// SPDX-License-Identifier: GPL-2.0
/* Finds the lines of config.txt that the firmware will not apply as their writer meant. */
#include <ctype.h>

#include "boot.h"
#include "checks.h"

/* The firmware ignores the characters after these. */
#define LINE_MAX_CHARACTERS 98

/* Tells whether a setting follows something else, as after an append to an unfinished line. */
static bool has_run_together(const struct boot_line *line)
{
	static const char *const keys[] = { "dtoverlay=", "dtparam=", "enable_uart=",
					    "core_freq=" };
	const char *text = line->text;
	char *rest = string("%s", line->setting + (starts_with(text, "dtparam=") ? 8 : 0));

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *key = strstr(text + 1, keys[i]);

		/* A comment may well quote a setting, but has a space or a sign before it. */
		if (key &&
		    (key < text + strlen(line->setting) || isalnum((u8)key[-1]) || key[-1] == '.'))
			return true;
	}
	for (const char *part; (part = strsep(&rest, ",: "));)
		if (strchr(part, '=') != strrchr(part, '='))
			return true;
	return false;
}

static const char *explain_length(const char *setting)
{
	const char *comma = memrchr(setting, ',', LINE_MAX_CHARACTERS + 1);

	return string("is longer than the firmware's %d characters: %s", LINE_MAX_CHARACTERS,
		      comma ? string("end it before \"%s\", and put dtparam=%s on the next line",
				     comma, comma + 1) :
			      "shorten it");
}

/* This and find_fault() return what is wrong with a line and its cure, or NULL. */
static const char *find_damage(const struct boot_line *line)
{
	if (line->utf16)
		return "is in UTF-16, as PowerShell writes it: save the file as plain ASCII";
	if (has_run_together(line))
		return "has a setting that follows other text: begin a line with each setting";
	return strlen(line->setting) > LINE_MAX_CHARACTERS ? explain_length(line->setting) : NULL;
}

/* This adds what may be meant, or may work, and so counts only once a setting has had no effect. */
static const char *find_fault(const struct boot_line *line)
{
	if (find_damage(line) || !*line->setting)
		return find_damage(line);
	if (line->filter)
		return string("is under %s, which does not hold on this board: move it under [all]",
			      line->filter);
	if (line->odd_form)
		return string("%s: save the file as plain ASCII, with LF line ends",
			      line->odd_form);
	if (!matches(line->setting, "+([a-z0-9_])=[! \t\"']*"))
		return "is not in the firmware's form: write name=value, without capitals, spaces or quotes";
	if (strchr(line->text, '#'))
		return "ends with a comment, which the firmware may take as part of it: give the comment a line of its own";
	return NULL;
}

static const char *cure(const struct boot_line *line, const char *fault)
{
	return string("line %u of %s %s, and reboot", line->number, line->file, fault);
}

/* Drops spaces and quotes, which people put into a setting. */
static const char *squeeze(const char *text)
{
	char *squeezed = string("%s", text), *out = squeezed;

	for (; *text; text++)
		if (!strchr(" \t\"'", *text))
			*out++ = *text;
	*out = '\0';
	return squeezed;
}

const char *boot_fault(const char *setting)
{
	const char *found = NULL, *old = "/boot/config.txt";

	for (const struct boot_line *line = boot_lines(); line; line = line->next) {
		const char *fault = find_fault(line);

		if (!strcasestr(squeeze(find_damage(line) ? line->text : line->setting), setting) ||
		    !strcasecmp(line->filter ?: "", "[tryboot]"))
			continue;
		if (!fault)
			return NULL;
		/* A line for another board is the reason only if there is no better one. */
		if (!found || !line->filter)
			found = cure(line, fault);
	}
	if (!found && strcmp(resolve("%s", old), resolve("%s", boot_config())) != 0 &&
	    strstr(content("%s", old), setting))
		return string("the firmware does not read %s: move the line to %s, and reboot", old,
			      boot_config());
	return found;
}

const char *boot_fix(const char *setting)
{
	return boot_fault(setting) ?:
		       string("add %s to %s, under [all], and reboot", setting, boot_config());
}

void check_boot_lines(void)
{
	bool in_overlay = false, has_bus = false;

	for (const struct boot_line *line = boot_lines(); line; line = line->next) {
		bool is_display = strstr(line->text, "dtoverlay=lcdbus-display");
		bool is_ours = strstr(line->text, "dtoverlay=lcdbus-");
		const char *fault = NULL;

		if (starts_with(line->setting, "dtoverlay="))
			in_overlay = is_ours;
		if (starts_with(line->setting, "dtoverlay=lcdbus-pi"))
			has_bus = !line->filter;
		if (!line->filter &&
		    (is_ours || (in_overlay && starts_with(line->text, "dtparam="))))
			fault = find_damage(line);
		/* A display that was appended to the file is under whichever board came last. */
		else if (is_display && has_bus && line->filter &&
			 line->filter == boot_last_filter() &&
			 (starts_with(line->filter, "[pi") || starts_with(line->filter, "[cm")))
			fault = find_fault(line);
		if (fault)
			finding(VERDICT_PROBLEM, "overlay", cure(line, fault),
				"the firmware will not apply all of \"%.200s\"", line->text);
	}
}
