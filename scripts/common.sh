# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the scripts beside it, which make runs from the top of the tree.
. scripts/failure.sh
shopt -s nullglob
: "${CACHE:?is not set: run this through make}"
PATH=$PATH:/usr/sbin:/sbin

# Prints the entries of list files, without their comments.
entries() {
  sed -e 's/#.*//' -e '/^\s*$/d' "$@" | LC_ALL=C sort -u
}

# cached NAME KEY BUILDER: prints a folder that `BUILDER FOLDER` has filled, once for each KEY.
# Checkouts may share the cache, and a builder that was interrupted starts again.
cached() {
  local folder
  folder=$CACHE/$1-$(sha256sum <<<"$2" | cut -c-8)
  mkdir -p "$CACHE"
  (
    report_failures_here
    flock 9
    [[ -e $folder.done && -d $folder ]] && exit
    echo "  PREPARE $1"
    rm -rf "$folder" "$folder.done"
    mkdir "$folder"
    "$3" "$folder"
    touch "$folder.done"
  ) 9>"$folder.lock" >&2
  echo "$folder"
}

# provide LINK NAME KEY BUILDER: points LINK at the cached folder.
provide() {
  local folder
  folder=$(cached "${@:2}")
  mkdir -p "$(dirname "$1")"
  [[ $(readlink "$1") == "$folder" ]] || ln -sfn "$folder" "$1"
}

# Writes the tree in a folder to standard output as an initramfs.
archive() {
  (cd "$1" && find . -mindepth 1 | LC_ALL=C sort | cpio --quiet -o -H newc -R 0:0)
}
