# shellcheck shell=bash
# Each tool works out its own completions ("TOOL --complete WORD..."), so nothing here can drift.

_rover_tools() {
  # COMP_WORDS is cut at '=' and ':', which FIELD=VALUE and endpoints hold.
  local line=${COMP_LINE:0:COMP_POINT} candidate
  local -a words
  read -ra words <<<"$line"
  [[ $line == *[[:space:]] ]] && words+=("")
  local kept=${words[-1]%"$2"}

  COMPREPLY=()
  while IFS= read -r candidate; do
    if [[ $candidate == :files ]]; then
      compopt -o default
    else
      COMPREPLY+=("${candidate#"$kept"}")
      [[ $candidate == *[=:/] ]] && compopt -o nospace
    fi
  done < <("${1/#\~/$HOME}" --complete "${words[@]:1}" 2>/dev/null)
  return 0
}

complete -F _rover_tools rover-encode rover-decode rover-send rover-sniff susp-drive \
  coproc-packet rover-sim rover-guess rover-plot rover-reg rover-scan
