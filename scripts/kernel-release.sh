# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Chooses one of Debian's kernels; needs debian.sh. The meta-packages cannot choose: between the
# upload of a release and its signing, they name headers that have left the archive.

# kernel_index SUITE ARCH: prints "PACKAGE VERSION DEPENDENCIES" for each of the kernel's packages.
kernel_index() {
  use_suite "$1" "$2"
  apt-cache "${apt_options[@]:?}" dumpavail | awk -v RS= -F '\n' '/^Package: linux-/ {
    version = needs = ""
    for (i = 2; i <= NF; i++) {
      if ($i ~ /^Version: /) version = substr($i, 10)
      if ($i ~ /^Depends: /) needs = substr($i, 10)
    }
    print substr($1, 10), version, needs
  }'
}

# entry INDEX PACKAGE: prints "VERSION DEPENDENCIES", or nothing.
entry() {
  awk -v name="$2" '$1 == name { print substr($0, length(name) + 2) }' <<<"$1"
}

# offers INDEX PACKAGE [RELATION VERSION]
offers() {
  local found
  found=$(entry "$1" "$2")
  [[ $found ]] && { [[ -z ${3:-} ]] || dpkg --compare-versions "${found%% *}" "$3" "$4"; }
}

# parts INDEX PACKAGE PATTERN: prints "PACKAGE [RELATION VERSION]" for each dependency that matches.
parts() {
  entry "$1" "$2" | cut -s -d ' ' -f 2- | tr , '\n' | tr -d '()' | sed -En "s/^ *($3)/\1/p"
}

# complete_image INDEX VERSION PACKAGE...: prints these packages and their parts, if all are there.
complete_image() {
  local package part relation version all=()
  for package in "${@:3}"; do
    offers "$1" "$package" = "$2" || return 1
    all+=("$package")
    while read -r part relation version; do
      offers "$1" "$part" "$relation" "$version" || return 1
      all+=("$part")
    done < <(parts "$1" "$package" 'linux-(base|binary|modules)-')
  done
  printf '%s\n' "${all[@]}" | sort -u | paste -s -d ' '
}

# complete_release INDEX TOOLS-INDEX RELEASE: prints what newest_kernel does, or fails and prints
# what is missing.
complete_release() {
  local headers=linux-headers-$3 version common kbuild image
  read -r version _ < <(entry "$1" "$headers")
  read -ra common < <(parts "$1" "$headers" 'linux-headers-[^ ]*-common')
  read -ra kbuild < <(parts "$1" "$headers" linux-kbuild-)
  if ! offers "$1" "${common[@]:-}"; then
    echo "$3 lacks its common headers, ${common[*]}"
  elif ! offers "$2" "${kbuild[@]:-}"; then
    echo "$3 lacks its build tools for this machine, ${kbuild[*]}"
  elif image=$(complete_image "$1" "$version" "linux-image-$3" ||
    complete_image "$1" "$version" "linux-image-$3-unsigned" ||
    complete_image "$1" "$version" "linux-binary-unsigned-$3" "linux-modules-$3"); then
    echo "$3 ${common[0]} ${kbuild[0]} $image"
    return 0
  else
    echo "$3 lacks a whole linux-image-$3 $version, signed or not"
  fi
  return 1
}

# newest_kernel SUITE ARCH SERIES FLAVOUR: prints "RELEASE COMMON-HEADERS BUILD-TOOLS IMAGE..." for
# the newest release of the series of which the archive has every package.
newest_kernel() {
  local index tools release answer gaps=''
  index=$(kernel_index "$1" "$2")
  tools=$(kernel_index "$1" "$(dpkg --print-architecture)")
  while read -r release; do
    if answer=$(complete_release "$index" "$tools" "$release"); then
      echo "$answer"
      return
    fi
    gaps+=$'\n  '$answer
  done < <(sed -En "s/^linux-headers-(${3//./\\.}[.+][^ -]+(-[0-9]+)?-$4) .*/\1/p" <<<"$index" | sort -rV)
  forget_indexes "$1"
  die "Debian's $1 has no Linux $3 for $2 with headers, build tools and an image:${gaps:-$'\n'  there is no linux-headers-$3.*-$4}
The archive may be in the middle of an update: try again in an hour, or choose another KERNEL"
}
