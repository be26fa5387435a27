# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A clean Debian 12 root for arm64, in which the host can run programs.

# Runs a command while the host can run arm64 programs. Needs a mount namespace of its own.
# One at a time, because the first to finish would end the other's emulation.
emulated() (
  handlers=/proc/sys/fs/binfmt_misc
  flock 8
  if ! arch-test arm64 >/dev/null; then
    [[ -e $handlers/register ]] || mount -t binfmt_misc none $handlers
    cat /usr/lib/binfmt.d/qemu-aarch64.conf >$handlers/register
    trap 'echo -1 >$handlers/qemu-aarch64' EXIT
  fi
  "$@"
) 8>"$CACHE/chroot.lock"

# Runs a command in $root, with none of the host's environment.
in_root() {
  emulated env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
    unshare --pid --kill-child --mount-proc --root="${root:?}" "$@"
}

# lend_cc1 FOLDER: with COMPILER_PATH=FOLDER, the root's gcc leaves its one slow pass to the host's
# cross build of the same compiler. All else, from make to the linker, is still the root's own.
lend_cc1() {
  local cc1 loader
  cc1=$(aarch64-linux-gnu-gcc -print-prog-name=cc1)
  loader=$(ldd "$cc1" | grep -o 'ld-linux[^ ]*')
  mkdir -p "$root$1/host"
  ldd "$cc1" | grep -o '/[^ ]*' | xargs cp -t "$root$1/host" "$cc1"
  printf '#!/bin/sh\nexec %s --library-path %s %s "$@"\n' "$1"/host{"/$loader",,/cc1} >"$root$1/cc1"
  chmod +x "$root$1/cc1"
}

# clean_root RELEASE IMAGE-PACKAGES: prints a cached root with that kernel and its headers
# and nothing of ours.
clean_root() {
  local packages
  packages=$(entries scripts/packages/target | tr '\n' ,)${2// /,},linux-headers-$1
  cached root-target "$packages" bootstrap
}

bootstrap() {
  sources bookworm | emulated mmdebstrap --variant=apt --architectures=arm64 --include="$packages" \
    --hook-dir=/usr/share/mmdebstrap/hooks/merged-usr bookworm "$1" -
}
