#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install-overlays [copy|check|explain|remove]: keep the overlays where a Raspberry
# Pi's firmware finds them, and say what is the user's to do.
set -eu

root=${DPKG_ROOT:-}
here=$(cd "$(dirname "$0")" && pwd)
boot=/boot/firmware
[ -f "$root$boot/config.txt" ] || [ ! -f "$root/boot/config.txt" ] || boot=/boot

# lines FILE DEPTH: its lines and those that it includes, without comments, marks or spaces.
lines() {
	[ -f "$root$boot/$1" ] && [ "$2" -lt 8 ] || return 0
	{ LC_ALL=C tr -d '\000\r\357\273\277\376\377' <"$root$boot/$1" && echo; } |
		while read -r line; do
			line=${line%%#*}
			case $line in
			include[[:space:]]*) lines "$(printf %s "${line#include}" | tr -d ' \t')" $(($2 + 1)) ;;
			*) printf '%s\n' "$line" | tr -d ' \t' ;;
			esac
		done
}

# values KEY DEFAULT: the one for every board; then, since a card may move, each board's own.
# One under [tryboot] begins with "?": it is for a staged update, which may not be there.
values() {
	lines config.txt 0 | {
		common=$2 others='' scope=all
		while read -r line; do
			case $(printf %s "$line" | tr '[:upper:]' '[:lower:]'):$scope in
			'[all]':*) scope=all ;;
			'[none]':* | '['*:none) scope=none ;;
			'[tryboot]':* | '['*:tryboot) scope=tryboot ;;
			'['*) scope=some ;;
			"$1="*:all) common=${line#*=} ;;
			"$1="*:some) others="$others =${line#*=}" ;;
			"$1="*:tryboot) others="$others ?${line#*=}" ;;
			esac
		done
		echo "=$common$others"
	}
}

# What the firmware puts before an overlay's name. It follows os_prefix only if a README is there.
prefixes() (
	set -f
	for os in $(values os_prefix ''); do
		for overlays in $(values overlay_prefix overlays/); do
			if [ -f "$root$boot/${os#?}${overlays#?}README" ]; then
				echo "$boot/${os#?}${overlays#?}"
			elif [ "${os%"${os#?}"}${overlays%"${overlays#?}"}" = == ]; then
				echo "$boot/${overlays#?}"
			fi
		done
	done | sort -u
)

# Half a file would be worse than none, and an SD card is spared what is there already.
copy_to() {
	mkdir -p "$root${1%/*}" || return
	for overlay in "$here"/overlays/lcdbus-*.dtbo; do
		target=$root$1${overlay##*/}
		cmp -s "$overlay" "$target" || { cp "$overlay" "$target.new" && mv "$target.new" "$target"; } || {
			rm -f "$target.new"
			return 1
		}
	done
}

copy() {
	status=0
	for prefix in $(prefixes); do
		copy_to "$prefix" || status=1
	done
	[ $status = 0 ] || cat >&2 <<-TEXT
		lcdbus: the overlays are not in $boot, which may be read-only or full.
		Once it can be written to, run: sudo ${here#"$root"}/install-overlays
	TEXT
	return $status
}

# 32-bit Pi OS boots a 64-bit kernel on the Pi 4 and 5, and has no headers for that.
check() {
	release=$(cat "$root/proc/sys/kernel/osrelease" 2>/dev/null) || return 0
	[ ! -e "$root/lib/modules/$release/build" ] || return 0
	case $release in
	*-v8 | *-v8+ | *-2712 | *-arm64) [ -e "$root/lib/ld-linux-aarch64.so.1" ] || narrow=1 ;;
	esac
	if [ -n "${narrow:-}" ] && [ -e "$root/lib/ld-linux-armhf.so.3" ]; then
		echo "lcdbus: this 32-bit system runs a 64-bit kernel, so the module cannot be built."
		[ "$(board)" = pi5 ] || echo "  Add arm_64bit=0 to $boot/config.txt, and reboot; or:"
		echo "  Install the 64-bit system; or use the UART as a tty, in /etc/lcdbus/lcdd.conf."
	else
		echo "lcdbus: the module needs the kernel's headers: sudo apt install linux-headers-$release"
	fi
}

board() {
	case $(tr '\0' ' ' 2>/dev/null <"$root/proc/device-tree/compatible") in
	*bcm2712*) echo pi5 ;;
	*bcm2711*) echo pi4 ;;
	*bcm283*) echo pi3 ;;
	esac
}

explain() {
	board=$(board)
	[ -n "$board" ] || board=pi4 note=' (or -pi3 for a Pi 2, 3 or Zero, or -pi5)'
	os=$(values os_prefix '') name=$(values cmdline cmdline.txt)
	os=${os%% *} name=${name%% *}
	cat <<-TEXT
		lcdbus: for a display on a Raspberry Pi's own UART, make two edits, and reboot.
		  1. Add to $boot/config.txt${note:-}, under [all]:
		       dtoverlay=lcdbus-$board,de=17,model=ds-lcdd7,addr=3,size=20x4
		  2. Remove console=serial0,115200 from $boot/${os#?}${name#?}.
		Then: echo Hello > /dev/lcd3. If nothing shows: lcdctl doctor.
		For I2C, USB or a HAT with its own UART, edit /etc/lcdbus/lcdd.conf instead.
	TEXT
}

case ${1:-copy} in
check) check ;;
explain) explain ;;
copy) [ ! -f "$root$boot/config.txt" ] || copy ;;
remove)
	for prefix in $(prefixes); do
		rm -f "$root$prefix"lcdbus-*.dtbo
	done
	rmdir "$root$boot/overlays" 2>/dev/null || true
	;;
*)
	echo "usage: $0 [copy|check|explain|remove]" >&2
	exit 2
	;;
esac
