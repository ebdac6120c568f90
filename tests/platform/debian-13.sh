#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Make the disk of a Debian 13 for arm64 in $CACHE/debian-13. Its packages are only unpacked here:
# the guest configures them at its first boot, so none of their scripts runs on this machine.
# The folders first and second hold the release, vmlinuz and initramfs of its two kernels.
# shellcheck source=tests/platform/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=tests/platform/kernel.sh
. "$(dirname "$0")/kernel.sh"

# The guest builds its modules itself, so linux-kbuild is of its architecture too.
NATIVE=arm64
# The guest has no network. It can install these, and what they depend on, from its own disk.
# The released packages need inih, and the gateway's recipe needs socat and a gateway.
OFFERED=(systemd-sysv udev dbus dbus-broker kmod sudo adduser procps make tiny-initramfs dkms
	build-essential debhelper dh-dkms device-tree-compiler scdoc libsystemd-dev libinih-dev socat
	ser2net)

# add_kernel NAME SERIES: put the names of its packages, and what QEMU needs to boot it, in NAME.
add_kernel() {
	local release root=$PWD/$1/root deb module
	release=$(download_kernel arm64 arm64 "$2")
	mkdir "$1"
	echo "$release" >"$1/release"
	for deb in ./*.deb; do
		dpkg-deb -f "$deb" Package
	done | xargs >"$1/packages"
	rm linux-{headers,kbuild}-*.deb
	unpack "$root" ./*.deb
	cp -L "$(find "$root" -name 'vmlinuz*' ! -name '*.unsigned' -size +1M | sed 1q)" "$1/vmlinuz"

	# Debian's kernel has the drivers of its disk as modules.
	mkdir "$1/initramfs.d"
	depmod -b "$root/usr" "$release"
	modprobe -d "$root/usr" -S "$release" -a --show-depends virtio_pci virtio_blk ext4 |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' >"$1/modules"
	while read -r module; do
		xz -dcf "$module" >"$1/initramfs.d/${module##*/}.ko"
		echo "${module##*/}.ko" >>"$1/initramfs.d/modules"
	done <"$1/modules"
	cp busybox/usr/bin/busybox "$1/initramfs.d"
	cp "$TOP/tests/system/init.sh" "$1/initramfs.d/init"
	(cd "$1/initramfs.d" && find . | cpio --quiet -o -H newc -R 0:0) >"$1/initramfs"
	rm -r "$root" "$1/initramfs.d" "$1/modules"
}

# add_pool NAME ARGUMENT...: make a repository on the disk of what apt-get install would download.
add_pool() {
	local pool=root/srv/$1
	shift
	mkdir -p "$pool"
	quietly download.log private_apt apt-get arm64 install --download-only -y "$@"
	mv apt-arm64/archives/*.deb "$pool"
	(cd "$pool" && dpkg-scanpackages . >Packages 2>/dev/null)
}

make_disk() {
	local deb kernel
	say "Downloading Debian 13 for arm64"
	use_debian_13
	quietly download.log private_apt apt-get arm64 download busybox-static
	unpack busybox ./*.deb
	add_kernel first 6.12
	add_kernel second ''

	mkdir -p root/{dev,proc,sys,run,tmp}
	add_pool essential '?essential' mawk apt mount
	for deb in root/srv/essential/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x -C root --keep-directory-symlink --no-same-owner
	done
	read -ra kernel <first/packages
	add_pool stable "${OFFERED[@]}" "${kernel[@]}"
	read -ra kernel <second/packages
	add_pool backports -t trixie-backports tiny-initramfs "${kernel[@]}"
	mke2fs -q -t ext4 -E root_owner=0:0 -d root disk 6G
	rm -r apt-* root busybox
}

cached debian-13 make_disk "$0" "${KERNEL_RECIPE[@]}" "$TOP/tests/system/init.sh"
