#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# lcd-mqtt [OPTION]...: show what is published to lcd/NAME on the display with that number or
# label. The options are mosquitto_sub's. Hexadecimal keeps a payload of several rows on one line.
mosquitto_sub -t 'lcd/+' -F '%x %t' "$@" | while IFS= read -r line; do
	printf %s "${line%% *}" | tr a-f A-F | basenc --base16 --decode |
		lcdctl write -- "${line#* lcd/}"
done
