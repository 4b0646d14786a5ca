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

/* The first are in the order of sb_fact_kind. */
enum { EDGES = SB_NODE_SOURCES + 1, PROBABILITIES, ORIGINS, LABELS, CONTACTS, FOLDER };

static const char *write_temporary(size_t which, buffer *text)
{
    static const char *const names[FOLDER] = {"costs", "benefits",      "groups",  "candidates", "sources",
                                              "edges", "probabilities", "origins", "labels",     "contacts"};
    static const char *paths[FOLDER + 2];
    if (!paths[FOLDER]) {
        paths[FOLDER] = temporary_folder();
        for (size_t i = 0; i < FOLDER; i++) paths[i] = format_text("%s/%s.txt", paths[FOLDER], names[i]);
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

const char *write_contacts(const sb_graph *graph, bool probabilities)
{
    const size_t count = sb_graph_contacts(graph);
    sb_contact *contacts = BORROW(sb_contact, count);
    double *chances = probabilities ? BORROW(double, count) : NULL;
    sb_graph_copy_contacts(graph, contacts, chances);
    buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        add_node(&text, contacts[i].from, ' ');
        add_node(&text, contacts[i].to, ' ');
        add_node(&text, contacts[i].step, chances ? ' ' : '\n');
        if (chances) add(&text, "%.9g\n", chances[i]);
    }
    sb_pool_drop(&arena, contacts);
    sb_pool_drop(&arena, chances);
    return write_temporary(CONTACTS, &text);
}

void offer_problem(const sb_problem *problem, const sb_node *origin, sb_node count, text_list *variables)
{
    static const char *const names[] = {"COSTS", "BENEFITS", "GROUPS", "CANDIDATES", "SOURCES"};
    const void *const arrays[] = {problem->costs, problem->benefits, problem->groups, problem->candidates,
                                  problem->sources};
    for (size_t kind = 0; kind < SB_COUNT(arrays); kind++) {
        buffer text = {0};
        for (sb_node place = 0; arrays[kind] && place < count; place++) {
            const sb_node v = origin ? origin[place] : place;
            if (kind <= SB_NODE_BENEFITS) add(&text, "%" PRIu32 " %.17g\n", place, ((const double *)arrays[kind])[v]);
            else if (kind == SB_NODE_GROUPS && problem->groups[v] != SB_NO_GROUP)
                add(&text, "%" PRIu32 " %" PRIu32 "\n", place, problem->groups[v]);
            else if (kind > SB_NODE_GROUPS && ((const bool *)arrays[kind])[v]) add_node(&text, place, '\n');
        }
        if (arrays[kind]) PUSH(variables, format_text("SB_%s=%s", names[kind], write_temporary(kind, &text)));
    }
    if (problem->limit == SB_BY_BUDGET) PUSH(variables, format_text("SB_BUDGET=%.17g", *problem->limits));
    if (problem->limit != SB_BY_COUNT) PUSH(variables, "SB_MAY_STOP=1");
    if (problem->chosen < SB_BLOCKED_NODES) return;
    PUSH(variables, problem->chosen == SB_BLOCKED_EDGES ? "SB_BLOCK=edges" : "SB_BLOCK=nodes");
    if (!problem->sources)
        PUSH(variables,
             format_text("SB_RANDOM_SOURCES=%" PRIu32, problem->random_sources ? problem->random_sources : 1));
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

const char *read_seeds_answer(sb_span text, sb_node nodes, sb_node fewest, program_answer *answer)
{
    bool *seen = BORROW(bool, nodes);
    sb_node count = 0;
    sb_lines lines = {text, 0};
    for (sb_span line; next_result(&lines, &line, &answer->seconds); count++) {
        sb_node v = 0;
        const char *fault = take_node(sb_span_trim(line), nodes, seen, &v);
        if (fault) return bad_line(&lines, line, fault);
        if (count < answer->room) answer->seeds[count] = v;
    }
    sb_pool_drop(&arena, seen);
    answer->count = count < answer->room ? count : answer->room;
    return count < fewest ? format_text("printed too few nodes: %" PRIu32 " where k is %" PRIu32, count, fewest) : NULL;
}

const char *read_edges_answer(sb_span text, const sb_graph *graph, sb_node fewest, program_answer *answer)
{
    bool *seen = BORROW(bool, 2 * sb_graph_edges(graph));
    sb_lines lines = {text, 0};
    answer->count = 0;
    for (sb_span line; next_result(&lines, &line, &answer->seconds);) {
        sb_span rest = sb_span_of(replace_all(copy_span(line), ",", " "));
        double ends[2] = {-1, -1};
        sb_span word;
        for (size_t i = 0; i < 2; i++)
            if (!sb_next_word(&rest, &word) || !sb_parse_real(word, &ends[i]) || ends[i] != floor(ends[i]) ||
                ends[i] < 0 || ends[i] > SB_MAX_NODES)
                return bad_line(&lines, line, "where the numbers of an edge's two ends should stand");
        sb_node edge;
        if (!sb_graph_find_edge(graph, (sb_edge){(sb_node)ends[0], (sb_node)ends[1]}, &edge))
            return bad_line(&lines, line, "which is not an edge of the graph");
        if (seen[edge]) return bad_line(&lines, line, "which repeats an edge");
        seen[edge] = true;
        if (answer->count < answer->room) answer->seeds[answer->count++] = edge;
    }
    sb_pool_drop(&arena, seen);
    return answer->count < fewest
               ? format_text("printed too few edges: %" PRIu32 " where k is %" PRIu32, answer->count, fewest)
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
