/* SPDX-License-Identifier: GPL-2.0 */
/* The folder of the FIFOs and the private socket. */
#ifndef LCDD_RUNTIME_H
#define LCDD_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>

#define RUNTIME_DEFAULT "/run/lcdbus"
#define RUNTIME_SOCKET "lcdd.sock"
#define RUNTIME_GROUP "lcdbus"

/* Make the folder, and keep any other lcdd out of it until exit. Logs a failure. */
bool runtime_claim(const char *folder);
/* Let the group write to @path. */
void runtime_share(const char *path);

#endif
