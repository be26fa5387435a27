# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

# expect WHAT PATTERN COMMAND...: ends the script unless all that COMMAND prints matches the glob.
# A status other than 0 counts as a last line, "status N".
expect() {
  local said
  said=$("${@:3}" 2>&1 || echo "status $?")
  # shellcheck disable=SC2053 # it is a glob
  if [[ $said != $2 ]]; then
    printf 'FAILED: %s\n  command:  %s\n  expected: %s\n  got:      %s\n' "$1" "${*:3}" "$2" "$said"
    exit 1
  fi
  echo "ok: $1"
}
