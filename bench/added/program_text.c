#include "added/program_text.h"

#include "output/words.h"
#include "read/user_text.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>

static void add_node(buffer *out, sb_node v, char after)
{
    char digits[12];
    size_t start = sizeof digits - 1;
    digits[start] = after;
    do digits[--start] = (char)('0' + v % 10);
    while (v /= 10);
    add_bytes(out, digits + start, sizeof digits - start);
}

enum { EDGES, PROBABILITIES, ORIGINS, LABELS, FOLDER };

static const char *write_temporary(size_t which, buffer *text)
{
    static const char *paths[FOLDER + 2];
    if (!paths[FOLDER]) {
        paths[FOLDER] = temporary_folder();
        paths[EDGES] = format_text("%s/edges.txt", paths[FOLDER]);
        paths[PROBABILITIES] = format_text("%s/probabilities.txt", paths[FOLDER]);
        paths[ORIGINS] = format_text("%s/origins.txt", paths[FOLDER]);
        paths[LABELS] = format_text("%s/labels.txt", paths[FOLDER]);
        remove_at_end(paths);
    }
    write_file(paths[which], text_of(text));
    sb_pool_drop(&arena, text->items);
    return paths[which];
}

const char *write_origins(const sb_node *origin, sb_node count)
{
    buffer text = {0};
    for (sb_node v = 0; v < count; v++) add_node(&text, origin[v], '\n');
    return write_temporary(ORIGINS, &text);
}

const char *write_labels(const sb_graph *whole, const sb_node *origin, sb_node count)
{
    buffer text = {0};
    for (sb_node v = 0; v < count; v++) {
        for (const char *letter = sb_graph_label(whole, origin ? origin[v] : v); *letter; letter++)
            add_bytes(&text, *letter == '\n' || *letter == '\r' ? " " : letter, 1);
        add_bytes(&text, "\n", 1);
    }
    return write_temporary(LABELS, &text);
}

const char *write_edges(const sb_graph *graph, bool probabilities)
{
    buffer text = {0};
    for (sb_node u = 0, degree; u < sb_graph_nodes(graph); u++) {
        const sb_node *heads = sb_graph_neighbours(graph, u, &degree);
        for (sb_node i = 0; i < degree; i++) {
            if (!sb_graph_directed(graph) && heads[i] < u) continue;
            add_node(&text, u, ' ');
            add_node(&text, heads[i], probabilities ? ' ' : '\n');
            if (probabilities) add(&text, "%.9g\n", sb_graph_probabilities(graph, u)[i]);
        }
    }
    return write_temporary(probabilities ? PROBABILITIES : EDGES, &text);
}

static const char *bad_line(const sb_lines *lines, sb_span line, const char *why)
{
    return format_text("printed '%.*s' on line %" PRIu64 ", %s", SB_SHOW(line), lines->number, why);
}

/* R, MATLAB and NumPy may write a whole number as 3.0 or 1e+05. Returns NULL, or what is wrong. */
static const char *take_node(sb_span word, sb_node nodes, bool *seen, sb_node *v)
{
    double number;
    if (!sb_parse_real(word, &number) || number != floor(number))
        return "where a node's number alone should stand; send any other text to standard error";
    if (number < 0 || number >= nodes) return format_text("but the nodes are 0 to %" PRIu32, nodes - 1);
    *v = (sb_node)number;
    if (seen[*v]) return "which repeats a node";
    seen[*v] = true;
    return NULL;
}

/* Passes over blank lines and comments, but takes the program's own time from one. */
static bool next_result(sb_lines *lines, sb_span *line, double *seconds)
{
    static const char opening[] = "# seconds ";
    while (sb_next_line(lines, line)) {
        *line = sb_span_trim(*line);
        if (line->length && !sb_is_comment(*line)) return true;
        if (!sb_span_starts(*line, opening)) continue;
        const sb_span rest = sb_span_after(*line, strlen(opening));
        double told;
        if (sb_parse_real(sb_span_trim(rest), &told) && told >= 0) *seconds = told;
    }
    return false;
}

const char *read_seeds_answer(sb_span text, sb_node nodes, sb_node k, bool may_stop, program_answer *answer)
{
    bool *seen = BORROW(bool, nodes);
    sb_node count = 0;
    sb_lines lines = {text, 0};
    for (sb_span line; next_result(&lines, &line, &answer->seconds); count++) {
        sb_node v = 0;
        const char *fault = take_node(sb_span_trim(line), nodes, seen, &v);
        if (fault) return bad_line(&lines, line, fault);
        if (count < k) answer->seeds[count] = v;
    }
    sb_pool_drop(&arena, seen);
    answer->count = count < k ? count : k;
    return count < k && !may_stop ? format_text("printed too few nodes: %" PRIu32 " where k is %" PRIu32, count, k)
                                  : NULL;
}

const char *read_scores_answer(sb_span text, sb_node nodes, program_answer *answer)
{
    bool *seen = BORROW(bool, nodes);
    sb_node count = 0;
    sb_lines lines = {text, 0};
    for (sb_span line; next_result(&lines, &line, &answer->seconds);) {
        /* A title or a header may come first. Every node needs its score, so none can be lost that way. */
        if (!count && !sb_is_digit(line.start[0]) && line.start[0] != '-') continue;
        sb_span rest = line;
        sb_span word;
        double score;
        sb_node v = 0;
        if (sb_span_holds(line, ",")) sb_span_split(&rest, ',', &word);
        else sb_next_word(&rest, &word);
        if (!sb_parse_real(sb_span_trim(rest), &score))
            return bad_line(&lines, line, "which is not a node and a finite score");
        const char *fault = take_node(sb_span_trim(word), nodes, seen, &v);
        if (fault) return bad_line(&lines, line, fault);
        answer->scores[v] = score;
        count++;
    }
    sb_pool_drop(&arena, seen);
    if (count == nodes) return NULL;
    return format_text("printed too few scores: %s of %" PRIu32
                       "; each node below SB_NODES needs one, even if it has no edge",
                       counted(count, "node"), nodes);
}
