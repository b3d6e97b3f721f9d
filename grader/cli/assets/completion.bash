# shellcheck shell=bash
# Completes kleene's commands, their options, and some options' values. _kleene_options is defined above.
_kleene() {
    local current=${COMP_WORDS[COMP_CWORD]} choices=""
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --format) choices="csv json xlsx canvas moodle blackboard brightspace" ;;
    --to) choices="nfa dfa minimal regex grammar jff dot tikz svg" ;;
    --method) choices="thompson sipser subset elimination rijk" ;;
    --notation) choices="auto hopcroft sipser posix" ;;
    --date-order) choices="mdy dmy" ;;
    esac
    # shellcheck disable=SC2154
    if ((COMP_CWORD == 1)); then
        choices="${!_kleene_options[*]} --help --version"
    elif [[ $current == -* ]]; then
        choices=${_kleene_options[${COMP_WORDS[1]}]}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current")
}
complete -o default -F _kleene kleene
