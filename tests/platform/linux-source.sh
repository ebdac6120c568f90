#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Linux 6.1's source in $CACHE/source, for checkpatch and User-Mode Linux.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

fetch() {
	say "Downloading Linux 6.1's source"
	quietly download.log private_apt apt-get "$(dpkg --print-architecture)" \
		download linux-source-6.1
	mkdir linux
	dpkg-deb --fsys-tarfile linux-source-6.1_*.deb |
		tar -xO ./usr/src/linux-source-6.1.tar.xz | xz -d -T0 |
		tar -x -C linux --strip-components=1 --no-same-owner \
			--exclude='*/drivers/gpu/drm/amd/include'
	rm -r linux-source-6.1_*.deb apt-*
}

cached source fetch "$0"
