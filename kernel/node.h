/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_NODE_H
#define LCDBUS_NODE_H

#include <linux/fs.h>

extern const struct file_operations lcdbus_node_fops;

#endif
