# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Chooses one of Debian's kernels. The meta-packages cannot: between the upload of a release and
# its signing, they name headers that have left the archive.

# newest_kernel SERIES FLAVOUR INDEX TOOLS_INDEX: prints "RELEASE IMAGE" for the newest release
# whose headers and image are in INDEX, and whose build tools are in TOOLS_INDEX.
newest_kernel() {
  local release image
  while read -r release; do
    grep -qx "Package: linux-kbuild-.*" "$4" || continue
    for image in "linux-image-$release"{,-unsigned}; do
      if grep -qxF "Package: $image" "$3"; then
        echo "$release $image"
        return
      fi
    done
  done < <(sed -En "s/^Package: linux-headers-(${1//./\\.}[.+][^-]+(-[0-9]+)?-$2)$/\1/p" "$3" | sort -rV)
  die "found no Linux $1 for $2 with headers, build tools and an image: try again in an hour"
}
