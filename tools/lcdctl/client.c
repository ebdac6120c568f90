// SPDX-License-Identifier: GPL-2.0
/* The connection to lcdd. */
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "../../daemon/runtime.h"
#include "lcdctl.h"

/* A scan of a busy bus takes a while, and a frozen lcdd must not hold up the doctor. */
#define CALL_TIMEOUT_US 120000000
#define GREETING_TIMEOUT_US 5000000

struct client client;

const char *client_runtime_dir(void)
{
	return options[OPTION_RUNTIME_DIR] ?: getenv("LCDBUS_RUNTIME_DIR") ?: RUNTIME_DEFAULT;
}

static int open_private(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd, ret;

	if (snprintf(address.sun_path, sizeof(address.sun_path), "%s%s/" RUNTIME_SOCKET,
		     options[OPTION_RUNTIME_DIR] ? "" :
		     options[OPTION_ROOT]	 ?:
						   "",
		     client_runtime_dir()) >= (int)sizeof(address.sun_path))
		return -ENAMETOOLONG;
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return -errno;
	ret = connect(fd, (struct sockaddr *)&address, sizeof(address)) ? -errno :
									  sd_bus_new(&client.dbus);
	if (ret < 0) {
		close(fd);
		return ret;
	}
	sd_bus_set_fd(client.dbus, fd, fd);
	return sd_bus_start(client.dbus);
}

/* The private socket is there whenever lcdd is, and the system bus is not. */
int client_open(void)
{
	int ret = open_private();

	while (ret >= 0 && !sd_bus_is_ready(client.dbus)) {
		ret = sd_bus_process(client.dbus, NULL);
		if (!ret)
			ret = sd_bus_wait(client.dbus, GREETING_TIMEOUT_US) ?: -ETIMEDOUT;
	}
	if (ret >= 0)
		objects_load();
	return ret < 0 ? ret : 0;
}

void client_require(void)
{
	int ret = client_open();

	if (ret == -EACCES)
		fail(STATUS_DENIED,
		     "may not use lcdd; join the group " RUNTIME_GROUP ", and log in again");
	if (ret == -ENOENT || ret == -ECONNREFUSED)
		fail(STATUS_NO_DAEMON, "lcdd is not running in %s; try lcdctl doctor",
		     client_runtime_dir());
	if (ret)
		fail(STATUS_NO_DAEMON, "lcdd does not answer in %s: %s", client_runtime_dir(),
		     ret == -ETIMEDOUT ? strerror(-ret) : "it may have too many clients");
}

void client_close(void)
{
	free(client.displays);
	free(client.buses);
	sd_bus_message_unref(client.objects);
	sd_bus_message_unref(client.reply);
	sd_bus_close_unref(client.dbus);
}

static enum status status_of(const sd_bus_error *error)
{
	if (sd_bus_error_has_name(error, SD_BUS_ERROR_ACCESS_DENIED))
		return STATUS_DENIED;
	if (sd_bus_error_has_names(error, SD_BUS_ERROR_INVALID_ARGS, SD_BUS_ERROR_NOT_SUPPORTED))
		return STATUS_USAGE;
	if (sd_bus_error_has_names(error, DBUS_ERROR_NO_ANSWER, DBUS_ERROR_PORT_DOWN))
		return STATUS_NO_ANSWER;
	if (sd_bus_error_has_name(error, SD_BUS_ERROR_UNKNOWN_OBJECT))
		return STATUS_NOT_FOUND;
	return sd_bus_error_has_name(error, SD_BUS_ERROR_DISCONNECTED) ? STATUS_NO_DAEMON :
									 STATUS_FAILED;
}

sd_bus_message *client_begin(const char *path, const char *interface, const char *method)
{
	sd_bus_message *call;
	int ret = sd_bus_message_new_method_call(client.dbus, &call, DBUS_SERVICE, path, interface,
						 method);

	if (ret < 0)
		fail(STATUS_NO_DAEMON, "cannot call lcdd: %s", strerror(-ret));
	return call;
}

sd_bus_message *client_finish(sd_bus_message *call)
{
	sd_bus_error error = SD_BUS_ERROR_NULL;

	client.reply = sd_bus_message_unref(client.reply);
	if (sd_bus_call(client.dbus, call, CALL_TIMEOUT_US, &error, &client.reply) < 0)
		fail(status_of(&error), "%s", error.message ?: error.name);
	sd_bus_message_unref(call);
	return client.reply;
}

sd_bus_message *client_call(const char *path, const char *interface, const char *method,
			    const char *types, ...)
{
	sd_bus_message *call = client_begin(path, interface, method);
	va_list args;
	int ret;

	va_start(args, types);
	ret = sd_bus_message_appendv(call, types, args);
	va_end(args);
	if (ret < 0)
		fail(STATUS_USAGE, "the text is not valid UTF-8");
	return client_finish(call);
}

void client_match(const char *path, const char *member, sd_bus_message_handler_t handler,
		  void *data)
{
	if (sd_bus_match_signal(client.dbus, NULL, NULL, path, NULL, member, handler, data) < 0)
		fail(STATUS_FAILED, "cannot listen to lcdd");
}

void client_wait(void)
{
	int ret, handled = 0;

	while ((ret = sd_bus_process(client.dbus, NULL)) > 0 || (!ret && !handled)) {
		handled |= ret;
		if (!ret)
			sd_bus_wait(client.dbus, UINT64_MAX);
	}
	if (ret < 0)
		fail(STATUS_NO_DAEMON, "lcdd has stopped");
}
