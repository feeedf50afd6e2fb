# Completion for lozenge-cli. Commands and options come from its own help.
_lozenge_cli() {
  local word=$2 previous=$3 choices
  if [[ $COMP_CWORD == 1 ]]; then
    choices=$(LC_ALL=C "$1" --help | sed -nE 's/^  ([a-z]+) .*/\1/p')
  elif [[ $previous == --to ]]; then
    choices=$(LC_ALL=C "$1" export --help | sed -nE 's/.*--to=[^:]*://p' | sed -E 's/,| or / /g')
  elif [[ $word == -* ]]; then
    choices=$(LC_ALL=C "$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _lozenge_cli lozenge-cli
