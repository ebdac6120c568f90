/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDD_MANAGER_H
#define LCDD_MANAGER_H

#include <sys/queue.h>
#include <systemd/sd-device.h>

#include "config/config.h"
#include "log.h"
#include "timer.h"

#define CONTROL_DEVICE "/dev/lcdbus-control"

struct bus;
struct server;

struct manager {
	TAILQ_HEAD(, bus) buses;
	const char *config_path; /* NULL for the default */
	const char *runtime_dir, *state_dir;
	bool no_kernel, system_bus;

	sd_event *event;
	struct config config;
	struct server *server;
	sd_device_monitor *monitor;
	sd_event_source *save_timer, *exit_timer;
	u64 stopping_since; /* or 0 */
};

/* apply.c: make the buses and displays what the config says. */
void manager_apply(struct manager *manager);
/* Take back the buses that systemd kept during a restart. */
void manager_adopt(struct manager *manager);

/* discover.c: take the devicetree buses, now and when they appear. */
int manager_discover(struct manager *manager);
void manager_take_serdevs(struct manager *manager);

/* main.c: a bus has nothing more to send. */
void manager_bus_finished(struct manager *manager);

#endif
