/* Tells a file's format, by its content first and its name second. A plain table is left to table/judge.c. */
#include "base/numbers.h"
#include "base/sized.h"
#include "read/contacts/columns.h"
#include "read/formats.h"
#include "read/table/table.h"

#include <string.h>

/* The tables come first, in the order of sb_table_kind. */
typedef enum {
    KONECT = SB_UNKNOWN_TABLE,
    MATRIX_MARKET,
    METIS,
    PAJEK,
    GML,
    GRAPHML,
    GEXF,
    XGMML,
    DIMACS,
    LGL,
    ANY_TABLE
} file_format;

const char *const sb_format_names[] = {"edges",      "sif",    "adjlist", "groups", "walks", "matrix", "two-mode",
                                       "edge-index", "konect", "mtx",     "metis",  "pajek", "gml",    "graphml",
                                       "gexf",       "xgmml",  "dimacs",  "lgl",    NULL};
static sb_reader *const readers[] = {[KONECT] = sb_read_konect, [MATRIX_MARKET] = sb_read_matrix_market,
                                     [METIS] = sb_read_metis,   [PAJEK] = sb_read_pajek,
                                     [GML] = sb_read_gml,       [GRAPHML] = sb_read_graphml,
                                     [GEXF] = sb_read_gexf,     [DIMACS] = sb_read_dimacs,
                                     [XGMML] = sb_read_xgmml,   [LGL] = sb_read_lgl};

/* The format that the first lines announce, or ANY_TABLE. */
static size_t announced_format(sb_span start)
{
    static const char *const konect_kinds[] = {"sym", "asym", "bip", NULL};
    static const char *const pajek_sections[] = {"*vertices",    "*network", "*partition", "*vector",
                                                 "*permutation", "*cluster", NULL};
    sb_lines lines = {.rest = start};
    sb_span banner = sb_span_of("");
    sb_span word;
    while (sb_next_line(&lines, &banner) && !banner.length) continue;
    if (sb_span_starts(banner, "%")) {
        while (sb_span_starts(banner, "%")) banner = sb_span_after(banner, 1);
        sb_next_word(&banner, &word);
        if (sb_span_is(word, "MatrixMarket")) return MATRIX_MARKET;
        if (sb_span_among(word, konect_kinds)) return KONECT;
    }
    lines = (sb_lines){.rest = start};
    sb_span line = sb_span_of("");
    sb_next_filled_line(&lines, &line);
    sb_next_word(&line, &word);
    if (sb_span_among(word, pajek_sections)) return PAJEK;
    if (sb_span_starts(word, "<")) {
        if (sb_span_holds(start, "<graphml") || sb_span_holds(start, ":graphml ")) return GRAPHML;
        if (sb_span_holds(start, "<gexf")) return GEXF;
        if (sb_span_holds(start, "<graph") &&
            (sb_span_holds(start, "XGMML") || sb_span_holds(start, "xgmml") || sb_span_holds(start, "<att ")))
            return XGMML;
    }
    if (sb_is_gml(start)) return GML;
    return sb_is_dimacs(start) ? DIMACS : ANY_TABLE;
}

/* A name decides only when the first line could be that format's header. */
static size_t format_by_name(sb_span name, sb_span start)
{
    sb_lines lines = {.rest = start};
    sb_span line = sb_span_of("");
    sb_next_filled_line(&lines, &line);
    uint64_t counts[4];
    const size_t count = sb_read_counts(line, counts, SB_COUNT(counts));
    if (sb_span_ends(name, ".lgl") && sb_span_starts(start, "# ")) return LGL;
    if (sb_span_ends(name, ".mtx") && count == 3 && counts[0] == counts[1]) return MATRIX_MARKET;
    if (!(sb_span_ends(name, ".graph") || sb_span_ends(name, ".metis")) || count < 2 || counts[0] == 0)
        return ANY_TABLE;

    /* Rows of one width below it are edges. */
    size_t width = 0;
    bool even = lines.rest.length > 0 && counts[0] != counts[1];
    for (int i = 0; i < 64 && sb_next_filled_line(&lines, &line); i++) {
        if (!width) width = sb_split_fields(line, ' ', NULL, 0);
        even &= width >= 2 && sb_split_fields(line, ' ', NULL, 0) == width;
    }
    return even ? ANY_TABLE : METIS;
}

static sb_status tell_format(const sb_text *text, const sb_read_options *options, size_t *format, sb_error *error)
{
    const sb_span start = {text->content.start, sb_min(text->content.length, 1 << 16)};
    *format = announced_format(start);
    if (sb_span_ends(sb_span_of(text->name), ".xgmml") && sb_span_holds(start, "<graph")) *format = XGMML;
    if (*format != ANY_TABLE) return SB_OK;
    SB_TRY(sb_refuse_foreign_text(start, error));
    if (options->header || options->columns || options->bipartite || sb_wants_times(options)) return SB_OK;
    if (sb_is_metis(text->content)) *format = METIS;
    else if (sb_is_lgl(start)) *format = LGL;
    else *format = format_by_name(sb_span_of(text->name), start);
    return SB_OK;
}

static sb_status check_choices(const sb_read_options *options, sb_error *error)
{
    static const char *const headers[] = {"yes", "no", "counts", NULL};
    static const char *const comments[] = {"skip", "none", NULL};
    static const char *const rows[] = {"skip", "keep", NULL};
    size_t index;
    if (options->header) SB_TRY(sb_choose_word("--header", options->header, headers, &index, error));
    if (options->comments) SB_TRY(sb_choose_word("--comments", options->comments, comments, &index, error));
    if (options->missing) SB_TRY(sb_choose_word("--missing", options->missing, rows, &index, error));
    if (options->bipartite)
        SB_TRY(sb_choose_word("--bipartite", options->bipartite, (const char *[]){"yes", "no", NULL}, &index, error));
    if (options->zeros) SB_TRY(sb_choose_word("--zeros", options->zeros, rows, &index, error));
    return SB_OK;
}

static sb_status read_text(const sb_text *text, sb_read_options options, sb_draft *draft, sb_error *error)
{
    size_t format = ANY_TABLE;
    SB_TRY(check_choices(&options, error));
    if (sb_declares_contacts(text->content)) {
        options.temporal = true;
        SB_TRY(sb_read_declaration(text->content, draft, error));
    }
    if (options.format) SB_TRY(sb_choose_word("input format", options.format, sb_format_names, &format, error));
    else SB_TRY(tell_format(text, &options, &format, error));
    if (*text->encoding) SB_NOTE(draft, "read as %s", text->encoding);
    if (text->from_archive) options.member = NULL;

    const bool timed = sb_wants_times(&options);
    if (timed && format != KONECT) {
        if (format != ANY_TABLE && format != SB_EDGE_LIST)
            return SB_REFUSE(error, "times are read from tables that have a contact in each row, and this file is %s",
                             sb_format_names[format]);
        draft->origin.format = "contacts";
        SB_TRY(sb_read_contacts(text->content, false, &options, draft, error));
        if (text->node_table.length) SB_TRY(sb_add_node_table(text->node_table, draft, error));
    } else if (format == ANY_TABLE || format < SB_UNKNOWN_TABLE) {
        const sb_table_kind kind = format == ANY_TABLE ? SB_UNKNOWN_TABLE : (sb_table_kind)format;
        SB_TRY(sb_read_table(text->content, sb_span_of(text->name), kind, &options, draft, error));
        if (text->node_table.length) SB_TRY(sb_add_node_table(text->node_table, draft, error));
        if (text->path && !options.format) SB_TRY(sb_separate_graphs(text->path, draft, error));
    } else if (sb_option_is(options.zeros, "skip") && format != KONECT) {
        return SB_REFUSE(error, "--zeros skip is for edge lists, and this file is %s", sb_format_names[format]);
    } else if (options.header || options.columns || sb_option_is(options.bipartite, "yes")) {
        return SB_REFUSE(error, "--bipartite, --header and --columns are for edge lists, and this file is %s",
                         sb_format_names[format]);
    } else {
        draft->origin.format = sb_format_names[format];
        SB_TRY(readers[format](text->content, &options, draft, error));
    }
    if (!timed && draft->origin.columns[0]) sb_note_dropped_times(text->content, format == KONECT, &options, draft);
    const bool has_markup = format == GML || format == GRAPHML || format == GEXF || format == XGMML;
    if (text->beyond_ascii && !has_markup) sb_warn_of_no_break_spaces(text->content, draft);
    return sb_warn_of_lookalikes(draft, error);
}

/* Closes the text. */
static sb_status graph_from_text(sb_text *text, const sb_read_options *options, sb_graph **graph, sb_error *error)
{
    sb_draft draft = {.weighted = options->weights, .rates = options->rates};
    const sb_status status = read_text(text, *options, &draft, error);
    sb_text_close(text); /* before building, which is when memory peaks */
    return sb_draft_finish(&draft, status, options, graph, error);
}

sb_status sb_graph_read(const char *path, const sb_read_options *options, sb_graph **graph, sb_error *error)
{
    sb_text text;
    *graph = NULL;
    sb_read_options chosen;
    SB_TRY(SB_TAKE_SIZED(&chosen, options, error));
    sb_status status = sb_text_open(path, &chosen, &text, error);
    if (status == SB_OK) status = graph_from_text(&text, &chosen, graph, error);
    else sb_text_close(&text);
    if (status != SB_OK) sb_error_within(error, sb_path_name(path));
    return status;
}

sb_status sb_graph_parse(const char *content, size_t length, const sb_read_options *options, sb_graph **graph,
                         sb_error *error)
{
    *graph = NULL;
    sb_read_options chosen;
    SB_TRY(SB_TAKE_SIZED(&chosen, options, error));
    sb_text text = {.content = {length ? content : "", length}};
    const sb_status status = sb_text_prepare(&text, &chosen, error);
    if (status == SB_OK) return graph_from_text(&text, &chosen, graph, error);
    sb_text_close(&text);
    return status;
}

sb_status sb_graph_load(const char *path, const sb_load_options *options, sb_graph **graph, sb_error *error)
{
    const sb_read_options chosen = sb_read_options_of(options);
    return sb_graph_read(path, &chosen, graph, error);
}
