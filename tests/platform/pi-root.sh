#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian's arm64 userland in $CACHE/arm64/root: the emulated Pi's base system.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

userland() {
	say "Downloading Debian's arm64 userland"
	tree root arm64 systemd udev dbus kmod busybox-static gpiod libinih1 base-passwd mount \
		usr-is-merged ncurses-base ncurses-bin procps
	cp root/usr/share/base-passwd/passwd.master root/etc/passwd
	cp root/usr/share/base-passwd/group.master root/etc/group
	rm -r apt-*
}

"$TOP/tests/platform/sysroot.sh" arm64
cached arm64 userland "$0"
