/* Rows of edges with any names, in any columns. */
#include "base/numbers.h"
#include "read/contacts/columns.h"
#include "read/formats.h"
#include "read/table/table.h"

#include <math.h>
#include <string.h>

enum { SOURCE, TARGET, WEIGHT, TYPE, RELATION, TIME, END, SOURCE_CLASS, TARGET_CLASS, PICKED };

/* Each line here is the first of its kind, or 0. */
typedef struct {
    const sb_dialect *dialect;
    sb_draft *draft;
    sb_scratch scratch;
    uint64_t line;
    uint64_t comment_line;  /* a comment with no blank after its mark */
    uint64_t row_like_line; /* a comment that has the shape of a row */
    uint64_t marked_line;   /* a name that starts as a comment does */
    uint64_t word_line;     /* a name that is no integer */
    uint64_t missing_line;  /* NA for a name */
    uint64_t integer_rows;
    uint64_t missing_rows;
    uint64_t rows;
    sb_oddities odd;
    sb_time_kind time_kind; /* of the rows so far */
    bool doubted_a_time;
} row_reader;

/* Empty cells between tabs only align the columns, unless the row is short of a field without them. */
static bool tabs_only_align(const sb_dialect *dialect, sb_span line)
{
    size_t filled = 0;
    for (sb_field field; sb_next_field(&line, '\t', &field);) filled += field.text.length > 0;
    return !dialect->named && filled >= dialect->width;
}

static void pick_fields(const sb_dialect *dialect, sb_span line, char separator, sb_field picked[PICKED])
{
    const size_t columns[PICKED] = {dialect->source,
                                    dialect->target,
                                    dialect->weight,
                                    dialect->type,
                                    dialect->joined ? dialect->relation : SB_NO_COLUMN,
                                    dialect->timed ? dialect->time : SB_NO_COLUMN,
                                    dialect->timed ? dialect->end : SB_NO_COLUMN,
                                    dialect->has_classes ? dialect->target + 1 : SB_NO_COLUMN,
                                    dialect->has_classes ? dialect->target + 2 : SB_NO_COLUMN};
    size_t last = 0;
    for (size_t i = 0; i < PICKED; i++) {
        picked[i] = (sb_field){.text = {"", 0}};
        if (columns[i] != SB_NO_COLUMN) last = sb_max(last, columns[i]);
    }
    sb_span rest = line;
    sb_field field;
    int aligned = separator == '\t' ? -1 : 0; /* -1 until it is needed */
    for (size_t column = 0; column <= last && sb_next_field(&rest, separator, &field);) {
        if (!field.text.length && aligned < 0) aligned = tabs_only_align(dialect, line);
        if (!field.text.length && aligned) continue;
        for (size_t i = 0; i < PICKED; i++)
            if (columns[i] == column) picked[i] = field;
        column++;
    }
}

static bool has_ends(const sb_field picked[PICKED]) { return picked[SOURCE].text.length && picked[TARGET].text.length; }

static sb_status find_fields(const row_reader *reader, sb_span line, sb_field picked[PICKED], sb_error *error)
{
    const sb_dialect *dialect = reader->dialect;
    pick_fields(dialect, line, dialect->separator, picked);
    if (dialect->joined) {
        const sb_span name = picked[SOURCE].text;
        if (sb_split_interaction(name, picked[RELATION].text, &picked[SOURCE].text, &picked[TARGET].text)) return SB_OK;
        return SB_REFUSE_LINE(error, reader->line,
                              "the name column should hold both ends, as in 'a (pp) b', but has '%.*s'", SB_SHOW(name));
    }
    const bool stray_comma =
        dialect->separator == ' ' && sb_span_ends(picked[SOURCE].text, ",") && sb_starts_with_integers(line, ',');
    if (has_ends(picked) && !stray_comma) return SB_OK;

    const bool single = sb_split_fields(line, dialect->separator, NULL, 0) < 2;
    /* Between integers, any separator is beyond doubt. */
    for (const char *other = " ,;"; *other && (single || dialect->separator == ' '); other++)
        if (*other != dialect->separator && sb_starts_with_integers(line, *other)) {
            pick_fields(dialect, line, *other, picked);
            if (has_ends(picked)) return SB_OK;
        }
    return SB_REFUSE_LINE(error, reader->line, "'%.*s' has %s, and an edge needs a source and a target", SB_SHOW(line),
                          single ? "one field" : "an empty or missing field");
}

/* The value in a dictionary such as {'weight': 0.5} or {'weight': np.float64(0.5)}; other text is its own value. */
static sb_span weight_text(sb_span text)
{
    if (!sb_span_starts(text, "{")) return text;
    const char *key = memmem(text.start, text.length, "weight", strlen("weight"));
    if (!key) return sb_span_of("");
    sb_span rest = sb_span_after(text, (size_t)(key - text.start));
    sb_span value;
    sb_span_split(&rest, ':', &value);
    if (!rest.start) return sb_span_of("");
    if (sb_span_starts(sb_span_trim(rest), "np.") && sb_span_holds(rest, "(")) sb_span_split(&rest, '(', &value);
    size_t length = 0;
    while (length < rest.length && !strchr(",)}", rest.start[length])) length++;
    return sb_span_trim((sb_span){rest.start, length});
}

static sb_status name_node(row_reader *reader, sb_field field, size_t side, sb_node *node, sb_error *error)
{
    if (!field.quoted && sb_is_sheet_error(field.text))
        return SB_REFUSE_LINE(error, reader->line,
                              "'%.*s' is a spreadsheet's error, not a node; if it is one, put it in quotes",
                              SB_SHOW(field.text));
    if (!field.quoted && !reader->marked_line && sb_is_comment(field.text)) reader->marked_line = reader->line;
    if (!reader->dialect->two_sided) return sb_name_field(reader->draft, field, &reader->scratch, node, error);
    char sided[1024] = "";
    if (field.text.length + 2 > sizeof sided)
        return SB_REFUSE_LINE(error, reader->line, "a name in a bipartite list has at most %zu bytes",
                              sizeof sided - 2);
    const size_t length = sb_integer_length(field.text) ? sb_integer_length(field.text) : field.text.length;
    sb_append(sided, sizeof sided, "%c%.*s", "LR"[side], (int)length, field.text.start);
    return sb_draft_name(reader->draft, sb_span_of(sided), node, error);
}

/* Refuses a row that is not all integers if its fields seem to have slipped into other columns. */
static sb_status check_alignment(const row_reader *reader, sb_span line, const sb_field picked[PICKED], sb_error *error)
{
    const sb_dialect *dialect = reader->dialect;
    const sb_span target = picked[TARGET].text;
    const sb_span third = picked[WEIGHT].text;
    const bool arrow =
        dialect->separator != ',' && (sb_span_is(target, "#") || sb_span_is(target, "->") || sb_span_is(target, "--"));
    if (!picked[TARGET].quoted && (arrow || sb_span_is(target, "{}") || sb_span_starts(target, "{'")))
        return SB_REFUSE_LINE(error, reader->line,
                              "the second field is '%.*s', which is no node; choose the columns with --columns",
                              SB_SHOW(target));
    const sb_span source = picked[SOURCE].text;
    const bool opens = source.start[0] == '(' && !sb_span_holds(source, ")");
    const bool closes = source.start[source.length - 1] == ')' && !sb_span_holds(source, "(");
    if ((opens || closes) && sb_span_holds(target, opens ? ")" : "(") && !sb_span_holds(target, opens ? "(" : ")") &&
        !dialect->named)
        return SB_REFUSE_LINE(error, reader->line,
                              "'%.*s' splits a bracket between two nodes; if they are named so, use --columns 1,2",
                              SB_SHOW(line));
    double value;
    if (dialect->width > 2 && !dialect->named && !third.length && sb_span_holds(target, ".") &&
        !sb_is_integer(target) && sb_parse_real(target, &value))
        return SB_REFUSE_LINE(
            error, reader->line,
            "'%.*s' has a missing field, so that its weight would be a node; if it is one, use --columns 1,2",
            SB_SHOW(line));
    const bool plain_third =
        dialect->weight == 2 &&
        (!third.length || third.start[0] == '{' ||
         (third.length < 12 && sb_is_digit(third.start[0]) && sb_is_digit(third.start[third.length - 1])));
    if (!dialect->words || (dialect->words == 2 && plain_third) || sb_leading_words(line) == dialect->words)
        return SB_OK;
    return SB_REFUSE_LINE(
        error, reader->line, "%s",
        "this line has other words than the rest; quote names that hold spaces, or use --input-format adjlist "
        "for lists of neighbours, or --columns 1,2 to read two columns");
}

bool sb_is_zero(sb_span text)
{
    size_t at = text.length && (text.start[0] == '-' || text.start[0] == '+');
    bool digit = false;
    for (; at < text.length && (text.start[at] == '0' || text.start[at] == '.' || text.start[at] == ','); at++)
        digit |= text.start[at] == '0';
    double value;
    return digit && (at == text.length || (sb_lower(text.start[at]) == 'e' && sb_parse_decimal(text, &value)));
}

bool sb_is_further_field(sb_span rest)
{
    return rest.length && rest.start[0] != '{' && !sb_is_comment(rest) && !sb_is_empty_row(rest);
}

bool sb_split_interaction(sb_span name, sb_span interaction, sb_span *source, sb_span *target)
{
    size_t found = 0;
    for (const char *at = name.start, *end = at + name.length; (at = memmem(at, (size_t)(end - at), " (", 2)); at++) {
        const char *inside = at + 2;
        const size_t left = (size_t)(end - inside);
        if (left < interaction.length || memcmp(inside, interaction.start, interaction.length) != 0) continue;
        const char *close = memmem(inside + interaction.length, left - interaction.length, ") ", 2);
        if (!close || (interaction.length && close != inside + interaction.length)) continue;
        if (found++) return false;
        *source = (sb_span){name.start, (size_t)(at - name.start)};
        *target = (sb_span){close + 2, (size_t)(end - close) - 2};
    }
    return found && source->length && target->length;
}

/* Such as 1,200; or 1.200 among semicolons, where the decimal mark is usually a comma. */
static bool may_be_thousands(sb_span text, char separator)
{
    if (text.length < 5 || text.length > 7 || text.start[0] == '0') return false;
    const char mark = text.start[text.length - 4];
    return mark == ',' || (mark == '.' && separator == ';');
}

static sb_status read_time(row_reader *reader, sb_span line, sb_field cell, double *value, sb_error *error)
{
    const sb_time time = sb_time_in_row(line, cell, reader->dialect->order);
    *value = time.value;
    if (!cell.text.length || sb_is_missing(cell))
        return SB_REFUSE_LINE(error, reader->line, "'%.*s' has no time", SB_SHOW(line));
    if (time.kind == SB_NO_TIME)
        return SB_REFUSE_LINE(error, reader->line,
                              "the time '%.*s' is neither a number nor a date such as 2019-06-13 05:28",
                              SB_SHOW(cell.text));
    if (reader->time_kind && time.kind != reader->time_kind)
        return SB_REFUSE_LINE(error, reader->line, "the time '%.*s' is a %s, unlike those before it",
                              SB_SHOW(cell.text), time.kind == SB_DATE ? "date" : "number");
    reader->time_kind = time.kind;
    if (!reader->doubted_a_time && may_be_thousands(cell.text, reader->dialect->separator)) {
        reader->doubted_a_time = true;
        SB_WARN(&reader->draft->origin,
                "line %" PRIu64 ": the time '%.*s' was read as %g; if its mark is between thousands, leave that out",
                reader->line, SB_SHOW(cell.text), time.value);
    }
    return SB_OK;
}

static sb_status read_interval(row_reader *reader, sb_span line, const sb_field picked[PICKED], sb_error *error)
{
    sb_interval *now = &reader->draft->now;
    SB_TRY(read_time(reader, line, picked[TIME], &now->start, error));
    now->end = now->start;
    if (reader->dialect->end != SB_NO_COLUMN) SB_TRY(read_time(reader, line, picked[END], &now->end, error));
    return now->end < now->start ? SB_REFUSE_LINE(error, reader->line, "'%.*s' ends before it starts", SB_SHOW(line))
                                 : SB_OK;
}

/* A node's class is that in its first row. */
static sb_status name_ends(row_reader *reader, const sb_field picked[PICKED], sb_edge *edge, sb_error *error)
{
    sb_draft *draft = reader->draft;
    for (size_t side = SOURCE; side <= TARGET; side++) {
        sb_node *node = side == SOURCE ? &edge->from : &edge->to;
        const size_t known = draft->names.count;
        SB_TRY(name_node(reader, picked[side], side, node, error));
        if (reader->dialect->has_classes && *node == known)
            SB_TRY(sb_add_attribute(&draft->attributes, *node, sb_span_of("class"), picked[SOURCE_CLASS + side].text,
                                    error));
    }
    return SB_OK;
}

static sb_status read_row(row_reader *reader, sb_span line, sb_error *error)
{
    const sb_dialect *dialect = reader->dialect;
    sb_field picked[PICKED];
    SB_TRY(find_fields(reader, line, picked, error));
    if (sb_is_integer(picked[SOURCE].text) && sb_is_integer(picked[TARGET].text)) {
        reader->integer_rows++;
    } else {
        SB_TRY(check_alignment(reader, line, picked, error));
        if (sb_is_missing(picked[SOURCE]) || sb_is_missing(picked[TARGET])) {
            if (!reader->missing_rows++) reader->missing_line = reader->line;
            if (dialect->missing && !strcmp(dialect->missing, "skip")) return SB_OK;
        }
        if (!reader->word_line) reader->word_line = reader->line;
    }
    sb_edge edge;
    sb_weight weight;
    SB_TRY(name_ends(reader, picked, &edge, error));
    if (dialect->timed) SB_TRY(read_interval(reader, line, picked, error));
    const sb_span stated = weight_text(picked[WEIGHT].text);
    reader->rows++;
    if (dialect->only_pairs && sb_is_further_field(picked[WEIGHT].text))
        sb_add_odd_rows(&reader->odd.longer, 1, line.start);
    if (sb_is_zero(stated)) {
        sb_add_odd_rows(&reader->odd.zero, 1, line.start);
        if (dialect->skip_zeros) return SB_OK;
    }
    SB_TRY(sb_parse_weight(reader->draft, stated, reader->line, &weight, error));
    if (dialect->type == SB_NO_COLUMN) return sb_draft_add(reader->draft, edge.from, edge.to, weight, error);
    const sb_span type = picked[TYPE].text;
    const bool directed = !type.length || sb_span_is(type, "directed"); /* Gephi takes an empty type as directed. */
    if (!directed && !sb_span_is(type, "undirected") && !sb_span_is(type, "mutual"))
        return SB_REFUSE_LINE(
            error, reader->line,
            "the type '%.*s' is neither Directed nor Undirected; --directed or --undirected passes over that column",
            SB_SHOW(type));
    return sb_draft_add_mixed(reader->draft, edge, weight, directed, error);
}

bool sb_comment_has_shape_of_row(const sb_dialect *dialect, sb_span comment, sb_span *target)
{
    comment = sb_span_trim(comment);
    if (comment.length < 2 || sb_is_blank(comment.start[1]) || sb_is_comment(sb_span_after(comment, 1))) return false;
    if (sb_starts_with_integers(sb_span_after(comment, 1), dialect->separator))
        return false; /* An edge was commented out. */
    sb_field picked[PICKED];
    pick_fields(dialect, comment, dialect->separator, picked);
    *target = picked[TARGET].text;
    return has_ends(picked) &&
           sb_min(sb_split_fields(comment, dialect->separator, NULL, 0), SB_SURVEYED_COLUMNS) == dialect->width;
}

void sb_warn_of_skipped_row(sb_draft *draft, uint64_t line)
{
    SB_WARN(
        &draft->origin,
        "line %" PRIu64
        " is passed over as a comment, but has the shape of an edge; settle it with --comments none or --comments skip",
        line);
}

static void pass_comment(row_reader *reader, sb_span line)
{
    sb_span target;
    line = sb_span_trim(line);
    if (!reader->comment_line && line.length > 1 && !sb_is_blank(line.start[1])) reader->comment_line = reader->line;
    if (!reader->row_like_line && sb_comment_has_shape_of_row(reader->dialect, line, &target))
        reader->row_like_line = reader->line;
}

static uint64_t line_of(const sb_dialect *dialect, sb_odd_rows rows)
{
    return dialect->body.number + sb_line_at(dialect->body.rest, (size_t)(rows.first - dialect->body.rest.start));
}

static void report_oddities(const sb_dialect *dialect, const sb_oddities *odd, uint64_t rows, sb_draft *draft)
{
    if (odd->longer.count)
        SB_WARN(&draft->origin,
                "line %" PRIu64 " has more fields than the two that were read (%" PRIu64 " rows in all). If the lines "
                "are groups, give --input-format groups; else give --columns 1,2.",
                line_of(dialect, odd->longer), odd->longer.count);
    else if (dialect->skip_zeros) SB_NOTE(draft, "%" PRIu64 " rows of weight 0 are skipped", odd->zero.count);
    else if (odd->zero.count < rows && (double)odd->zero.count > ceil(dialect->doubtful_zeros * (double)rows))
        SB_WARN(&draft->origin,
                "line %" PRIu64 " has 0 in column %zu (%" PRIu64 " of %" PRIu64 " rows), and was read as an edge. If a "
                "weight of 0 means no tie, give --zeros skip; else give --zeros keep.",
                line_of(dialect, odd->zero), dialect->weight + 1, odd->zero.count, rows);
}

static sb_status report_doubts(const row_reader *reader, sb_error *error)
{
    const sb_dialect *dialect = reader->dialect;
    sb_draft *draft = reader->draft;
    if (reader->comment_line && reader->marked_line && !dialect->sure_of_comments)
        return SB_REFUSE_LINE(error, reader->comment_line,
                              "this may be a comment or an edge, for a name on line %" PRIu64
                              " starts the same way; settle it with --comments none or --comments skip",
                              reader->marked_line);
    report_oddities(dialect, &reader->odd, reader->rows, draft);
    const bool mostly_integers = 2 * reader->integer_rows > reader->rows;
    if (reader->row_like_line && !mostly_integers && !dialect->sure_of_comments)
        sb_warn_of_skipped_row(draft, reader->row_like_line);
    if (reader->missing_rows && !dialect->missing)
        SB_WARN(&draft->origin,
                "line %" PRIu64 " has a missing value such as NA for a node (%" PRIu64
                " rows in all), which is read as a name; "
                "settle it with --missing skip or --missing keep",
                reader->missing_line, reader->missing_rows);
    if (reader->missing_rows && dialect->missing && !strcmp(dialect->missing, "skip"))
        SB_NOTE(draft, "%" PRIu64 " rows with a missing node are skipped", reader->missing_rows);
    if (reader->word_line && mostly_integers && reader->integer_rows + 1 == reader->rows && !reader->missing_rows)
        SB_WARN(&draft->origin,
                "line %" PRIu64 " alone has a node that is no integer, and is read as an edge; if it holds "
                "units or totals, put # before it",
                reader->word_line);
    else if (reader->word_line && mostly_integers)
        SB_NOTE(draft, "most names are integers, but not those on line %" PRIu64 ", so all are read as text",
                reader->word_line);
    return SB_OK;
}

sb_status sb_read_rows(const sb_dialect *dialect, sb_draft *draft, sb_error *error)
{
    if (draft->weighted && dialect->weight == SB_NO_COLUMN)
        return SB_REFUSE(error, "no column is named weight or probability; choose one for -p file with --columns");
    if (dialect->skip_zeros && dialect->weight == SB_NO_COLUMN)
        return SB_REFUSE(error, "no column is named weight; choose one for --zeros skip with --columns");
    if (dialect->two_sided) SB_NOTE(draft, "%s", "the two sides are named L1, L2, ... and R1, R2, ...");
    draft->origin.columns[0] = (uint32_t)dialect->source + 1;
    draft->origin.columns[1] = (uint32_t)dialect->target + 1;
    draft->origin.columns[2] = (uint32_t)(dialect->weight + 1);
    const bool plain = !draft->weighted && !dialect->timed && !dialect->two_sided && !dialect->no_comments &&
                       !dialect->skip_zeros && dialect->type == SB_NO_COLUMN && !draft->names.count;
    sb_oddities odd = {0};
    if (plain && sb_read_integer_rows(dialect, draft, &odd)) {
        report_oddities(dialect, &odd, draft->count, draft);
        return SB_OK;
    }
    SB_TRY(sb_pool_status(&draft->pool, error));

    row_reader reader = {.dialect = dialect, .draft = draft};
    sb_lines lines = dialect->body;
    for (sb_span line; sb_next_line(&lines, &line);) {
        reader.line = lines.number;
        if (!dialect->no_comments && sb_is_comment(line)) {
            pass_comment(&reader, line);
        } else if (!sb_is_empty_row(line) && !sb_span_equal(line, dialect->header)) {
            SB_TRY(sb_complete_record(&lines, dialect->separator, &line, error));
            SB_TRY(read_row(&reader, line, error));
        }
    }
    if (dialect->type != SB_NO_COLUMN) SB_TRY(sb_draft_settle_direction(draft, SB_AS_DECLARED, error));
    return report_doubts(&reader, error);
}
