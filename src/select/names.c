#include "select/names.h"

#include "base/words.h"

#include <string.h>

enum { LONGEST_NAME = 80, MOST_METHODS = 128 };

/* What papers call the methods, as `fold` writes it. */
static const char *const aliases[][2] = {{"celf", "greedy"},
                                         {"celfplus", "greedy"},
                                         {"adaptivedegree", "single-discount"},
                                         {"hda", "single-discount"},
                                         {"ci", "collective-influence"},
                                         {"kcore", "kshell"},
                                         {"coreness", "kshell"},
                                         {"ks", "kshell"},
                                         {"dc", "degree"},
                                         {"highdegree", "degree"},
                                         {"degreediscountic", "degree-discount"},
                                         {"generalizeddegreediscount", "gdd"},
                                         {"cnc", "nc"},
                                         {"cncplus", "nc-plus"},
                                         {"opimc", "opim"},
                                         {"lgm", "local-gravity"},
                                         {"lhindex", "local-h-index"},
                                         {"bc", "betweenness"},
                                         {"cc", "closeness"}};

/* Published methods that are not built in. Their names are no slips for ours. */
static const char *const absent[] = {"katz",   "hits",   "harmonic", "tim",    "timplus", "ssa",    "dssa",
                                     "skim",   "subsim", "pmia",     "ldag",   "simpath", "imrank", "staticgreedy",
                                     "finder", "gnd",    "bpd",      "minsum", NULL};

/* VoteRank++, voterank_plus and voterank-plus all become voterankplus. */
static void fold(const char *name, char folded[LONGEST_NAME])
{
    *folded = '\0';
    for (const char *at = name; *at; at++)
        if (*at == '+') sb_append(folded, LONGEST_NAME, "%s", at[1] == '+' ? "" : "plus");
        else if (!strchr("-_ ", *at)) sb_append(folded, LONGEST_NAME, "%c", sb_lower(*at));
}

static bool find_folded(const char *folded, size_t *index)
{
    for (*index = 0; sb_method_at(*index); ++*index) {
        char own[LONGEST_NAME];
        fold(sb_method_at(*index)->name, own);
        if (!strcmp(own, folded)) return true;
    }
    return false;
}

sb_status sb_find_method_name(const char *name, size_t *index, sb_error *error)
{
    for (*index = 0; sb_method_at(*index); ++*index)
        if (!strcmp(name, sb_method_at(*index)->name)) return SB_OK;
    char folded[LONGEST_NAME];
    fold(name, folded);
    for (size_t i = 0; i < SB_COUNT(aliases); i++)
        if (!strcmp(folded, aliases[i][0])) fold(aliases[i][1], folded);
    if (find_folded(folded, index)) return SB_OK;
    if (sb_span_among(sb_span_of(folded), absent))
        return SB_REFUSE(error, "the method '%s' is not built in. One of your own is added with --with.", name);
    const char *names[MOST_METHODS + 1] = {NULL};
    for (size_t i = 0; i < MOST_METHODS && sb_method_at(i); i++) names[i] = sb_method_at(i)->name;
    const char *near = sb_near_miss(sb_span_of(name), names);
    return SB_REFUSE(error, "unknown method '%s'%s%s%s One of your own is added with --with.", name,
                     near ? "; did you mean '" : "", near ? near : "", near ? "'?" : ".");
}

bool sb_method_name_is_reserved(const char *name)
{
    enum { METHODS_OF_1_2_0 = 43 };
    for (size_t i = 0; i < METHODS_OF_1_2_0; i++)
        if (!strcmp(name, sb_method_at(i)->name)) return true;
    return sb_span_among(sb_span_of(name), (const char *const[]){"celf", "adaptive-degree", NULL});
}
