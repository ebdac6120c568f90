#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# lcd-journal NODE: the last two warnings, the newest below. tr keeps escapes in them out.
journalctl --follow --lines=2 --priority=warning --output=cat | while IFS= read -r line; do
	line=$(printf %s "$line" | tr -d '\000-\037')
	printf '\f%s\n%s' "${previous:-}" "$line" >"$1"
	previous=$line
done
