#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build User-Mode Linux with KUnit, KASAN, lockdep and kmemleak in $CACHE/uml.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

CONFIG=$TOP/tests/platform/uml.config

build() {
	say "Downloading Linux 6.1's source"
	quietly download.log private_apt apt-get "$(dpkg --print-architecture)" \
		download linux-source-6.1
	mkdir linux
	dpkg-deb --fsys-tarfile linux-source-6.1_*.deb |
		tar -xO ./usr/src/linux-source-6.1.tar.xz | xz -d -T0 |
		tar -x -C linux --strip-components=1 --no-same-owner \
			--exclude='*/drivers/gpu/drm/amd/include'
	rm -r linux-source-6.1_*.deb apt-*

	say "Building User-Mode Linux (once; a few minutes)"
	quietly config.log make -C linux ARCH=um KCONFIG_ALLCONFIG="$CONFIG" allnoconfig
	if grep ^CONFIG_ "$CONFIG" | grep -vxFf linux/.config; then
		say "the kernel did not accept the options above"
		return 1
	fi
	quietly build.log make -C linux ARCH=um -j"$(nproc)" linux modules
}

cached uml build "$0" "$CONFIG"
