#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian's arm64 userland in $CACHE/arm64: root/ is the emulated Pi's
# base system, and sysroot/ is what the programs cross-build against.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

# tree DIR PACKAGE...: unpack the packages and their dependencies, with /usr merged.
tree() {
	local dir=$1 name
	shift
	for name in bin sbin lib; do
		mkdir -p "$dir/usr/$name"
		ln -s "usr/$name" "$dir/$name"
	done
	quietly download.log private_apt apt-get arm64 install --download-only -y "$@"
	unpack "$dir" apt-arm64/archives/*.deb
}

userland() {
	local link
	say "Downloading Debian's arm64 userland"
	tree root systemd udev dbus kmod busybox-static gpiod libinih1 base-passwd mount \
		usr-is-merged
	cp root/usr/share/base-passwd/passwd.master root/etc/passwd
	cp root/usr/share/base-passwd/group.master root/etc/group

	tree sysroot libc6-dev libsystemd-dev libinih-dev
	find sysroot -lname '/*' | while read -r link; do
		ln -sfn "$PWD/sysroot$(readlink "$link")" "$link"
	done
	rm -r apt-*
}

cached arm64 userland "$0"
