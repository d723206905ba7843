# shellcheck shell=bash
# Bash completion for mcu68. Commands, options, choices and chips are read from the program itself.

_mcu68_commands() {
    "$1" --help | awk '/^  [a-z]/ { print $1 }'
}

_mcu68_chips() {
    "$1" chips | awk '{ print $1 }'
}

# A line for each spelling of each option of a command, with what its value is called.
_mcu68_options() {
    "$1" "$2" --help | awk -F '  ' '/^  -/ {
        split($2, word, /,? /)
        if (word[1] ~ /^--/) print word[1], word[2]
        else print word[1], word[3] "\n" word[2], word[3]
    }'
    echo --help
}

_mcu68() {
    local program=${1/#\~\//$HOME/} current=$2 previous=$3 command=${COMP_WORDS[1]} words value
    COMPREPLY=()
    # Bash splits --chip=NAME at the sign.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current == = ]] && current=

    if ((COMP_CWORD == 1)); then
        words="$(_mcu68_commands "$program") --help --version"
    elif [[ $command == help ]]; then
        words=$(_mcu68_commands "$program")
    else
        words=$(_mcu68_options "$program" "$command")
        value=$(awk -v option="$previous" '$1 == option { print $2 }' <<<"$words")
        case $value in
        FILE | OUT) words= ;;
        DIR) compopt -o dirnames; return ;;
        NAME) words=$(_mcu68_chips "$program") ;;
        *'|'*) words=${value//|/ } words=${words//:PORT/:} ;;
        ?*) return ;;
        *)
            if [[ $current == -* ]]; then
                words=$(awk '/^--/ { print $1 }' <<<"$words")
            elif [[ $command == chips ]]; then
                words=$(_mcu68_chips "$program")
            else
                words=
            fi
            ;;
        esac
    fi 2>/dev/null

    [[ -n $words ]] || compopt -o default 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null
    return 0
}

complete -F _mcu68 mcu68
