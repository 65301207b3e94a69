# Bash completion for lanetrace and ltyacc. Options come from each program's own --help.

_lanetrace_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$current")
}

_lanetrace_files() {
    local name
    while IFS= read -r name; do
        if [[ -d $name || $1 == any || $name =~ \.(y|yy|ypp|mly|vy|ly|ry|racc|jison|lemon)$ ]]; then
            COMPREPLY+=("$name")
        fi
    done < <(compgen -f -- "$current")
}

# Arguments: which files to offer (grammar or any), then the command that takes --help.
_lanetrace_complete() {
    local files=$1 current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    shift
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    COMPREPLY=()
    case $previous in
    --algorithm) _lanetrace_words 'lr0 slr lalr canonical pgm lane-pgm lane-table honalee' ;;
    --format) _lanetrace_words 'svg dot png pdf html json' ;;
    --syntax) _lanetrace_words 'yacc lemon menhir ocamlyacc happy racc jison lrama goyacc' ;;
    --deny) _lanetrace_words 'losses lost gained regrouped recovery' ;;
    --tables) _lanetrace_words 'displacement fast rows code' ;;
    --lookahead | --define | -D | --state-limit | --state | --cause | --loss | --line | --radius | --lanes | --command | -c | --effort | --count | --size | --seed | --time-limit) ;;
    -o | --output | --record | --tree | --path | --skeleton | --file | --source | --scanner | --inputs | --invalid | --baseline | --lcov) _lanetrace_files any ;;
    *)
        if [[ $current == -* ]]; then
            _lanetrace_words "$("$@" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*' | sort -u)"
        else
            _lanetrace_files "$files"
            return 1
        fi
        ;;
    esac
}

_lanetrace() {
    local current=${COMP_WORDS[COMP_CWORD]} subcommands='check compare diff errors export fix generate operators parse railroad recovery replay scan shrink test'
    if ((COMP_CWORD == 1)); then
        _lanetrace_complete grammar "$1" || _lanetrace_words "$subcommands"
    elif [[ ${COMP_WORDS[1]} == replay || ${COMP_WORDS[1]} == scan || ${COMP_WORDS[1]} == test || ${COMP_WORDS[1]} == recovery || ${COMP_WORDS[1]} == diff ]]; then
        _lanetrace_complete any "$1" "${COMP_WORDS[1]}"
    elif [[ " $subcommands " == *" ${COMP_WORDS[1]} "* ]]; then
        _lanetrace_complete grammar "$1" "${COMP_WORDS[1]}"
    else
        _lanetrace_complete grammar "$1"
    fi
    return 0
}

_ltyacc() {
    _lanetrace_complete grammar "$1"
    return 0
}

complete -o filenames -F _lanetrace lanetrace
complete -o filenames -F _ltyacc ltyacc
