/* Reads a suite. Lines come through the graph reader's own splitter, so they may have any length and any ending. */
#include "input/values.h"
#include "read/user_text.h"
#include "suite/suite.h"
#include "support/files.h"

typedef enum {
    IN_SUITE = 1,
    IN_GRAPH = 2,
    IN_FIGURE = 4,
    IN_CLAIM = 8,
    IN_READING = 16,
    ANY_LEVEL = IN_SUITE | IN_GRAPH | IN_FIGURE
} section_kind;

static const struct {
    unsigned kinds;
    const char *keys;
} vocabulary[] = {
    {IN_SUITE, "version name citation"},
    {IN_SUITE | IN_FIGURE, "title graphs width font-size x-label y-label rename picture-formats percent"},
    {IN_GRAPH, "source"},
    {ANY_LEVEL,
     "direction reverse lcc drop-isolated input-format header columns encoding member comments missing zeros bipartite"},
    {ANY_LEVEL,
     "methods reference pivots lists k top model p q lambda theta steps runs precision seed memory certify delta"},
    {ANY_LEVEL, "temporal aggregate time window from until drop-quiet shuffle learn repeat start period"},
    {ANY_LEVEL, "target reinsert removed"},
    {ANY_LEVEL, "costs benefits groups candidates budget reach sources block"},
    {IN_FIGURE,
     "caption measure plot x values threads panels panel-label panels-across lines log similar-to quantities printed leaderboard same-as average"},
    {IN_CLAIM, "text"},
    {IN_CLAIM | IN_READING, "figure rule graphs panels from to at grows by"},
};

typedef struct {
    suite *file;
    sb_lines lines;
    section *current;
    section_kind kind;
    const char *where;
} suite_reader;

static text_list keys_of(unsigned kinds)
{
    buffer all = {0};
    for (size_t i = 0; i < SB_COUNT(vocabulary); i++)
        if (vocabulary[i].kinds & kinds) add(&all, "%s ", vocabulary[i].keys);
    return split_text(text_of(&all), ' ');
}

static const char *lower_case(sb_span text)
{
    char *lower = NEW(char, text.length + 1);
    for (size_t i = 0; i < text.length; i++) lower[i] = sb_lower(text.start[i]);
    return lower;
}

/* A comment after a value starts with a blank and then # or ;. */
static sb_span without_comment(sb_span text)
{
    for (size_t i = 1; i < text.length; i++)
        if (sb_is_blank(text.start[i - 1]) && (text.start[i] == '#' || text.start[i] == ';')) text.length = i;
    return sb_span_trim(text);
}

static section_list *list_for(const suite_reader *reader, section *claim)
{
    switch (reader->kind) {
    case IN_GRAPH: return &reader->file->graphs;
    case IN_FIGURE: return &reader->file->figures;
    case IN_CLAIM: return &reader->file->claims;
    default:
        if (!claim) REFUSE("%s: a reading belongs to the [claim] above it, and there is none", reader->where);
        return &claim->readings;
    }
}

static void open_section(suite_reader *reader, sb_span line)
{
    static const char *const kinds[] = {"suite", "graph", "figure", "claim", "reading", NULL};
    if (!sb_span_ends(line, "]")) line = without_comment(line);
    if (!sb_span_ends(line, "]")) REFUSE("%s: a heading must end with ']'", reader->where);
    sb_span rest = {line.start + 1, line.length - 2};
    sb_span word;
    sb_next_word(&rest, &word);
    size_t kind;
    check_at(reader->where, sb_choose_word("kind of section", lower_case(word), kinds, &kind, &failure));
    reader->kind = (section_kind)(1 << kind);
    reader->current = &reader->file->top;
    if (reader->kind == IN_SUITE) return;
    const section_list *claims = &reader->file->claims;
    section *claim = reader->kind == IN_READING && claims->count ? claims->items[claims->count - 1] : NULL;
    section_list *list = list_for(reader, claim);
    const char *name = copy_span(sb_span_trim(rest));
    if (!*name || strlen(name) > 200)
        REFUSE("%s: a %s needs a name of up to 200 bytes, as in [%s first]", reader->where, kinds[kind], kinds[kind]);
    for (size_t i = 0; i < list->count; i++)
        if (same(safe_file_name(list->items[i]->name), safe_file_name(name)))
            REFUSE("%s: there is already a %s named '%s'", reader->where, kinds[kind], name);
    reader->current = NEW(section, 1);
    *reader->current =
        (section){.name = name, .claim = claim, .where = format_text("%s: %s %s", reader->where, kinds[kind], name)};
    PUSH(list, reader->current);
}

static void add_entry(suite_reader *reader, const char *line)
{
    static const char *const prose[] = {"title", "caption", "citation", "text", "x-label", "y-label", NULL};
    const size_t key_length = strcspn(line, "=:");
    const char *written_key = copy_span(sb_span_trim((sb_span){line, key_length}));
    if (!line[key_length] || !*written_key)
        REFUSE("%s: expected 'key = value' or a [heading], not '%.60s'", reader->where, line);
    if (!reader->current) REFUSE("%s: a key needs a heading such as [suite] above it", reader->where);
    sb_span rest = sb_span_of(written_key);
    sb_span key;
    sb_span value = sb_span_trim(sb_span_of(line + key_length + 1));
    sb_span_split(&rest, '@', &key);
    const bool quick = sb_span_starts(key, "quick.");
    if (quick) key = (sb_span){key.start + strlen("quick."), key.length - strlen("quick.")};
    key = sb_span_trim(key);
    if (!sb_span_among(key, prose)) value = without_comment(value);
    if (value.length > 1 && value.start[0] == '"' &&
        memchr(value.start + 1, '"', value.length - 1) == value.start + value.length - 1)
        value = (sb_span){value.start + 1, value.length - 2};
    const suite_entry entry = {.key = lower_case(key),
                               .value = copy_span(value),
                               .scope = rest.start ? copy_span(sb_span_trim(rest)) : "",
                               .quick = quick,
                               .where = format_text("%s: %s", reader->where, written_key)};

    const text_list allowed = keys_of(reader->kind);
    const text_list known = keys_of(~0U);
    if (find_text(&allowed, entry.key) == allowed.count && find_text(&known, entry.key) < known.count)
        REFUSE("%s: the key '%s' does not belong in this section", reader->where, entry.key);
    choose_text(reader->where, "key", entry.key, &allowed);
    if (!*entry.value) REFUSE("%s has no value; write 'none' to leave it unset", entry.where);
    for (size_t i = 0; i < reader->current->entries.count; i++) {
        const suite_entry *other = &reader->current->entries.items[i];
        if (same(other->key, entry.key) && same(other->scope, entry.scope) && other->quick == quick)
            REFUSE("%s is given twice in one section", entry.where);
    }
    if (reader->kind == IN_SUITE && same(entry.key, "version") &&
        read_count(entry.where, entry.value, 1, INT32_MAX) > SUITE_VERSION)
        REFUSE("%s is %s, which needs a newer spreadbench; this one reads up to %d", entry.where, entry.value,
               SUITE_VERSION);
    PUSH(&reader->current->entries, entry);
}

static bool next_line(suite_reader *reader, sb_span *line)
{
    while (sb_next_filled_line(&reader->lines, line))
        if (line->start[0] != ';' && !sb_is_empty_row(*line) && (reader->current || !sb_span_starts(*line, "sep=")))
            return true;
    return false;
}

/* A method's parameters hold '=' too, but only after a colon. The items of `rename` do so anywhere. */
static bool starts_entry(sb_span line, bool after_rename)
{
    sb_span key;
    sb_span_split(&line, '=', &key);
    const text_list known = keys_of(~0U);
    const char *bare = lower_case(sb_span_trim(key));
    if (after_rename && !strpbrk(bare, "@.") && find_text(&known, bare) == known.count) return false;
    return line.start && !sb_span_holds(key, ":");
}

/* A line that ends in a comma goes on below. */
static const char *whole_entry(suite_reader *reader, sb_span line)
{
    const bool renames = sb_span_starts(line, "rename");
    buffer whole = {0};
    for (sb_span next; sb_span_ends(without_comment(line), ",");) {
        const sb_lines before = reader->lines;
        const bool more = next_line(reader, &next) && next.start[0] != '[';
        if (!more || starts_entry(next, renames)) {
            reader->lines = before;
            break;
        }
        add(&whole, "%s ", copy_span(without_comment(line)));
        line = next;
    }
    add_bytes(&whole, line.start, line.length);
    return whole.items;
}

/* A key for a graph or a panel that is not there does nothing, which may be a slip. */
static void warn_of_unused_scopes(const suite *file)
{
    const text_list graphs = values_of_key(file, "graphs");
    const text_list panels = values_of_key(file, "panels");
    const text_list scopes = split_text(format_text("%s,%s", join_texts(&graphs, ","), join_texts(&panels, ",")), ',');
    section_list all = {0};
    PUSH(&all, (section *)&file->top);
    for (size_t i = 0; i < file->figures.count; i++) PUSH(&all, file->figures.items[i]);
    for (size_t i = 0; i < all.count && find_text(&scopes, "datasets") == scopes.count; i++)
        for (size_t j = 0; j < all.items[i]->entries.count; j++) {
            const suite_entry *entry = &all.items[i]->entries.items[j];
            if (*entry->scope && find_text(&scopes, entry->scope) == scopes.count)
                tell_doubt("%s is unused: no figure has that graph or panel", entry->where);
        }
}

suite *parse_suite(const char *path, const char *text)
{
    suite *file = NEW(suite, 1);
    *file = (suite){.path = path, .top = {.name = "", .where = path}};
    suite_reader reader = {.file = file, .lines = {sb_span_of(text), 0}};
    for (sb_span line; next_line(&reader, &line);) {
        reader.where = format_text("%s: line %" PRIu64, path, reader.lines.number);
        if (line.start[0] == '[') {
            open_section(&reader, line);
            continue;
        }
        if (!reader.current && !memchr(line.start, '=', line.length)) continue; /* a title above the first heading */
        add_entry(&reader, whole_entry(&reader, line));
    }
    if (!file->figures.count) REFUSE("%s: there is no [figure NAME] section, so there is nothing to run", path);
    const char *name = base_name(path);
    const char *dot = strrchr(name, '.');
    file->name =
        text_or(&(scope){.file = file, .own = &file->top, .graph = "", .panel = "", .quick = false, .inherits = false},
                "name", dot && dot > name ? copy_span((sb_span){name, (size_t)(dot - name)}) : name);
    warn_of_unused_scopes(file);
    return file;
}
