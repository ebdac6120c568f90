#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build User-Mode Linux with KUnit, KASAN, lockdep and kmemleak in $CACHE/uml.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

SOURCE=$TOP/tests/platform/linux-source.sh
CONFIG=$TOP/tests/platform/uml.config

build() {
	local make=(make -C "$CACHE/source/linux" O="$PWD" ARCH=um)
	say "Building User-Mode Linux (once; a few minutes)"
	quietly config.log "${make[@]}" KCONFIG_ALLCONFIG="$CONFIG" allnoconfig
	if grep ^CONFIG_ "$CONFIG" | grep -vxFf .config; then
		say "the kernel did not accept the options above"
		return 1
	fi
	quietly build.log "${make[@]}" -j"$(nproc)" linux modules
}

"$SOURCE"
cached uml build "$0" "$CONFIG" "$SOURCE"
