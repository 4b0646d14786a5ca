/* DIMACS: comments that start with c, then "p edge n m" and lines "e u v", or "p sp n m" and arcs "a u v w". */
#include "read/formats.h"

/* Takes the next line that is not a comment, and its first word. */
static bool next_entry(sb_lines *lines, sb_span *tag, sb_span *rest)
{
    while (sb_next_filled_line(lines, rest)) {
        sb_next_word(rest, tag);
        if (!sb_span_is(*tag, "c")) return true;
    }
    return false;
}

static bool read_problem(sb_lines *lines, uint64_t counts[2])
{
    sb_span tag;
    sb_span rest;
    sb_span problem;
    return next_entry(lines, &tag, &rest) && sb_span_is(tag, "p") && sb_next_word(&rest, &problem) &&
           sb_read_counts(rest, counts, 2) == 2;
}

bool sb_is_dimacs(sb_span text)
{
    static const char *const tags[] = {"e", "a", "n", NULL};
    sb_lines lines = {.rest = text};
    uint64_t counts[2];
    sb_span tag;
    sb_span rest;
    return read_problem(&lines, counts) && next_entry(&lines, &tag, &rest) && sb_span_among(tag, tags);
}

sb_status sb_read_dimacs(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    (void)options;
    sb_lines lines = {.rest = text};
    uint64_t counts[2];
    if (!read_problem(&lines, counts))
        return SB_REFUSE_LINE(error, lines.number, "%s",
                              "expected 'p edge nodes edges'; for another format use --input-format");
    SB_TRY(sb_draft_declare(draft, counts[0], 1, error));
    for (sb_span tag, rest; next_entry(&lines, &tag, &rest);) {
        /* A node's weight and a solution's size say nothing of the edges. */
        if (sb_span_is(tag, "n") || sb_span_is(tag, "s")) continue;
        if (!sb_span_is(tag, "e") && !sb_span_is(tag, "a"))
            return SB_REFUSE_LINE(error, lines.number, "a line must start with e, a, n, s or c, not '%.*s'",
                                  SB_SHOW(tag));
        sb_edge edge;
        sb_weight weight;
        SB_TRY(sb_parse_indexed_edge(draft, rest, lines.number, &edge, &weight, error));
        SB_TRY(sb_draft_add_mixed(draft, edge, weight, sb_span_is(tag, "a"), error));
    }
    /* Some files count each edge at both of its ends. */
    if (draft->count < counts[1] && 2 * draft->count != counts[1])
        return sb_check_count(counts[1], draft->count, "edges", error);
    return sb_draft_settle_direction(draft, SB_UNDIRECTED, error);
}
