/* Tables with many edges on a row: adjacency lists, SIF, groups, walks, and the two rows of PyTorch Geometric's
 * edge_index. */
#include "base/system.h"
#include "read/formats.h"
#include "read/table/table.h"

#include <string.h>

enum {
    LARGEST_GROUP = 10000, /* which is 50 million edges */
    BYTES_AN_EDGE = 24     /* while the graph is built */
};

static sb_status refuse_weights(const sb_draft *draft, sb_error *error)
{
    return draft->weighted ? SB_REFUSE(error, "the format %s has no weights for -p file to read", draft->origin.format)
                           : SB_OK;
}

const char *sb_list_colon(sb_span row, char separator)
{
    row = sb_span_trim(row);
    const char *colon = row.length ? memchr(row.start, ':', row.length) : NULL;
    if (!colon || colon == row.start) return NULL;
    const sb_span name = sb_span_trim((sb_span){row.start, (size_t)(colon - row.start)});
    const sb_span rest = sb_span_after(row, (size_t)(colon - row.start) + 1);
    for (size_t i = 0; i < name.length; i++)
        if (strchr(",;\t{", name.start[i]) || (name.start[i] == ' ' && separator != ',')) return NULL;
    if (!rest.length || sb_is_blank(rest.start[0]) || rest.start[0] == '[') return colon;
    /* Without a blank after it, it might be a time of day or a prefix such as GO:0008150. */
    return sb_is_integer(name) && !sb_span_holds(rest, ":") && !sb_span_holds(rest, " ") && !sb_span_holds(rest, "\t")
               ? colon
               : NULL;
}

/* Takes off the brackets and quotes of a list as Python prints it. */
static sb_span without_brackets(sb_span name)
{
    while (name.length && strchr("[{'", name.start[0])) name = sb_span_after(name, 1);
    while (name.length && strchr("]}',", name.start[name.length - 1])) name.length--;
    return sb_span_trim(name);
}

typedef struct {
    sb_draft *draft;
    sb_scratch scratch;
    char separator;
    bool sif;
    sb_node *members; /* of a group */
} list_reader;

static sb_status read_list(list_reader *reader, sb_span row, uint64_t line, sb_error *error)
{
    const char *colon = reader->sif ? NULL : sb_list_colon(row, reader->separator);
    char separator = reader->separator;
    sb_field field = {0};
    if (colon) {
        field.text = without_brackets(sb_span_trim((sb_span){row.start, (size_t)(colon - row.start)}));
        row = sb_span_after(row, (size_t)(colon - row.start) + 1);
        separator = (char)(sb_span_holds(row, ",") || separator == ',' ? ',' : ' ');
    } else {
        sb_next_field(&row, separator, &field);
    }
    if (!field.text.length) return SB_REFUSE_LINE(error, line, "%s", "the first field is empty, and must name a node");
    sb_edge edge;
    SB_TRY(sb_name_field(reader->draft, field, &reader->scratch, &edge.from, error));
    const bool related = reader->sif && sb_next_field(&row, separator, &field) && field.text.length;
    const size_t before = reader->draft->count;
    while (sb_next_field(&row, separator, &field) && (field.quoted || !sb_span_is(field.text, "#"))) {
        if (colon && !field.quoted) field.text = without_brackets(field.text);
        if (!field.text.length) continue;
        SB_TRY(sb_name_field(reader->draft, field, &reader->scratch, &edge.to, error));
        SB_TRY(sb_draft_add(reader->draft, edge.from, edge.to, (sb_weight){0}, error));
    }
    if (related && reader->draft->count == before)
        return SB_REFUSE_LINE(error, line, "%s", "there is a relation, but no target after it");
    return SB_OK;
}

static sb_status read_walk(list_reader *reader, sb_span row, sb_error *error)
{
    sb_edge edge = {SB_NO_NODE, SB_NO_NODE};
    for (sb_field field;
         sb_next_field(&row, reader->separator, &field) && (field.quoted || !sb_span_is(field.text, "#"));) {
        if (!field.text.length) continue;
        edge.from = edge.to;
        SB_TRY(sb_name_field(reader->draft, field, &reader->scratch, &edge.to, error));
        if (edge.from != SB_NO_NODE) SB_TRY(sb_draft_add(reader->draft, edge.from, edge.to, (sb_weight){0}, error));
    }
    return SB_OK;
}

static sb_status read_group(list_reader *reader, sb_span row, sb_error *error)
{
    size_t size = 0;
    for (sb_field field; size < LARGEST_GROUP && sb_next_field(&row, reader->separator, &field);) {
        if (!field.quoted && sb_span_is(field.text, "#")) break;
        if (!field.text.length) continue;
        SB_TRY(sb_name_field(reader->draft, field, &reader->scratch, &reader->members[size], error));
        for (size_t i = 0; i < size; i++)
            SB_TRY(sb_draft_add(reader->draft, reader->members[i], reader->members[size], (sb_weight){0}, error));
        size++;
    }
    return SB_OK;
}

/* The edges grow with the square of a group's size, so they are counted before any is made. */
static sb_status check_groups(sb_lines rows, char separator, sb_error *error)
{
    const uint64_t most_edges = sb_memory_limit() / BYTES_AN_EDGE;
    uint64_t edges = 0;
    for (sb_span row; sb_next_row(&rows, &row);) {
        const uint64_t line = rows.number;
        if (row.length <= SB_LONGEST_RECORD) SB_TRY(sb_complete_record(&rows, separator, &row, error));
        const uint64_t size = sb_split_fields(row, separator, NULL, 0);
        if (size > LARGEST_GROUP)
            return SB_REFUSE_LINE(error, line, "the group has %" PRIu64 " members, more than the limit of %d", size,
                                  LARGEST_GROUP);
        edges += size * (size - 1) / 2;
        if (edges > most_edges)
            return SB_REFUSE_LINE(
                error, line, "the groups so far make more than the %" PRIu64 " edges that memory can hold", most_edges);
    }
    return SB_OK;
}

sb_status sb_read_lists(const sb_dialect *dialect, sb_draft *draft, sb_error *error)
{
    SB_TRY(refuse_weights(draft, error));
    sb_lines rows = dialect->body;
    list_reader reader = {.draft = draft, .separator = dialect->separator, .sif = dialect->kind == SB_SIF};
    /* A sample that is mostly lone nodes does not show the separator. */
    if (reader.separator == ' ' && reader.sif && sb_span_holds(rows.rest, "\t")) reader.separator = '\t';
    if (dialect->kind == SB_GROUPS) {
        if (reader.separator == ' ' && !sb_span_holds(rows.rest, " ") && sb_span_holds(rows.rest, ","))
            reader.separator = ',';
        SB_TRY(check_groups(rows, reader.separator, error));
        reader.members = SB_TAKE(&draft->pool, sb_node, LARGEST_GROUP);
        if (!reader.members) return SB_OUT_OF_MEMORY(error);
        draft->declared_direction = SB_UNDIRECTED;
    }
    for (sb_span row; sb_next_row(&rows, &row);) {
        const uint64_t line = rows.number;
        if (row.length <= SB_LONGEST_RECORD) SB_TRY(sb_complete_record(&rows, reader.separator, &row, error));
        if (dialect->kind == SB_WALKS) SB_TRY(read_walk(&reader, row, error));
        else SB_TRY(reader.members ? read_group(&reader, row, error) : read_list(&reader, row, line, error));
    }
    return SB_OK;
}

sb_status sb_read_edge_index(sb_span text, char separator, sb_draft *draft, sb_error *error)
{
    SB_TRY(refuse_weights(draft, error));
    sb_lines lines = {.rest = text};
    sb_span rows[2];
    size_t count = 0;
    for (sb_span row; count <= 2 && sb_next_filled_line(&lines, &row);) {
        if (sb_is_empty_row(row)) continue;
        if (count < 2) rows[count] = row;
        count++;
    }
    if (count != 2 || sb_split_fields(rows[0], separator, NULL, 0) != sb_split_fields(rows[1], separator, NULL, 0))
        return SB_REFUSE(error, "an edge index is two rows of one length; for another format use --input-format");
    sb_scratch scratch = {0};
    for (sb_field source, target;
         sb_next_field(&rows[0], separator, &source) && sb_next_field(&rows[1], separator, &target);) {
        if (!source.text.length && !target.text.length) continue;
        if (!source.text.length || !target.text.length)
            return SB_REFUSE(error, "edge %zu has an empty field", draft->count + 1);
        sb_edge edge;
        SB_TRY(sb_name_field(draft, source, &scratch, &edge.from, error));
        SB_TRY(sb_name_field(draft, target, &scratch, &edge.to, error));
        SB_TRY(sb_draft_add(draft, edge.from, edge.to, (sb_weight){0}, error));
    }
    return SB_OK;
}
