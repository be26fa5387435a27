# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the checks of the patch series, each of which patches a copy of Linux of its own.
. scripts/common.sh

top=$PWD
patches=("$top"/build/upstream/*.patch)
patches=("${patches[@]:1}")
((${#patches[@]})) || die "there is no patch in build/upstream: run 'make upstream'"
driver=drivers/gpu/drm/panel/vbyone
bindings=Documentation/devicetree/bindings

# Copies the source and enters it. Of Linux's bindings it takes those that ours refer to, as
# checking all would take minutes.
enter_source() {
  local tree=$top/build/upstream-test/${0##*/}
  rm -rf "$tree"
  mkdir -p "$tree"
  cd "$top/build/upstream-source" || exit
  tar -c --exclude=$bindings . | tar -x -C "$tree"
  cp --parents -t "$tree" $bindings/{Makefile,.yamllint,vendor-prefixes.yaml,media/video-interfaces.yaml} \
    $bindings/display/panel/{panel-common,panel-timing,display-timings}.yaml
  cd "$tree" || exit
}

apply() {
  local file
  for file; do patch --silent --force --fuzz=0 -p1 <"$file"; done
}

# kbuild ARGUMENT...: builds the patched folder against Debian's headers, with each option that it has.
kbuild() {
  # shellcheck disable=SC2046 # one word an option
  env -u MAKEFLAGS make -j"$JOBS" -C "$top/build/kernel/7/build" M="$PWD/$driver" ARCH=arm64 \
    CROSS_COMPILE=aarch64-linux-gnu- W=1 KCFLAGS=-Werror CONFIG_DEBUG_INFO_BTF_MODULES= \
    $(sed -n 's/^config \(.*\)/CONFIG_\1=m/p' $driver/Kconfig) "$@" modules
}

# silently COMMAND...: for the tools that report a fault and still exit with 0.
silently() {
  local said
  said=$("$@" 2>&1) || die "$* failed:"$'\n'"$said"
  [[ ! $said ]] || die "$* complained:"$'\n'"$said"
}
