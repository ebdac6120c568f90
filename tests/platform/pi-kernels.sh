#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian's arm64 kernels in $CACHE/kernels/{6.1,6.12}. Each gets
# vmlinuz, dtbs/, modules/ and build/, against which a module cross-builds.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

# dependency PACKAGE PREFIX: the name of its dependency that starts so.
dependency() {
	private_apt apt-cache arm64 depends "$1" | sed -n "s/.*Depends: \($2[^ ]*\)/\1/p" | sed 1q
}

# kernel SERIES METAPACKAGE
kernel() {
	local root=$PWD/$1/root image release headers common kbuild
	say "Downloading Debian's Linux $1 for arm64"
	image=$(dependency "$2" linux-image-)
	release=${image#linux-image-}
	headers=linux-headers-$release
	common=$(dependency "$headers" linux-headers-)
	kbuild=$(dependency "$headers" linux-kbuild-)
	quietly download.log private_apt apt-get arm64 download "$image" "$headers" "$common"
	quietly download.log private_apt apt-get "$(dpkg --print-architecture)" download "$kbuild"
	mkdir -p "$root/usr/lib"
	ln -s usr/lib "$root/lib"
	unpack "$root" ./*.deb

	# The headers name each other by absolute paths.
	sed -i "s|/usr/src/|$root/usr/src/|g" "$root/usr/src/$headers/Makefile"
	echo "$release" >"$1/release"
	ln -s "root/boot/vmlinuz-$release" "$1/vmlinuz"
	ln -s "root/usr/lib/$image/broadcom" "$1/dtbs"
	ln -s "root/usr/lib/modules/$release" "$1/modules"
	ln -s "root/usr/src/$headers" "$1/build"
}

kernels() {
	kernel 6.1 linux-image-arm64
	kernel 6.12 linux-image-6.12-arm64
	rm -r apt-*
}

cached kernels kernels "$0"
