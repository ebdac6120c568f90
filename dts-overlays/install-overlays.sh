#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# install-overlays [copy|explain|remove]: keep the overlays where a Raspberry
# Pi's firmware finds them, and print the two edits that are the user's to make.
set -eu

root=${DPKG_ROOT:-}
boot=/boot/firmware
[ -f "$root$boot/config.txt" ] || [ ! -f "$root/boot/config.txt" ] || boot=/boot

explain() {
	case $(tr '\0' ' ' 2>/dev/null <"$root/proc/device-tree/compatible") in
	*bcm2712*) board=pi5 ;;
	*bcm2711*) board=pi4 ;;
	*bcm283*) board=pi3 ;;
	*) board='pi4' note=' (or -pi3 for a Pi 3 or Zero 2, or -pi5)' ;;
	esac
	cat <<-TEXT
		lcdbus: for a display on a Raspberry Pi's own UART, make two edits, and reboot.
		  1. Add to $boot/config.txt${note:-}:
		       dtoverlay=lcdbus-$board,de=17,model=ds-lcdd7,addr=3,size=20x4
		  2. Remove console=serial0,115200 from $boot/cmdline.txt.
		Then: echo Hello > /dev/lcd3. If nothing shows: lcdctl doctor.
		For a USB adapter or a HAT with its own UART, edit /etc/lcdbus/lcdd.conf instead.
	TEXT
}

case ${1:-copy} in
explain) explain ;;
remove)
	rm -f "$root$boot"/overlays/lcdbus-*.dtbo
	rmdir "$root$boot/overlays" 2>/dev/null || true
	;;
copy)
	[ -f "$root$boot/config.txt" ] || exit 0
	mkdir -p "$root$boot/overlays"
	cp "$(dirname "$0")"/overlays/lcdbus-*.dtbo "$root$boot/overlays"
	;;
*)
	echo "usage: $0 [copy|explain|remove]" >&2
	exit 2
	;;
esac
