#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A new kernel may bring a new overlays folder.
[ ! -x /usr/share/lcdbus/install-overlays ] || /usr/share/lcdbus/install-overlays copy >&2 || true
