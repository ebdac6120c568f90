#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# lcd-address NODE: the host's name and its first IPv4 address.
address=$(ip -4 -o address show scope global | awk '{ sub("/.*", "", $4); print $4; exit }')
printf '\f%s\n%s' "$(uname -n)" "${address:-no address}" >"$1"
