// SPDX-License-Identifier: GPL-2.0
/* Whether the module is loaded, can be, and is the one that is installed. */
#include <unistd.h>

#include "boot.h"
#include "checks.h"

#define SOURCES "/usr/src/lcdbus-"

static bool exists(const char *path)
{
	return !access(rooted("%s", path), F_OK);
}

/* As 32-bit Pi OS does on the Pi 4 and 5. */
static bool kernel_is_wider_than_system(const char *release)
{
	return (strstr(release, "-v8") || strstr(release, "-2712") || strstr(release, "-arm64")) &&
	       exists("/lib/ld-linux-armhf.so.3") && !exists("/lib/ld-linux-aarch64.so.1");
}

static void explain_absence(enum verdict verdict)
{
	char release[NAME_MAX], fix[2 * NAME_SIZE];
	const char *why = "";

	snprintf(release, sizeof(release), "%s", content("/proc/sys/kernel/osrelease"));
	if (!*release || !access(rooted("/lib/modules/%s/build", release), F_OK)) {
		snprintf(fix, sizeof(fix),
			 "modprobe lcdbus; if it is not found, run dkms autoinstall first");
	} else if (kernel_is_wider_than_system(release)) {
		why = ": this 32-bit system runs a 64-bit kernel, and has no headers for it";
		snprintf(fix, sizeof(fix),
			 "%sinstall the 64-bit system, or use the UART as a tty in " CONFIG_DEFAULT,
			 boot_family() == 5 ? "" : "add arm_64bit=0 to config.txt and reboot, ");
	} else {
		why = ": the kernel's headers are missing";
		snprintf(fix, sizeof(fix),
			 "apt install linux-headers-%s; dkms autoinstall; modprobe lcdbus",
			 release);
	}
	finding(verdict, "module", fix, "the module is not loaded, so there is no /dev/lcdN%s%s",
		verdict == VERDICT_PROBLEM ? "" : ", only FIFOs", why);
}

/* Release 0.1.0 does not tell its version. */
static void check_version(void)
{
	const char *loaded = content("/sys/module/lcdbus/version"), *installed = "";
	glob_t sources;

	for (size_t i = 0, count = find_all(&sources, SOURCES "[0-9]*"); i < count; i++)
		if (strverscmp(unrooted(sources.gl_pathv[i]) + strlen(SOURCES), installed) > 0)
			installed = unrooted(sources.gl_pathv[i]) + strlen(SOURCES);
	loaded = *loaded ? loaded : "0.1.0";
	if (strverscmp(loaded, installed) < 0)
		finding(VERDICT_WARNING, "module", "reboot",
			"the loaded module (%s) is older than the installed one (%s)", loaded,
			installed);
	globfree(&sources);
}

void check_module(unsigned int devicetree_buses)
{
	glob_t bound;

	if (!exists("/sys/module/lcdbus")) {
		explain_absence(devicetree_buses ? VERDICT_PROBLEM : VERDICT_WARNING);
		return;
	}
	if (find_all(&bound, "/sys/class/lcdbus/lcdbus[0-9]*") < devicetree_buses)
		finding(VERDICT_PROBLEM, "module", "journalctl -k -g lcdbus names the cause",
			"the module is loaded, but has not taken a bus of the devicetree");
	else
		finding(VERDICT_OK, "module", NULL, "the module is loaded");
	globfree(&bound);
	check_version();
}
