// SPDX-License-Identifier: GPL-2.0
/* Finding the buses that the module has bound. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus.h"

#define SUBSYSTEM "lcdbus"

static void take(struct manager *manager, sd_device *device)
{
	struct bus_config config = config_bus_defaults;
	const char *name, *node;
	struct lcdbus_info info;
	struct bus *bus;
	int fd;

	if (sd_device_get_sysname(device, &name) < 0 || sd_device_get_devname(device, &node) < 0)
		return;
	bus = bus_find(manager, name);
	if (bus && !ioctl(bus->nodes, LCDBUS_GET_BUS, &info))
		return;
	/* It was unbound and bound again before its hang-up was seen. */
	if (bus)
		bus_free(bus);

	fd = open(node, O_RDWR | O_CLOEXEC | O_NONBLOCK);
	if (fd < 0 || ioctl(fd, LCDBUS_GET_BUS, &info)) {
		/* Until udev has seen it, it is root's. An event follows. */
		if (errno != EACCES || sd_device_get_is_initialized(device))
			log_error("cannot take %s: %s", node,
				  errno == EBUSY ? "another lcdd has it" : strerror(errno));
		if (fd >= 0)
			close(fd);
		return;
	}
	snprintf(config.name, sizeof(config.name), "%s", name);
	snprintf(config.port.device, sizeof(config.port.device), "%s", node);
	config.serdev = true;
	config.port.baud = info.baud;
	config.gap_us = info.gap_us;
	bus = bus_new(manager, &config, fd);
	if (bus)
		bus_up(bus);
}

void manager_take_serdevs(struct manager *manager)
{
	sd_device_enumerator *buses = NULL;

	if (manager->no_kernel)
		return;
	if (sd_device_enumerator_new(&buses) >= 0 &&
	    sd_device_enumerator_add_match_subsystem(buses, SUBSYSTEM, true) >= 0 &&
	    sd_device_enumerator_add_match_property(buses, "DEVTYPE", "bus") >= 0 &&
	    sd_device_enumerator_allow_uninitialized(buses) >= 0)
		for (sd_device *device = sd_device_enumerator_get_device_first(buses); device;
		     device = sd_device_enumerator_get_device_next(buses))
			take(manager, device);
	else
		log_error("cannot look for devicetree buses");
	sd_device_enumerator_unref(buses);
}

static int on_device(sd_device_monitor *monitor, sd_device *device, void *data)
{
	struct manager *manager = data;
	sd_device_action_t action;

	if (sd_device_get_action(device, &action) >= 0 && action != SD_DEVICE_REMOVE &&
	    !manager->stopping_since)
		manager_apply(manager);
	return 0;
}

int manager_discover(struct manager *manager)
{
	static const char *const types[] = { "bus", "control" };
	int ret = manager->no_kernel ? 0 : sd_device_monitor_new(&manager->monitor);

	if (!manager->monitor)
		return ret;
	for (size_t i = 0; i < ARRAY_SIZE(types) && ret >= 0; i++)
		ret = sd_device_monitor_filter_add_match_subsystem_devtype(manager->monitor,
									   SUBSYSTEM, types[i]);
	if (ret >= 0)
		ret = sd_device_monitor_attach_event(manager->monitor, manager->event);
	return ret < 0 ? ret : sd_device_monitor_start(manager->monitor, on_device, manager);
}
