#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A weighing panel: lcd-scale NODE, with one weight a line on standard input.
# With these lines in the display's section of lcdd.conf, a dead scale does not look alive:
#   stale_after = 2
#   stale_text = "Scale is silent\nDo not load"
set -eu

while read -r weight; do
	case $weight in
	'' | *[!0-9.-]*) ;; # a garbled line is no sign of life
	*) printf '\fWeight\n%13s kg' "$weight" >"$1" ;;
	esac
done
