# Bash completion for spreadbench. The words come from the program itself.
_spreadbench_names() { "${COMP_WORDS[0]}" list "$1" --format csv 2>/dev/null | sed '1d; s/,.*//'; }

_spreadbench() {
    local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} before='' words=''
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --method | --methods)
        [[ $word == *,* ]] && before=${word%,*}, word=${word##*,}
        words=$(_spreadbench_names methods)
        ;;
    --model) words=$(_spreadbench_names models) ;;
    --prefixes) words='auto yes no' ;;
    --isa) words='portable avx2 avx512' ;;
    --format) words='table csv json markdown latex' ;;
    --input-format) words='edges konect mtx metis pajek gml graphml gexf xgmml sif adjlist groups matrix two-mode' ;;
    --missing | --zeros) words='skip keep' ;;
    -p) words='wc trivalency file threshold critical' ;;
    list) words='methods models datasets suites columns' ;;
    run | suites) words=$(_spreadbench_names suites) ;;
    compare | select | spread | influence | scores | rank | dismantle | stats | data) words=$(_spreadbench_names datasets) ;;
    esac
    if ((COMP_CWORD == 1)); then
        words="--all --help --version $("${COMP_WORDS[0]}" --help | sed -nE 's/^  ([a-z]+) +[A-Z].*/\1/p')"
    elif [[ $word == -* ]]; then
        words=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null | sed -nE 's/^  (-[-a-z]+) .*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -P "$before" -W "$words" -- "$word")
}

complete -o default -F _spreadbench spreadbench
