# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for panelctl. It reads commands and options from --help, so it cannot go stale.

# Prints the words that an argument may be, from the name that --help gives it.
_panelctl_values() {
  case $2 in
    MODEL) printf '%s\n' P650QVF03.0 T850QVN03.4 S850DJJ-T03 S500DJ2-KS5 S485AJ1-A01 generic ;;
    BITS) printf '%s\n' 8 10 ;;
    PANEL) compgen -G '/sys/bus/platform/drivers/panel-vbyone/*/model' | cut -d / -f 7 ;;
    IIO_DEVICE) compgen -G '/sys/bus/iio/devices/iio:device*' | cut -d / -f 6 ;;
    PORT) compgen -G '/dev/serial/by-id/*'; compgen -G '/dev/tty[AU][CS][MB]*' ;;
    --connector) compgen -G '/sys/class/drm/card*-*' | cut -d - -f 2- ;;
    pattern) "$1" pattern --list 2>/dev/null | awk 'NR > 1 { print $1 }' ;;
    --pattern) _panelctl_values "$1" pattern | grep '^flicker-' ;;
  esac
}

_panelctl() {
  local cur prev words cword split
  _init_completion -s -n : || return

  local help word command=() choices value
  help=$("$1" --help 2>/dev/null) || return
  local subcommands='/^Subcommands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p'
  for word in "${words[@]:1:cword-1}"; do
    if sed -n "$subcommands" <<<"$help" | grep -qxF -e "$word"; then
      command+=("$word")
      help=$("$1" "${command[@]}" --help 2>/dev/null)
    fi
  done

  # One space sets an option's value apart; its description follows after more.
  value=$(awk -v option="$prev" '/^  --[^ ]+ [^ ]/ && $1 == option { print $2 }' <<<"$help")
  if [[ $value == FILE ]]; then
    _filedir
    return
  elif [[ $value ]]; then
    choices=$(_panelctl_values "$1" "$value"; _panelctl_values "$1" "$prev")
  elif [[ $split == true ]]; then
    return
  elif [[ $cur == -* ]]; then
    choices=$(sed -n 's/^  \(-.,\)\?\(--[a-z0-9-]\+\).*/\2/p' <<<"$help")
  elif [[ ${command[*]} == check-trace || ${command[*]} == 'vcom summary' ]]; then
    _filedir
    return
  else
    choices=$(sed -n "$subcommands" <<<"$help"; _panelctl_values "$1" "${command[*]}")
  fi

  # Not compgen -W, which would expand the names that it is given.
  while read -r word; do
    [[ $word && $word == "$cur"* ]] && COMPREPLY+=("$word")
  done <<<"$choices"
  __ltrim_colon_completions "$cur"
}

complete -F _panelctl panelctl
