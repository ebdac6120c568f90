#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian 13 in $CACHE/new-kernels/root, with its compilers and the headers of
# its kernels, those of its backports too. The file releases lists them, the newest last.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

NATIVE=$(dpkg --print-architecture)

# releases ARCH FLAVOUR: the newest first.
releases() {
	private_apt apt-cache "$1" pkgnames linux-headers- |
		sed -n "s/^linux-headers-\([0-9][0-9.]*+[a-z0-9.]*-$2\)$/\1/p" | sort -Vr
}

# download ARCH PACKAGE: unpack it and the kernel's packages that it needs, but nothing else.
download() {
	local needs package
	mapfile -t needs < <(private_apt apt-cache "$1" depends "$2" |
		sed -n 's/^ *\(Pre\)\?Depends: \(linux-[a-z]*-[0-9][^ ]*\)/\2/p')
	for package in "$2" "${needs[@]}"; do
		case $package in
		linux-kbuild-*) quietly download.log private_apt apt-get "$NATIVE" download "$package" ;;
		*) quietly download.log private_apt apt-get "$1" download "$package" ;;
		esac
	done
	unpack root ./*.deb
}

headers() {
	download "$1" "linux-headers-$2"
	echo "$2" >>releases
}

fetch() {
	local mirror release newest
	say "Downloading Debian 13's compilers and kernels"
	"${APT_MIRROR[@]}" >mirrors
	mirror=$(sed 1q mirrors)
	printf "deb $mirror %s main\n" trixie trixie-backports >sources.list
	tree root "$NATIVE" gcc-aarch64-linux-gnu gcc-arm-linux-gnueabihf make bash dash coreutils \
		grep sed mawk findutils diffutils perl kmod libelf1t64 libdw1t64 libssl3t64
	ln -sf mawk root/usr/bin/awk
	# A mirror may list an armhf build before it has it.
	for release in $(releases armhf armmp); do
		! private_apt apt-get armhf download "linux-headers-$release" >download.log 2>&1 || break
	done
	headers armhf "$release"
	for release in $(releases arm64 arm64 | sort -t . -k 1,1n -k 2,2n -su); do
		headers arm64 "$release"
		newest=$release
	done
	download arm64 "linux-image-$newest"
	rm -r apt-*
}

# shellcheck disable=SC2016 # apt expands it
APT_MIRROR=(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' 'Origin: Debian')
cached new-kernels fetch "$0"
