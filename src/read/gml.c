/* GML: pairs of a key and a value, where a value is a number, a string or a list of pairs in brackets. Lists that are
 * not wanted are skipped by counting brackets, so the parser never recurses. */
#include "read/elements.h"

#include <stdlib.h>
#include <string.h>

typedef enum { END, OPEN, CLOSE, WORD, STRING } token_kind;

typedef struct {
    token_kind kind;
    sb_span text;
} token;

typedef struct {
    const char *at;
    const char *end;
    uint64_t line;
    sb_elements elements;
    sb_scratch scratch;
    int weight_rank; /* of the attribute that the edges so far have had */
} gml;

#define REFUSE_GML(file, error, format, ...) SB_REFUSE_LINE(error, (file)->line, "not valid GML: " format, __VA_ARGS__)

static bool is_line_end(char c) { return c == '\n' || c == '\r'; }
static bool is_space(char c) { return sb_is_blank(c) || is_line_end(c); }

static void advance(gml *file)
{
    const char c = *file->at++;
    file->line += c == '\n' || (c == '\r' && (file->at == file->end || *file->at != '\n'));
}

static sb_status next_token(gml *file, token *next, sb_error *error)
{
    for (bool comment = false; file->at < file->end; advance(file)) {
        comment = !is_line_end(*file->at) && (comment || *file->at == '#');
        if (!comment && !is_space(*file->at)) break;
    }
    const char *start = file->at;
    *next = (token){.kind = END, .text = {start, 0}};
    if (start == file->end) return SB_OK;
    file->at++;
    if (*start == '[' || *start == ']') {
        *next = (token){.kind = *start == '[' ? OPEN : CLOSE, .text = {start, 1}};
    } else if (*start == '"') {
        const char *close = memchr(file->at, '"', (size_t)(file->end - file->at));
        if (!close) return REFUSE_GML(file, error, "%s", "a quote is opened and never closed");
        *next = (token){.kind = STRING, .text = {file->at, (size_t)(close - file->at)}};
        while (file->at <= close) advance(file);
    } else {
        while (file->at < file->end && !is_space(*file->at) && *file->at != '[' && *file->at != ']' && *file->at != '"')
            file->at++;
        *next = (token){.kind = WORD, .text = {start, (size_t)(file->at - start)}};
    }
    return SB_OK;
}

/* Takes the next key and its value. The key's kind is `ending` once the list, or the file, has ended. */
static sb_status next_pair(gml *file, token_kind ending, token *key, token *value, sb_error *error)
{
    SB_TRY(next_token(file, key, error));
    if (key->kind == ending) return SB_OK;
    if (key->kind == END) return REFUSE_GML(file, error, "%s", "a bracket is never closed; is the file truncated?");
    if (key->kind != WORD || sb_is_digit(*key->text.start))
        return REFUSE_GML(file, error, "expected a key, not '%.*s'", SB_SHOW(key->text));
    SB_TRY(next_token(file, value, error));
    if (value->kind == END || value->kind == CLOSE)
        return REFUSE_GML(file, error, "'%.*s' has no value", SB_SHOW(key->text));
    return SB_OK;
}

static sb_status skip_list(gml *file, sb_error *error)
{
    for (int depth = 1; depth > 0;) {
        token next;
        SB_TRY(next_token(file, &next, error));
        if (next.kind == END) return REFUSE_GML(file, error, "%s", "a bracket is never closed; is the file truncated?");
        depth += (next.kind == OPEN) - (next.kind == CLOSE);
        if (depth > SB_DEEPEST_NESTING)
            return SB_REFUSE_LINE(error, file->line, "lists are nested deeper than the limit of %d",
                                  SB_DEEPEST_NESTING);
    }
    return SB_OK;
}

/* The code point of a reference such as &#233; or &amp; at the start of `text`, or 0. */
static uint32_t reference_at(sb_span text, size_t *length)
{
    static const struct {
        const char *name;
        char character;
    } named[] = {{"&amp;", '&'}, {"&quot;", '"'}, {"&apos;", '\''}, {"&lt;", '<'}, {"&gt;", '>'}};
    for (size_t i = 0; i < SB_COUNT(named); i++) {
        *length = strlen(named[i].name);
        if (sb_span_starts(text, named[i].name)) return (uint32_t)named[i].character;
    }
    char digits[12] = "";
    if (!sb_span_starts(text, "&#")) return 0;
    memcpy(digits, text.start, text.length < sizeof digits ? text.length : sizeof digits - 1);
    const bool hexadecimal = sb_lower(digits[2]) == 'x';
    char *end;
    const unsigned long code = strtoul(digits + 2 + hexadecimal, &end, hexadecimal ? 16 : 10);
    *length = (size_t)(end - digits) + 1;
    const bool control = code < ' ' && code != '\n' && code != '\t';
    return *end != ';' || control || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : (uint32_t)code;
}

static char *put_utf8(char *out, uint32_t code)
{
    const unsigned following = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)((following ? 0xFF80U >> following : 0) | code >> (6 * following));
    for (unsigned i = following; i-- > 0;) *out++ = (char)(0x80 | (code >> (6 * i) & 0x3F));
    return out;
}

/* A value with its references decoded, which never makes it longer. Valid until the next call. */
static sb_span decoded(gml *file, sb_span text)
{
    if (!sb_span_holds(text, "&")) return text;
    if (!SB_RESERVE(&file->elements.draft->pool, file->scratch.text, file->scratch.room, text.length)) return text;
    char *out = file->scratch.text;
    for (size_t length; text.length; text = sb_span_after(text, length)) {
        const uint32_t code = *text.start == '&' ? reference_at(text, &length) : 0;
        if (code) {
            out = put_utf8(out, code);
        } else {
            *out++ = *text.start;
            length = 1;
        }
    }
    return (sb_span){file->scratch.text, (size_t)(out - file->scratch.text)};
}

static sb_status read_node(gml *file, sb_error *error)
{
    sb_span id = sb_span_of("");
    sb_span names[SB_NAME_KINDS] = {id, id};
    sb_attributes *attributes = &file->elements.draft->attributes;
    const size_t first = attributes->count;
    for (token key, value;;) {
        SB_TRY(next_pair(file, CLOSE, &key, &value, error));
        if (key.kind == CLOSE) break;
        if (value.kind == OPEN) SB_TRY(skip_list(file, error));
        else if (sb_span_is(key.text, "id")) id = value.text;
        else if (sb_name_kind_of(key.text) != SB_NAME_KINDS) names[sb_name_kind_of(key.text)] = value.text;
        else SB_TRY(sb_add_attribute(attributes, SB_NO_NODE, key.text, decoded(file, value.text), error));
    }
    sb_node node;
    SB_TRY(sb_element_of(&file->elements, decoded(file, id), file->line, &node, error));
    if (file->elements.nodes[node].declared)
        return REFUSE_GML(file, error, "two nodes have the id '%.*s'", SB_SHOW(id));
    file->elements.nodes[node].declared = true;
    for (size_t i = first; i < attributes->count; i++) attributes->items[i].node = node;
    for (sb_name_kind kind = SB_LABEL; kind < SB_NAME_KINDS; kind++)
        SB_TRY(sb_element_name(&file->elements, node, kind, decoded(file, names[kind]), error));
    return SB_OK;
}

static sb_status read_edge(gml *file, sb_error *error)
{
    sb_draft *draft = file->elements.draft;
    sb_span source = sb_span_of("");
    sb_span target = source;
    sb_span weight_text = source;
    int rank = 0;
    for (token key, value;;) {
        SB_TRY(next_pair(file, CLOSE, &key, &value, error));
        if (key.kind == CLOSE) break;
        if (value.kind == OPEN) SB_TRY(skip_list(file, error));
        else if (sb_span_is(key.text, "source")) source = value.text;
        else if (sb_span_is(key.text, "target")) target = value.text;
        else if (draft->weighted && sb_weight_rank(key.text) > rank) {
            rank = sb_weight_rank(key.text);
            weight_text = value.text;
        }
    }
    sb_edge edge;
    sb_weight weight;
    SB_TRY(sb_element_of(&file->elements, decoded(file, source), file->line, &edge.from, error));
    SB_TRY(sb_element_of(&file->elements, decoded(file, target), file->line, &edge.to, error));
    SB_TRY(sb_parse_weight(draft, weight_text, file->line, &weight, error));
    if (draft->count && rank != file->weight_rank)
        return SB_REFUSE_LINE(error, file->line, "%s",
                              "this edge has its probability under another key than those before it");
    file->weight_rank = rank;
    return sb_draft_add(draft, edge.from, edge.to, weight, error);
}

static sb_status read_graph(gml *file, sb_error *error)
{
    sb_draft *draft = file->elements.draft;
    draft->declared_direction = SB_UNDIRECTED;
    for (token key, value;;) {
        SB_TRY(next_pair(file, CLOSE, &key, &value, error));
        if (key.kind == CLOSE) return SB_OK;
        if (value.kind != OPEN) {
            const bool yes = sb_span_is(value.text, "1") || sb_span_is(value.text, "true");
            if (yes && sb_span_is(key.text, "directed")) draft->declared_direction = SB_DIRECTED;
        } else if (sb_span_is(key.text, "node")) SB_TRY(read_node(file, error));
        else if (sb_span_is(key.text, "edge")) SB_TRY(read_edge(file, error));
        else SB_TRY(skip_list(file, error));
    }
}

static gml open_text(sb_span text, sb_draft *draft)
{
    return (gml){.at = text.start, .end = text.start + text.length, .line = 1, .elements.draft = draft};
}

/* The key "graph" opens a list, after at most a few pairs such as Creator and Version. */
bool sb_is_gml(sb_span text)
{
    gml file = open_text(text, NULL);
    token before = {.kind = END};
    token next;
    for (int i = 0; i < 40 && next_token(&file, &next, NULL) == SB_OK && next.kind != END; i++) {
        if (next.kind == OPEN) return before.kind == WORD && sb_span_is(before.text, "graph");
        before = next;
    }
    return false;
}

sb_status sb_read_gml(sb_span text, const sb_read_options *options, sb_draft *draft, sb_error *error)
{
    gml file = open_text(text, draft);
    uint64_t wanted = 1;
    uint64_t graphs = 0;
    if (options->member && !sb_parse_count(sb_span_of(options->member), &wanted))
        return SB_REFUSE(error, "--member chooses a graph of a GML file by its number, from 1");
    for (token key, value;;) {
        SB_TRY(next_pair(&file, END, &key, &value, error));
        if (key.kind == END) break;
        if (value.kind != OPEN) continue;
        const bool chosen = sb_span_is(key.text, "graph") && ++graphs == wanted;
        SB_TRY(chosen ? read_graph(&file, error) : skip_list(&file, error));
    }
    if (wanted < 1 || wanted > graphs) return REFUSE_GML(&file, error, "there is no graph %" PRIu64 " in it", wanted);
    if (graphs > 1 && !options->member)
        SB_WARN(&draft->origin,
                "the file holds %" PRIu64 " graphs, and the first is read; choose by number with --member", graphs);
    const sb_node stranger = sb_first_undeclared(&file.elements);
    if (stranger != SB_NO_NODE)
        return SB_REFUSE(error, "not valid GML: an edge refers to the id '%.*s', which no node has",
                         SB_SHOW(sb_name(&draft->names, stranger)));
    return sb_choose_names(&file.elements, error);
}
