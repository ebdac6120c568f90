# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the scripts that prepare the test platforms.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${LCDBUS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lcdbus}
PATH=$PATH:/usr/sbin:/sbin
export TOP CACHE
unset MAKEFLAGS MAKELEVEL MFLAGS

say() {
	printf '==> %s\n' "$*" >&2
}

# quietly LOG COMMAND...: show the command's output only if it fails.
quietly() {
	local log=$1
	shift
	"$@" >"$log" 2>&1 || {
		tail -n 40 "$log" >&2
		say "failed: $* (the whole log is $log)"
		return 1
	}
}

# cached NAME FUNCTION FILE...: fill $CACHE/NAME by running FUNCTION in it,
# unless that has been done since the FILEs last changed.
cached() {
	local dir=$CACHE/$1 fill=$2 recipe
	shift 2
	recipe=$(cat "$@" | sha256sum)
	mkdir -p "$CACHE"
	(
		flock 9
		[ "$(cat "$dir/.recipe" 2>/dev/null)" != "$recipe" ] || exit 0
		rm -rf "$dir"
		mkdir -p "$dir"
		cd "$dir"
		"$fill"
		echo "$recipe" >.recipe
	) 9>"$dir.lock"
}

# private_apt TOOL ARCH ARGS...: run apt-get or apt-cache with its state in
# the current folder, so that the system's packages stay as they are. A
# sources.list there takes the place of the system's.
private_apt() {
	local tool=$1 arch=$2 state=$PWD/apt-$2
	shift 2
	local options=(
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state"
		-o "Dir::State::status=$state/status" -o Debug::NoLocking=1
		-o APT::Install-Recommends=0 -o "APT::Sandbox::User=$(id -un)"
		-o Acquire::Languages=none -o Acquire::Retries=3
		-o Dir::Cache::pkgcache=pkgcache.bin
		-o "Dir::Etc::Main=$state/no-hooks.conf"
	)
	[ ! -f sources.list ] ||
		options+=(-o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=-)
	if [ ! -d "$state" ]; then
		mkdir -p "$state/lists/partial" "$state/archives/partial"
		: >"$state/status"
		printf '#clear %s;\n' APT::Update::Post-Invoke \
			APT::Update::Post-Invoke-Success >"$state/no-hooks.conf"
		quietly "$state/log" apt-get -c "$state/no-hooks.conf" "${options[@]}" update
	fi
	"$tool" "${options[@]}" "$@"
}

# unpack DIR DEB...: unpack packages into DIR, and remove them.
unpack() {
	local dir=$1 deb
	shift
	mkdir -p "$dir"
	for deb; do
		dpkg-deb --fsys-tarfile "$deb" |
			tar -x -C "$dir" --keep-directory-symlink --no-same-owner \
				--exclude=./usr/share/{doc,man,locale,info}
		rm "$deb"
	done
}

# tree DIR ARCH PACKAGE...: unpack the packages and their dependencies, with /usr merged.
tree() {
	local dir=$1 arch=$2 name
	shift 2
	for name in bin sbin lib lib64; do
		mkdir -p "$dir/usr/$name"
		ln -sfn "usr/$name" "$dir/$name"
	done
	quietly download.log private_apt apt-get "$arch" install --download-only -y "$@"
	unpack "$dir" "apt-$arch"/archives/*.deb
}
