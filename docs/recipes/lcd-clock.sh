#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# lcd-clock NODE: the date and time. Only the digits that change go on the wire.
while date "+$(printf '\f')%a %d %b %Y%n%H:%M:%S"; do
	sleep 0.5
done >"$1"
