/* What may stand above the edges: a line of counts such as "n m", a block that lists the nodes, or a header in unknown
 * words. The evidence is the graph that the rows below it make. */
#include "base/numbers.h"
#include "read/formats.h"
#include "read/table/readings.h"

#include <math.h>

enum {
    MOST_COUNTS = 3, /* as in "n n m" */
    SMALLEST_BLOCK = 3,
    SOME_EDGES = 20, /* In fewer, the counts are as small as the ids. */
    MANY_EDGES = 50, /* In so many, no id is near their count by chance. */
    IDLE_NODES = 4   /* The count of nodes may be this many times the largest id, for some have no edge. */
};
static const double NEAR = 0.05; /* Real files are often this far from their own counts. */

typedef enum { FAR, NEARLY, EXACTLY } closeness;

typedef struct {
    uint64_t values[MOST_COUNTS];
    size_t width; /* 0 if the row is anything but a few whole numbers */
} counts_row;

/* The rows below the first one. */
typedef struct {
    sb_draft draft;
    uint64_t nodes;
    uint64_t largest; /* id, or the count of nodes where they are not small integers */
} rest_of_file;

/* Above a block of costs, the last number is a budget, which need not be whole. */
static counts_row counts_in(sb_span row, char separator, bool budget)
{
    counts_row counts = {0};
    sb_field fields[MOST_COUNTS];
    counts.width = sb_read_counts(row, counts.values, MOST_COUNTS);
    const size_t width = counts.width ? 0 : sb_split_fields(row, separator, fields, MOST_COUNTS);
    for (size_t i = 0; width <= MOST_COUNTS && i < width; i++, counts.width++)
        if (!sb_parse_count(fields[i].text, &counts.values[i]) &&
            !(budget && i == 2 && sb_parse_real(fields[i].text, &(double){0})))
            return (counts_row){0};
    return counts;
}

/* A file may list each edge both ways, or count it so. */
static closeness fit_of_edges(uint64_t stated, uint64_t rows)
{
    if (!stated || !rows) return FAR;
    const double miss = fabs((double)stated - (double)rows);
    const double both_ways = fmin(fabs(2 * (double)stated - (double)rows), fabs((double)stated / 2 - (double)rows));
    if (miss == 0 || (both_ways == 0 && rows > SMALLEST_BLOCK)) return EXACTLY;
    return miss <= 1 || fmin(miss, both_ways) <= NEAR * (double)rows ? NEARLY : FAR;
}

static bool is_an_id(const rest_of_file *rest, uint64_t value)
{
    char text[sizeof "18446744073709551615"] = "";
    sb_append(text, sizeof text, "%" PRIu64, value);
    return sb_draft_mentions(&rest->draft, sb_span_of(text)) > 0;
}

static closeness fit_of_nodes(uint64_t stated, const rest_of_file *rest)
{
    if (stated == rest->nodes || stated == rest->largest || (stated == rest->largest + 1 && is_an_id(rest, 0)))
        return EXACTLY;
    return (double)stated >= (1 - NEAR) * (double)rest->nodes && stated <= IDLE_NODES * (rest->largest + 1) ? NEARLY
                                                                                                            : FAR;
}

/* Counts are the likelier the better they fit, and the less their row could be an edge. */
static sb_fit fit_of_counts(const rest_of_file *rest, bool odd, uint64_t nodes, uint64_t edges)
{
    const uint64_t rows = rest->draft.count;
    const closeness node_fit = fit_of_nodes(nodes, rest);
    const closeness edge_fit = fit_of_edges(edges, rows);
    if (nodes == rest->nodes && edge_fit == EXACTLY) return SB_CLEAR;
    const bool could_be_id = is_an_id(rest, edges);
    if (odd || (rows >= SOME_EDGES && edges > 2 * rest->largest && !could_be_id)) {
        if (edge_fit && (node_fit || rows >= MANY_EDGES)) return SB_CLEAR;
        return node_fit == EXACTLY || edge_fit || (node_fit && !odd) ? SB_LIKELY : odd ? SB_POSSIBLE : SB_NO;
    }
    if (!node_fit || !edge_fit)
        return node_fit == EXACTLY && !could_be_id && !is_an_id(rest, nodes) ? SB_POSSIBLE : SB_NO;
    if (rows >= MANY_EDGES && (edge_fit == EXACTLY || !could_be_id)) return SB_CLEAR;
    /* The first edge of a short list, or of a path in falling order, looks just like counts. */
    if (could_be_id) return nodes == edges + 1 || (rows < SOME_EDGES && is_an_id(rest, nodes)) ? SB_NO : SB_POSSIBLE;
    const int flaws = (node_fit != EXACTLY) + (edge_fit != EXACTLY) + is_an_id(rest, nodes);
    return (sb_fit)(SB_CLEAR - flaws);
}

/* The best reading of the row: "n", "m", "n m", "m n", "n n m" or "n m flag". */
static sb_fit weigh_counts(counts_row counts, bool odd, const rest_of_file *rest, uint64_t *edges)
{
    const uint64_t *values = counts.values;
    if (counts.width == 1)
        return fit_of_nodes(values[0], rest) || fit_of_edges(values[0], rest->draft.count) ? SB_CLEAR : SB_NO;
    *edges = counts.width == MOST_COUNTS && values[0] == values[1] ? values[2] : values[1];
    const sb_fit usual = fit_of_counts(rest, odd, values[0], *edges);
    const bool may_swap = odd || (rest->draft.count >= SOME_EDGES && values[0] > values[1] + 1);
    const sb_fit swapped = may_swap ? fit_of_counts(rest, odd, values[1], values[0]) : SB_NO;
    if (swapped > usual) *edges = values[0];
    return swapped > usual ? swapped : usual;
}

static sb_status read_body(const sb_dialect *dialect, sb_draft *draft, sb_error *error)
{
    return dialect->kind == SB_EDGE_LIST ? sb_read_rows(dialect, draft, error) : sb_read_lists(dialect, draft, error);
}

/* The other draft takes the place of the file's. That one's pool stays, for it may hold the text. */
static void adopt(sb_draft *draft, sb_draft *other)
{
    sb_pool_drop(&draft->pool, draft->edges);
    sb_pool_drop(&draft->pool, draft->weights);
    sb_pool_adopt(&other->pool, &draft->pool);
    *draft = *other;
}

typedef struct {
    const sb_sample_rows *sample;
    sb_dialect below; /* the first row */
    sb_draft empty;   /* as the draft was before anything was read */
    counts_row counts;
    bool odd;
    bool forced;
} first_row;

/* Sets *taken if the first row is counts, and then leaves the rest in the draft. */
static sb_status try_counts(const first_row *row, sb_draft *draft, bool *taken, sb_error *error)
{
    rest_of_file rest = {.draft = row->empty};
    const sb_status status = read_body(&row->below, &rest.draft, error);
    if (status != SB_OK) return sb_pool_close(&rest.draft.pool, status, error);
    rest.nodes = sb_draft_mentioned(&rest.draft);
    rest.largest = rest.draft.ends == SB_ENDS_ARE_NUMBERS ? rest.draft.largest : rest.nodes;
    for (uint64_t v = 0, id; v < rest.draft.names.count; v++)
        if (sb_parse_count(sb_name(&rest.draft.names, (sb_node)v), &id) && id <= SB_MAX_NODES)
            rest.largest = sb_max(rest.largest, id);
    uint64_t stated = 0;
    const sb_fit fit = weigh_counts(row->counts, row->odd, &rest, &stated);
    const uint64_t line = row->sample->numbers[0];
    const uint64_t rows = rest.draft.count;
    const bool far_off = stated && !fit_of_edges(stated, rows);
    const char *const advice = far_off ? "--header yes or --header no" : "--header counts or --header no";
    *taken = row->forced || fit >= SB_LIKELY;
    if (!*taken && fit == SB_POSSIBLE)
        SB_WARN(&draft->origin,
                "line %" PRIu64 " is read as an edge, but may be the counts of nodes and edges; settle it with %s",
                line, advice);
    if (!*taken) return sb_pool_close(&rest.draft.pool, SB_OK, error);
    adopt(draft, &rest.draft);
    char found[128] = "";
    sb_append(found, sizeof found, "declares %" PRIu64 " edges, and %" PRIu64 " follow", stated, rows);
    if (row->forced && far_off && rows < stated)
        return SB_REFUSE(error, "line %" PRIu64 " %s; is the file truncated? --header yes passes over that line", line,
                         found);
    if (row->forced) return SB_OK;
    if (fit == SB_LIKELY)
        SB_WARN(&draft->origin,
                "line %" PRIu64 " is read as counts, though they do not quite fit: it %s, on %" PRIu64
                " nodes; settle it with %s",
                line, found, rest.nodes, advice);
    else
        SB_NOTE(draft, "line %" PRIu64 " is read as the counts of nodes and edges%s%s (--header no overrules)", line,
                stated && stated != rows ? ": it " : "", stated && stated != rows ? found : "");
    return SB_OK;
}

/* A test in constant time, on a draft that has the first row as an edge. It spares ordinary files a second reading. */
static bool could_be_counts(counts_row counts, const sb_draft *draft)
{
    const uint64_t *values = counts.values;
    const uint64_t rows = draft->count - 1;
    const uint64_t low = sb_min(values[0], values[1]);
    const uint64_t high = sb_max(values[0], values[1]);
    const uint64_t largest = draft->ends == SB_ENDS_ARE_NUMBERS ? draft->largest : draft->names.count;
    if (draft->ends == SB_ENDS_ARE_NUMBERS && (double)high < (1 - NEAR) * (double)sb_min(largest, rows / 2))
        return false;
    return fit_of_edges(low, rows) || fit_of_edges(high, rows) || (low == high && fit_of_edges(values[2], rows)) ||
           (high >= largest && high > 2 * low && high > rows);
}

static bool has_digit(sb_span name)
{
    for (size_t i = 0; i < name.length; i++)
        if (sb_is_digit(name.start[i])) return true;
    return false;
}

/* A header shares no name with the rest, in a graph where that is unusual. pandas heads unnamed columns 0 and 1. */
static sb_status weigh_header(const first_row *row, sb_draft *draft, sb_error *error)
{
    const bool numbered =
        row->counts.width > 1 && sb_span_starts(row->sample->rows[0], "0,1") && row->counts.values[1] == 1;
    if (draft->count <= 2 || (draft->ends != SB_ENDS_ARE_NAMES && !numbered)) return SB_OK;
    const sb_edge first = draft->edges[0];
    bool certain = numbered && row->odd;
    if (!numbered) {
        const sb_span source = sb_name(&draft->names, first.from);
        const sb_span target = sb_name(&draft->names, first.to);
        if (has_digit(source) && has_digit(target)) return SB_OK;
        certain = draft->count >= SOME_EDGES;
        for (sb_node v = 2; certain && v < draft->names.count; v++) certain = has_digit(sb_name(&draft->names, v));
        certain |= sb_is_heading_word(source) && sb_is_heading_word(target);
    }
    for (const sb_edge *edge = draft->edges + 1; edge < draft->edges + draft->count; edge++)
        if (edge->from == first.from || edge->from == first.to || edge->to == first.from || edge->to == first.to)
            return SB_OK;
    if (sb_draft_mentioned(draft) == 2 * draft->count) return SB_OK;
    const uint64_t line = row->sample->numbers[0];
    if (!certain) {
        SB_WARN(&draft->origin,
                "line %" PRIu64 " is read as an edge, but shares no name with the rest, as a header would not; "
                "settle it with --header yes or --header no",
                line);
        return SB_OK;
    }
    sb_draft rest = row->empty;
    const sb_status status = read_body(&row->below, &rest, error);
    adopt(draft, &rest);
    SB_NOTE(draft, "line %" PRIu64 " is a header, for it shares no name with the rest (--header no overrules)", line);
    return status;
}

bool sb_first_row_is_odd(const sb_sample_rows *sample, const sb_dialect *dialect)
{
    const size_t width = dialect->first ? 0 : counts_in(sample->rows[0], dialect->separator, true).width;
    for (size_t i = 1; width && i < sample->count; i++) {
        sb_field first;
        const size_t below = sb_split_fields(sample->rows[i], dialect->separator, &first, 1);
        if (dialect->kind != SB_EDGE_LIST && (below == 1 || dialect->kind != SB_UNKNOWN_TABLE) &&
            sb_is_integer(first.text))
            return false;
        if (below == width && sb_starts_with_integers(sample->rows[i], dialect->separator)) return false;
    }
    return width && sample->count > 1;
}

sb_status sb_read_below_preamble(const sb_sample_rows *sample, const char *header, sb_dialect dialect, sb_draft *draft,
                                 sb_error *error)
{
    first_row row = {.sample = sample,
                     .below = dialect,
                     .empty = {.weighted = draft->weighted, .rates = draft->rates, .origin = draft->origin},

                     .odd = sb_first_row_is_odd(sample, &dialect),
                     .forced = sb_option_is(header, "counts")};
    row.counts = counts_in(sample->rows[0], dialect.separator, row.odd || row.forced);
    row.below.body = sample->from[1];
    if (dialect.first || (header && !row.forced)) return read_body(&dialect, draft, error);
    if (row.forced && !row.counts.width)
        return SB_REFUSE_LINE(error, sample->numbers[0], "%s",
                              "--header counts needs whole numbers here, such as 'n m'");
    bool taken = false;
    const bool lone_count = row.counts.width == 1 && row.counts.values[0] > 1 && dialect.kind == SB_ADJACENCY_LIST;
    const bool tried = row.forced || row.odd || lone_count;
    if (tried) SB_TRY(try_counts(&row, draft, &taken, error));
    if (taken) return SB_OK;
    const sb_status status = read_body(&dialect, draft, error);
    /* Under -p file, counts fail as an edge for want of a probability. */
    const bool suspect = status == SB_OK ? draft->count > 1 && could_be_counts(row.counts, draft) : !draft->count;
    if (!tried && row.counts.width > 1 && !dialect.source && suspect &&
        try_counts(&row, draft, &taken, NULL) == SB_NO_MEMORY)
        return SB_OUT_OF_MEMORY(error);
    if (taken || status != SB_OK || dialect.commented) return taken ? SB_OK : status;
    sb_span target;
    if (!dialect.sure_of_comments && dialect.kind == SB_EDGE_LIST && draft->ends == SB_ENDS_ARE_NAMES &&
        sb_comment_has_shape_of_row(&dialect, sample->comments[0], &target) && sb_draft_mentions(draft, target))
        sb_warn_of_skipped_row(draft, sample->numbers[0] - 1);
    return weigh_header(&row, draft, error);
}

/* Between "n m" and the m edges stand n rows: each node's number and perhaps its class or cost, or one value alone. */
static bool skip_counted_block(const sb_sample_rows *sample, char separator, sb_lines *lines)
{
    const counts_row counts = counts_in(sample->rows[0], separator, true);
    if (counts.width < 2 || counts.values[0] < SMALLEST_BLOCK) return false;
    sb_lines below = sample->from[1];
    bool numbered = true;
    bool alone = true;
    sb_span line;
    for (uint64_t row = 0, start = 0, id = 0; row < counts.values[0]; row++) {
        sb_field first;
        if (!sb_next_filled_line(&below, &line)) return false;
        alone &= sb_split_fields(line, separator, &first, 1) == 1;
        numbered &= sb_parse_count(first.text, &id) && (row ? id == start + row : id <= 1);
        if (!row) start = id;
        if (!numbered && !alone) return false;
    }
    uint64_t rows = 0;
    for (sb_lines edges = below; sb_next_filled_line(&edges, &line);) rows++;
    if (fit_of_edges(counts.values[1], rows) != EXACTLY || counts.values[1] == rows + counts.values[0]) return false;
    *lines = below;
    return true;
}

/* NetInf and TGF give each node's number and name, and then an empty line or a lone #. */
static bool skip_named_block(const sb_sample_rows *sample, char separator, sb_lines *lines)
{
    sb_lines below = sample->from[0];
    sb_span line = sb_span_of("");
    uint64_t rows = 0;
    for (uint64_t id, last = 0; sb_next_line(&below, &line) && !sb_is_empty_row(line) && !sb_is_comment(line);
         last = id) {
        sb_field fields[2];
        sb_split_fields(line, separator, fields, 2);
        const bool name = !sb_is_integer(fields[1].text) || sb_span_equal(fields[0].text, fields[1].text);
        if (!sb_parse_count(fields[0].text, &id) || !name || (rows++ && id <= last)) return false;
    }
    sb_lines edges = below;
    if (rows < SMALLEST_BLOCK || !sb_next_filled_line(&edges, &line) || !sb_starts_with_integers(line, separator))
        return false;
    *lines = below;
    return true;
}

sb_status sb_skip_node_block(const sb_sample_rows *sample, char separator, sb_lines *lines, sb_draft *draft,
                             sb_error *error)
{
    const bool named = skip_named_block(sample, separator, lines);
    if (!named && !skip_counted_block(sample, separator, lines)) return SB_OK;
    SB_NOTE(draft, "the lines up to %" PRIu64 " are a block with a %s for each node (--header no overrules)",
            lines->number, named ? "name" : "value");
    sb_lines block = sample->from[0];
    for (sb_span line; named && block.number + 1 < lines->number && sb_next_line(&block, &line);) {
        sb_field id;
        sb_node node;
        sb_split_fields(line, separator, &id, 1);
        SB_TRY(sb_draft_name(draft, id.text, &node, error));
    }
    return SB_OK;
}
