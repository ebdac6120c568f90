#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# prepare.sh NAME...: run these scripts of this folder side by side.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"

printf '%s\0' "$@" | xargs -0 -P 0 -I NAME env "$TOP/tests/platform/NAME.sh"
