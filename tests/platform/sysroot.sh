#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# sysroot.sh ARCH: unpack what the programs cross-build against in $CACHE/sysroot-ARCH/root.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

ARCH=$1

sysroot() {
	local link
	say "Downloading Debian's libraries for $ARCH"
	tree root "$ARCH" libc6-dev libsystemd-dev libinih-dev
	find root -lname '/*' | while read -r link; do
		ln -sfn "$PWD/root$(readlink "$link")" "$link"
	done
	rm -r apt-*
}

cached "sysroot-$ARCH" sysroot "$0"
