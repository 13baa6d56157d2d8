# Bash completion for ctsp. It reads the command's own --help, so it knows every option.
# In zsh: autoload -U bashcompinit && bashcompinit, then source this file.

_ctsp() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} candidates help
    if ((COMP_CWORD == 1)); then
        candidates="$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
            --help --version"
    else
        help=$("$program" "${COMP_WORDS[1]}" --help 2> /dev/null)
        if [[ $word == -* ]]; then
            candidates=$(awk '$1 ~ /^--/ { print $1 }' <<< "$help")
        else
            candidates=$(awk -v option="${COMP_WORDS[COMP_CWORD - 1]}" \
                '$1 == option && gsub(/\|/, " ", $2) { print $2 }' <<< "$help")
        fi
    fi
    # shellcheck disable=SC2207 # these words hold no spaces; with none, the shell offers files
    COMPREPLY=($(compgen -W "$candidates" -- "$word"))
}

complete -o default -F _ctsp ctsp
