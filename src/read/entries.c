/* What the readers have in common. */
#include "read/formats.h"

#include <string.h>

bool sb_is_missing(sb_field field)
{
    static const char *const marks[] = {"NA", "NaN", "nan", "None", "NULL", "null", "N/A", "n/a", "<NA>", "\\N"};
    if (field.quoted || field.text.length > 4 || field.text.length < 2 || !strchr("Nn<\\", field.text.start[0]))
        return false;
    for (size_t i = 0; i < SB_COUNT(marks); i++)
        if (sb_span_equal(field.text, sb_span_of(marks[i]))) return true;
    return false;
}

bool sb_parse_decimal(sb_span text, double *value)
{
    char digits[128];
    const char *comma = text.length && text.length < sizeof digits ? memchr(text.start, ',', text.length) : NULL;
    if (!comma) return sb_parse_real(text, value);
    memcpy(digits, text.start, text.length);
    digits[comma - text.start] = '.';
    return sb_parse_real((sb_span){digits, text.length}, value);
}

sb_status sb_parse_weight(const sb_draft *draft, sb_span text, uint64_t line, sb_weight *weight, sb_error *error)
{
    *weight = (sb_weight){0, line};
    if (!draft->weighted) return SB_OK;
    if (!text.length) return SB_REFUSE_LINE(error, line, "%s", "there is no weight for -p file to read");
    double value;
    const double most = draft->rates ? SB_MAX_RATE : 1;
    if (!sb_parse_decimal(text, &value) || value < 0 || value > most)
        return SB_REFUSE_LINE(error, line, "the weight '%.*s' is not a %s from 0 to %g, which -p file needs",
                              SB_SHOW(text), draft->rates ? "rate" : "probability", most);
    weight->value = (float)value;
    return SB_OK;
}

sb_status sb_parse_index(const sb_draft *draft, sb_span text, uint64_t line, sb_node *index, sb_error *error)
{
    uint64_t number;
    if (!text.length) return SB_REFUSE_LINE(error, line, "%s", "the line has one field, and an edge needs two");
    if (!sb_parse_count(text, &number) || number < 1 || number > draft->declared)
        return SB_REFUSE_LINE(error, line, "'%.*s' is not a node from 1 to the %" PRIu32 " declared", SB_SHOW(text),
                              draft->declared);
    *index = (sb_node)number - 1;
    return SB_OK;
}

sb_status sb_parse_indexed_edge(const sb_draft *draft, sb_span text, uint64_t line, sb_edge *edge, sb_weight *weight,
                                sb_error *error)
{
    sb_span words[3];
    for (size_t i = 0; i < SB_COUNT(words); i++) sb_next_word(&text, &words[i]);
    SB_TRY(sb_parse_index(draft, words[0], line, &edge->from, error));
    SB_TRY(sb_parse_index(draft, words[1], line, &edge->to, error));
    return sb_parse_weight(draft, words[2], line, weight, error);
}

sb_status sb_add_indexed_edge(sb_draft *draft, sb_span text, uint64_t line, sb_error *error)
{
    sb_edge edge;
    sb_weight weight;
    SB_TRY(sb_parse_indexed_edge(draft, text, line, &edge, &weight, error));
    return sb_draft_add(draft, edge.from, edge.to, weight, error);
}

sb_status sb_name_field(sb_draft *draft, sb_field field, sb_scratch *scratch, sb_node *node, sb_error *error)
{
    sb_digits digits;
    const sb_span written = field.quoted ? sb_field_value(field, scratch, &draft->pool) : field.text;
    const sb_span name = sb_without_exponent(written, &digits);
    if (digits.rounded && !strstr(draft->origin.warnings, "lost digits"))
        SB_WARN(&draft->origin,
                "the id '%.*s' may have lost digits, so that different nodes are one; export the ids again as text",
                SB_SHOW(written));
    return sb_draft_name(draft, name, node, error);
}

sb_status sb_check_count(uint64_t declared, uint64_t found, const char *things, sb_error *error)
{
    if (declared == found) return SB_OK;
    return SB_REFUSE(error, "the header declares %" PRIu64 " %s, but the file has %" PRIu64 "%s", declared, things,
                     found, found < declared ? "; is it truncated?" : "");
}
