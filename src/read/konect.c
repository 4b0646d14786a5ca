/* KONECT: an edge list below "% sym", "% asym" or "% bip", and perhaps "% edges rows columns". */
#include "read/contacts/columns.h"
#include "read/formats.h"
#include "read/table/table.h"

static sb_span without_percent(sb_span line)
{
    return sb_span_starts(line, "%") ? (sb_span){line.start + 1, line.length - 1} : (sb_span){"", 0};
}

sb_status sb_read_konect(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    sb_lines lines = {text, 0};
    sb_span first = {"", 0};
    sb_span second = first;
    sb_span kind;
    while (sb_next_line(&lines, &first) && !first.length) continue;
    sb_next_line(&lines, &second);
    first = without_percent(first);
    sb_next_word(&first, &kind);
    const sb_dialect dialect = {.separator = ' ',
                                .target = 1,
                                .weight = 2,
                                .type = SB_NO_COLUMN,
                                .sure_of_comments = true,
                                .skip_zeros = sb_option_is(options->zeros, "skip"),
                                .doubtful_zeros = 1,
                                .two_sided = sb_span_is(kind, "bip"),
                                .header = {"", 0},
                                .body = {text, 0}};
    draft->declared_direction = sb_span_is(kind, "asym") ? SB_DIRECTED : SB_UNDIRECTED;
    sb_read_options sided = *options;
    if (dialect.two_sided) sided.bipartite = "yes";
    SB_TRY(sb_wants_times(options) ? sb_read_contacts(text, true, &sided, draft, error)
                                   : sb_read_rows(&dialect, draft, error));
    uint64_t counts[3];
    const bool short_of_edges = sb_read_counts(without_percent(second), counts, 3) && draft->count < counts[0];
    return short_of_edges ? sb_check_count(counts[0], draft->count, "edges", error) : SB_OK;
}
