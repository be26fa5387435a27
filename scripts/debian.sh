# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Unpacks Debian packages of any architecture, with no privilege and no change to the host.

mirror() {
  # shellcheck disable=SC2016 # apt expands it
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' |
    awk -v suite="$1" '$2 == suite && !found++ { print $1 }'
}

# The host's own mirrors serve every suite, unless a variable such as MIRROR_bullseye names another.
sources() {
  local main security options=signed-by=/usr/share/keyrings/debian-archive-keyring.gpg
  local choice=MIRROR_${1//-/_}
  main=${!choice:-$(mirror bookworm)}
  security=$(mirror bookworm-security)
  [[ $main ]] || die "apt has no source for Debian 12 (bookworm): add one and run 'apt-get update'." \
    "A cross build does without if you set SYSROOT"
  echo "deb [$options] $main $1 main"
  case $1 in
    bookworm) [[ -z $security ]] || echo "deb [$options] $security $1-security main" ;;
    *-backports) echo "deb [$options] $main ${1%-backports} main" ;;
  esac
}

# use_suite SUITE ARCH: chooses what the functions below see, and refreshes its index hourly.
use_suite() {
  command -v apt-get >/dev/null ||
    die "found no apt-get to fetch Debian's packages: use Debian 12, or set SYSROOT for a cross build"
  apt_suite=$1 apt_arch=$2
  apt_state=$CACHE/apt/$1-$2
  apt_options=(-qq -o "APT::Architecture=$2" -o "APT::Architectures=$2"
    -o "Dir::State=$apt_state" -o Dir::State::status=/dev/null -o "Dir::Cache=$apt_state"
    -o "Dir::Etc::SourceList=$apt_state/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o Dir::Etc::Preferences=/dev/null -o Dir::Etc::PreferencesParts=/dev/null
    -o Dir::Cache::pkgcache=pkgcache.bin
    -o Acquire::Languages=none -o Acquire::Retries=3 -o "APT::Sandbox::User=$(id -un)")
  [[ $1 != *-backports ]] || apt_options+=(-t "$1")
  mkdir -p "$apt_state"/{lists,archives}/partial
  (
    flock 9
    [[ $(find "$apt_state" -maxdepth 1 -name updated -mmin -60) ]] && exit
    sources "$1" >"$apt_state/sources.list"
    apt-get "${apt_options[@]}" -o APT::Default-Release= --error-on=any update ||
      die "cannot fetch the index of Debian's $1 for $2: check the network and apt's sources." \
        "If the suite has moved to Debian's archive of old releases, set MIRROR_${1//-/_}=URL"
    touch "$apt_state/updated"
  ) 9>"$apt_state/lock"
}

# forget_indexes SUITE: makes the next try fetch them again, since the archive may have moved on.
forget_indexes() {
  rm -f "$CACHE/apt/$1"-*/updated
}

# unavailable PACKAGE...
unavailable() {
  forget_indexes "$apt_suite"
  die "cannot get $* from Debian's $apt_suite for $apt_arch: check the network and the names" \
    "that apt gives above, then try again, which fetches a new index"
}

# Prints packages with all that they need.
closure() {
  apt-get "${apt_options[@]}" --simulate --no-install-recommends install "$@" |
    awk '$1 == "Inst" { print $2 }' || unavailable "$@"
}

# unpack FOLDER PACKAGE...: exactly these packages, into a root with a merged /usr.
unpack() {
  local root=$1 debs name
  for name in bin sbin lib; do
    mkdir -p "$root/usr/$name"
    ln -sfn "usr/$name" "$root/$name"
  done
  debs=$(mktemp -d "$root/debs.XXXXXX")
  (cd "$debs" && apt-get "${apt_options[@]}" download "${@:2}") || unavailable "${@:2}"
  for name in "$debs"/*.deb; do
    dpkg-deb --fsys-tarfile "$name" | tar -x --keep-directory-symlink --no-same-owner -C "$root"
  done
  rm -r "$debs"
}

# unpack_closure FOLDER PACKAGE...: these packages and all that they need.
unpack_closure() {
  local packages
  packages=$(closure "${@:2}")
  # shellcheck disable=SC2086 # one word a package
  unpack "$1" $packages
}
