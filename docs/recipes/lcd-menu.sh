#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A three-key menu: lcd-menu DISPLAY ITEM... prints each item that is chosen.
# It needs this line in the display's section of lcdd.conf:
#   keys = Up Down Enter
set -eu

display=$1
shift
at=1

item() {
	shift "$at"
	printf %s "$1"
}

show() {
	lcdctl write "$display" -- "$(printf 'Menu %s of %s\n> %s' "$at" $# "$(item - "$@")")"
}

show "$@"
lcdctl keys "$display" | while read -r key action; do
	case "$key $action" in
	"Up pressed") at=$(((at + $# - 2) % $# + 1)) ;;
	"Down pressed") at=$((at % $# + 1)) ;;
	"Enter pressed")
		lcdctl notify "$display" --for 1 -- "Chose $(item - "$@")"
		printf '%s\n' "$(item - "$@")"
		;;
	*) continue ;;
	esac
	show "$@"
done
