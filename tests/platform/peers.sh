#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian's LCDproc and lcd4linux in $CACHE/peers. Installing them would start their services.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

fetch() {
	say "Downloading LCDproc and lcd4linux"
	quietly download.log private_apt apt-get "$(dpkg --print-architecture)" \
		download lcdproc lcdproc-extra-drivers libio-lcdproc-perl lcd4linux
	unpack . ./*.deb
	rm -r apt-*
}

cached peers fetch "$0"
