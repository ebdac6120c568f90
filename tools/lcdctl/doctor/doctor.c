// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: from the config and the module up to the replies. It changes nothing. */
#include <stdlib.h>
#include <unistd.h>

#include "checks.h"
#include "doctor.h"
#include "tools/lcdctl/objects.h"

static bool check_config(struct config *config)
{
	const char *path = options[OPTION_CONFIG] ?: rooted(CONFIG_DEFAULT);
	char error[CONFIG_ERROR_SIZE], copy[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", path);
	if (!options[OPTION_CONFIG] && access(copy, F_OK)) {
		finding(VERDICT_OK, "config", NULL,
			"there is no config; devicetree buses need none");
	} else if (config_load(config, copy, error)) {
		finding(VERDICT_OK, "config", NULL, "%s is valid", unrooted(copy));
	} else {
		finding(VERDICT_PROBLEM, "config", "correct it, then: systemctl restart lcdd", "%s",
			unrooted(error));
		return false;
	}
	return true;
}

static void check_module(unsigned int devicetree_buses)
{
	const char *fix =
		"modprobe lcdbus; if it is not found, install this kernel's headers and run dkms autoinstall";
	glob_t bound;

	if (access(rooted("/sys/module/lcdbus"), F_OK)) {
		finding(devicetree_buses ? VERDICT_PROBLEM : VERDICT_WARNING, "module", fix,
			"the module is not loaded, so there is no /dev/lcdN%s",
			devicetree_buses ? "" : ", only FIFOs");
		return;
	}
	if (find_all(&bound, "/sys/class/lcdbus/lcdbus[0-9]*") < devicetree_buses)
		finding(VERDICT_PROBLEM, "module", "journalctl -k -g lcdbus names the cause",
			"the module is loaded, but has not taken a bus of the devicetree");
	else
		finding(VERDICT_OK, "module", NULL, "the module is loaded");
	globfree(&bound);
}

static void check_presence(const char *name, const char *presence)
{
	if (!strcmp(presence, "offline"))
		finding(VERDICT_PROBLEM, "replies",
			"check its power, address (lcdctl scan), baud rate and A/B wires; with send-only wiring, set replies = no",
			"%s does not answer", name);
	else if (!strcmp(presence, "online"))
		finding(VERDICT_OK, "replies", NULL, "%s answers", name);
}

static void check_running(void)
{
	const struct display *display;
	const struct bus *bus;

	finding(VERDICT_OK, "lcdd", NULL, "lcdd is running, with %zu displays",
		objects.display_count);
	for_each_bus(bus) {
		if (*bus->error)
			finding(VERDICT_PROBLEM, "lcdd",
				"mend that, and lcdd takes the port by itself", "bus %s: %s",
				bus->name, bus->error);
		if (bus->actual_refresh_us > bus->refresh_us)
			finding(VERDICT_WARNING, "lcdd",
				"raise refresh or the baud rate, or write less",
				"bus %s is too full for its refresh period", bus->name);
	}
	for_each_display(display)
		check_presence(display->node, display->presence);
}

/* Without lcdd, the module still knows who has answered it. */
static void check_daemon(bool has_ttys)
{
	int ret = calls_open();
	glob_t nodes;

	if (!ret) {
		objects_load();
		check_running();
		return;
	}
	if (ret == -EACCES)
		finding(VERDICT_WARNING, "lcdd", "sudo lcdctl doctor", "you may not ask lcdd");
	else
		finding(has_ttys ? VERDICT_PROBLEM : VERDICT_WARNING, "lcdd",
			"systemctl restart lcdd; journalctl -u lcdd says why it stopped",
			"lcdd is not running, so no display heals and no tty bus works");
	for (size_t i = 0, count = find_all(&nodes, "/sys/class/lcdbus/lcd[0-9]*"); i < count; i++)
		check_presence(strrchr(nodes.gl_pathv[i], '/') + 1,
			       content("%s/presence", unrooted(nodes.gl_pathv[i])));
	globfree(&nodes);
}

void command_doctor(char **words)
{
	struct config config = {};
	bool valid = check_config(&config), has_ttys = false;

	for (unsigned int i = 0; i < config.bus_count; i++) {
		if (config.buses[i].serdev)
			continue;
		check_tty(&config.buses[i]);
		has_ttys = true;
	}
	check_module(check_devicetree(has_ttys || !valid));
	check_nodes();
	check_daemon(has_ttys);
	config_free(&config);
	findings_end();
}
