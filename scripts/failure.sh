# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Makes a script stop at its first failed command, and never without a word.
set -Eeuo pipefail
shopt -s inherit_errexit

# The status with which a subshell tells its parent that the reason has been given.
readonly explained=97

# die MESSAGE: the message says what was looked for, and what to do.
die() {
  [[ -z $* ]] || echo "${0##*/}: $*" >&2
  ((BASH_SUBSHELL)) || exit 1
  exit $explained
}

# Other subshells stay silent, because their parent may have a use for the failure.
report_failures_here() {
  reporting_subshell=$BASH_SUBSHELL
}

# For a failure that no `die` foresaw.
report_failure() {
  ((BASH_SUBSHELL == reporting_subshell)) || return 0
  (($1 != explained)) || die ''
  die "status $1 from \`$2\` (${BASH_SOURCE[1]:-$0}, line ${BASH_LINENO[0]}). Mend what it reports" \
    "above and try again. If it reports nothing, \`env SHELLOPTS=xtrace make ...\` shows its arguments"
}

# need PROGRAM PACKAGE
need() {
  command -v "$1" >/dev/null || die "found no $1 in PATH: install Debian's package $2"
}

report_failures_here
trap 'report_failure $? "$BASH_COMMAND"' ERR
