// SPDX-License-Identifier: GPL-2.0
/* From a config to running buses. What has not changed is left alone, and keeps its text. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "display.h"

/* systemd's descriptor store keeps each tty bus's nodes alive while lcdd restarts. */
#define STORE_PREFIX "bus-"

static void store(const char *name, int fd)
{
	char state[64 + LCDBUS_NAME_SIZE];

	snprintf(state, sizeof(state), "FDSTORE=1\nFDNAME=" STORE_PREFIX "%s", name);
	sd_pid_notify_with_fds(0, false, state, &fd, 1);
}

static void remove_bus(struct bus *bus)
{
	struct display *display;

	/* One by one, since systemd closes its copy only later. */
	for_each_display(display, bus)
		display_remove(display);
	if (bus->nodes >= 0)
		sd_notifyf(0, "FDSTOREREMOVE=1\nFDNAME=" STORE_PREFIX "%s", bus->config.name);
	bus_free(bus);
}

static void remove_outdated(struct manager *manager)
{
	struct bus *bus, *next;

	for (bus = TAILQ_FIRST(&manager->buses); bus; bus = next) {
		const struct bus_config *config = config_bus(&manager->config, bus->config.name);
		struct display *display;

		next = TAILQ_NEXT(bus, link);
		if (bus->config.serdev)
			continue;
		if (!config || config->serdev) {
			remove_bus(bus);
			continue;
		}
		for_each_display(display, bus) {
			const struct display_config *wanted = config_display(&manager->config,
									     display->spec.number);

			if (!wanted || wanted->bus != config ||
			    !lcd_spec_same_display(&wanted->spec, &display->spec))
				display_remove(display);
		}
	}
}

static struct bus *add_bus(struct manager *manager, const struct bus_config *config)
{
	int nodes = manager->no_kernel ? -1 : open(CONTROL_DEVICE, O_RDWR | O_CLOEXEC | O_NONBLOCK);

	if (nodes >= 0) {
		store(config->name, nodes);
	} else if (!manager->no_kernel && errno == ENOENT) {
		log_info("bus %s: the module is not loaded, so its displays are FIFOs in %s",
			 config->name, manager->runtime_dir);
	} else if (!manager->no_kernel) {
		/* At boot, udev may be about to hand it over. */
		log_warning("bus %s: cannot open %s: %s; waiting for it, unless run with %s",
			    config->name, CONTROL_DEVICE, strerror(errno), "--no-kernel");
		return NULL;
	}
	return bus_new(manager, config, nodes);
}

static void apply_tty(struct manager *manager, const struct bus_config *config)
{
	struct bus *bus = bus_find(manager, config->name) ?: add_bus(manager, config);

	if (!bus)
		return;
	bus_configure(bus, config);
	for (unsigned int i = 0; i < manager->config.display_count; i++) {
		const struct display_config *wanted = &manager->config.displays[i];
		struct display *display;

		if (wanted->bus != config)
			continue;
		display = display_find(manager, wanted->spec.number);
		if (display && display->bus == bus)
			display_respec(display, &wanted->spec);
		else
			display_add(bus, &wanted->spec);
	}
}

static void tune_display(struct display *display)
{
	const struct lcdbus_spec *spec = &display->spec;
	const struct display_config *config = config_display(&display->bus->manager->config,
							     spec->number);

	display->seat.priority = config ? config->priority : PRIORITY_NORMAL;
	for (int key = KEY_MODEL; config && !config->bus && key < DISPLAY_KEYS; key++) {
		if (!config->lines[key])
			continue;
		log_warning("[display %u]: devicetree makes it a %ux%u %s at address %u; %s",
			    spec->number, spec->cols, spec->rows, spec->model, spec->address,
			    "here only priority, restore_outputs and the texts count");
		break;
	}
}

static void tune(struct bus *bus)
{
	const struct config *config = &bus->manager->config;
	const struct bus_config *tuning = &config_bus_defaults;
	struct display *display;

	for (unsigned int i = 0; i < config->bus_count; i++)
		if (!strcmp(config->buses[i].port.device, bus->config.port.device))
			tuning = &config->buses[i];
	if (bus->config.serdev)
		bus_configure(bus, tuning);
	for_each_display(display, bus)
		tune_display(display);
}

void manager_apply(struct manager *manager)
{
	const struct config *config = &manager->config;
	struct bus *bus;

	brightness_save(manager);
	remove_outdated(manager);
	manager_take_serdevs(manager);
	for (unsigned int i = 0; i < config->bus_count; i++)
		if (!config->buses[i].serdev)
			apply_tty(manager, &config->buses[i]);
	for_each_bus(bus, manager)
		tune(bus);
	for (unsigned int i = 0; i < config->display_count; i++) {
		u32 number = config->displays[i].spec.number;

		if (!config->displays[i].bus && !display_find(manager, number))
			log_info("[display %u] is on no tty bus, and so far not in devicetree",
				 number);
	}
}

void manager_adopt(struct manager *manager)
{
	char **names = NULL;
	int count = sd_listen_fds_with_names(true, &names);

	for (int i = 0; i < count; i++) {
		struct bus_config config = config_bus_defaults;
		int fd = SD_LISTEN_FDS_START + i;
		struct lcdbus_info info;

		if (!strncmp(names[i], STORE_PREFIX, strlen(STORE_PREFIX)) &&
		    !ioctl(fd, LCDBUS_GET_BUS, &info)) {
			snprintf(config.name, sizeof(config.name), "%s",
				 names[i] + strlen(STORE_PREFIX));
			bus_new(manager, &config, fd);
		} else {
			close(fd);
		}
		free(names[i]);
	}
	free(names);
}
