/* What the headings of a table say about its columns. */
#include "read/table/headings.h"

#include "base/numbers.h"

#include <string.h>

enum { COMMON_PAIRS = 3 }; /* The last of the pairs in sb_find_ends are common names of nodes too. */

static const char *const keys[] = {"", "index", NULL}; /* What is_called leaves of id, node, name and node_id. */
static const char *const weights[] = {"weight", "probability", "prob", "p", "w", "value", NULL};
static const char *const settings[] = {"t",    "time", "timestamp", "ts",    "date",     "datetime",
                                       "year", "day",  "step",      "layer", "snapshot", "index",
                                       "idx",  "row",  "edge",      "key",   "type",     NULL};

void sb_split_row(sb_span line, char separator, sb_row *cells)
{
    cells->count = sb_split_fields(line, separator, cells->fields, SB_MOST_COLUMNS);
    if (cells->count > SB_MOST_COLUMNS) cells->count = SB_MOST_COLUMNS;
}

/* Matches From, FromNodeId and from_node alike. */
static bool is_called(sb_span name, const char *const *words)
{
    static const char *const endings[] = {"id", "name", "label", "node", "vertex", "user"};
    char letters[64];
    sb_span stem = {letters, 0};
    for (size_t i = 0; i < name.length && stem.length < sizeof letters; i++)
        if (!strchr(" _-.:#%", name.start[i])) letters[stem.length++] = name.start[i];
    for (size_t i = 0; i < SB_COUNT(endings); i++)
        if (sb_span_ends(stem, endings[i])) stem.length -= strlen(endings[i]);
    if (sb_span_starts(stem, "node")) stem = sb_span_after(stem, strlen("node"));
    return sb_span_among(stem, words);
}

bool sb_name_two_kinds(sb_span source, sb_span target)
{
    static const char *const kinds[][8] = {{"user", "customer", "person", "member", "author", "actor", "student"},
                                           {"item", "product", "movie", "film", "book", "game", "video"},
                                           {"song", "track", "artist", "album"},
                                           {"paper", "article", "page", "post", "question", "repo"},
                                           {"tag", "topic", "keyword", "word", "category"},
                                           {"group", "event", "course", "venue", "business", "company", "project"},
                                           {"gene", "protein"},
                                           {"drug", "compound"},
                                           {"disease"}};
    bool two = false;
    for (size_t side = 0, found = SB_NO_COLUMN; side < 2; side++) {
        sb_span name = side ? target : source;
        name.length -= sb_span_ends(name, "id") ? 2 : 0;
        while (name.length && strchr(" _-.", name.start[name.length - 1])) name.length--;
        for (size_t i = 0; i < SB_COUNT(kinds); i++)
            if (sb_span_among(name, kinds[i])) {
                two = found != SB_NO_COLUMN && found != i;
                found = i;
            }
    }
    return two;
}

size_t sb_column_called(const sb_row *cells, const char *const *words)
{
    for (size_t i = 0; i < cells->count; i++)
        if (sb_span_among(cells->fields[i].text, words)) return i;
    for (size_t i = 0; i < cells->count; i++)
        if (is_called(cells->fields[i].text, words)) return i;
    return SB_NO_COLUMN;
}

/* The column whose heading is `name` with another last character. */
static size_t sibling_of(const sb_row *cells, sb_span name, char last)
{
    for (size_t i = 0; i < cells->count; i++) {
        const sb_span other = cells->fields[i].text;
        if (other.length == name.length && sb_lower(other.start[other.length - 1]) == last &&
            !memcmp(other.start, name.start, name.length - 1))
            return i;
    }
    return SB_NO_COLUMN;
}

/* Names such as gene1 and gene2, unless the next row shows that nodes are named so. With a third they head a list. */
static bool find_numbered_pair(const sb_row *cells, const sb_row *next, sb_dialect *dialect)
{
    for (size_t a = 0; a < cells->count; a++) {
        const sb_span name = cells->fields[a].text;
        const sb_span below = next->fields[a].text;
        const size_t stem = name.length - 1;
        const bool lettered = name.length > 2 && sb_span_ends(name, "_a");
        if (name.length < 2 || !(lettered || name.start[stem] == '1') || sb_is_digit(name.start[stem - 1])) continue;
        const size_t b = sibling_of(cells, name, lettered ? 'b' : '2');
        if (b == SB_NO_COLUMN || name.start[0] == '-' || !below.length) continue;
        if ((below.length > stem && !memcmp(below.start, name.start, stem)) || (stem < 2 && !sb_integer_length(below)))
            continue;
        if (sibling_of(cells, name, '3') != SB_NO_COLUMN) return true;
        dialect->certain = a != 1 || b != 2 || !is_called(cells->fields[0].text, keys);
        dialect->source = dialect->certain ? a : 0;
        dialect->target = dialect->certain ? b : 1;
        return true;
    }
    return false;
}

/* Cytoscape names each edge "a (pp) b", and has no column for either end. */
static bool find_joined_ends(const sb_row *cells, const sb_row *next, sb_dialect *dialect)
{
    const size_t column = sb_column_called(cells, (const char *[]){"name", "shared name", NULL});
    dialect->relation = sb_column_called(cells, (const char *[]){"interaction", "shared interaction", NULL});
    const sb_span relation = dialect->relation == SB_NO_COLUMN ? sb_span_of("") : next->fields[dialect->relation].text;
    sb_span ends[2];
    if (column == SB_NO_COLUMN || !sb_split_interaction(next->fields[column].text, relation, &ends[0], &ends[1]))
        return false;
    dialect->source = dialect->target = column;
    dialect->joined = dialect->certain = true;
    return true;
}

bool sb_find_ends(const sb_row *cells, const sb_row *next, bool forced, sb_dialect *dialect)
{
    static const char *const sources[][4] = {{"source", "src"}, {"from"}, {"sender"}, {"origin"},
                                             {"start"},         {"u"},    {"i"}};
    static const char *const targets[][6] = {{"target", "dst", "dest", "destination", "tgt"},
                                             {"to"},
                                             {"receiver", "recipient"},
                                             {"destination", "dest"},
                                             {"end"},
                                             {"v"},
                                             {"j"}};
    for (size_t i = 0; i < SB_COUNT(sources); i++) {
        size_t source = sb_column_called(cells, sources[i]);
        size_t target = sb_column_called(cells, targets[i]);
        if (source == SB_NO_COLUMN || target == SB_NO_COLUMN) continue;
        if (!forced && i + COMMON_PAIRS >= SB_COUNT(sources) && !sb_integer_length(next->fields[source].text)) continue;
        dialect->source = source;
        dialect->target = target;
        dialect->certain = true;
        return true;
    }
    /* A knowledge graph has these words the other way round, and means other things by them. */
    const size_t tail = sb_column_called(cells, (const char *[]){"tail", NULL});
    if (tail != SB_NO_COLUMN && tail + 1 == sb_column_called(cells, (const char *[]){"head", NULL})) {
        dialect->source = tail;
        dialect->target = tail + 1;
        return dialect->certain = true;
    }
    return find_joined_ends(cells, next, dialect) || find_numbered_pair(cells, next, dialect);
}

bool sb_is_index_heading(sb_span name) { return !name.length || sb_span_starts(name, "Unnamed: "); }

bool sb_is_heading_word(sb_span word)
{
    static const char *const stems[] = {"node",       "vertex",  "source",  "target", "follow", "friend",  "user",
                                        "author",     "gene",    "protein", "actor",  "person", "citing",  "cited",
                                        "parent",     "child",   "sender",  "caller", "callee", "trust",   "mention",
                                        "retweet",    "member",  "name",    "paper",  "page",   "airport", "character",
                                        "interactor", "neighbo", "ego",     "alter",  "head",   "tail"};
    for (size_t i = 0; i < SB_COUNT(stems); i++) {
        if (!sb_span_starts(word, stems[i]) && !sb_span_ends(word, stems[i])) continue;
        /* With a digit it is as likely to be a node, such as user17. */
        for (size_t at = 0; at < word.length; at++)
            if (sb_is_digit(word.start[at])) return false;
        return true;
    }
    return sb_span_ends(word, "_id");
}

void sb_explain_columns(const sb_row *names, sb_dialect *dialect)
{
    dialect->keyed = is_called(names->fields[0].text, keys);
    for (size_t i = 0; i < names->count && i < SB_SURVEYED_COLUMNS; i++) {
        const sb_span name = names->fields[i].text;
        const bool setting = is_called(name, settings) || (i == dialect->source && sb_is_index_heading(name));
        const bool leads = setting && !dialect->certain && i == dialect->source &&
                           i + 2 < sb_min(names->count, SB_SURVEYED_COLUMNS - 2);
        if (leads || (i > dialect->target && (setting || is_called(name, weights)))) dialect->explained |= 1U << i;
        dialect->source += leads;
        dialect->target += leads;
        dialect->named |= leads;
    }
}

sb_status sb_choose_columns(const char *list, const sb_row *names, sb_dialect *dialect, sb_error *error)
{
    size_t *columns[] = {&dialect->source, &dialect->target, &dialect->weight};
    size_t given = 0;
    for (sb_span rest = sb_span_of(list), item; sb_span_split(&rest, ',', &item); given++) {
        char name[128] = "";
        sb_append(name, sizeof name, "%.*s", SB_SHOW(sb_span_trim(item)));
        uint64_t number = 0;
        if (!sb_parse_count(sb_span_of(name), &number))
            number = sb_column_called(names, (const char *[]){name, NULL}) + 1;
        if (number < 1 || number > SB_MOST_COLUMNS)
            return SB_REFUSE(error, "--columns: there is no column '%s'; give names from the header, or numbers from 1",
                             name);
        if (given < SB_COUNT(columns)) *columns[given] = number - 1;
    }
    if (given == 2 && (dialect->weight == dialect->source || dialect->weight == dialect->target))
        dialect->weight = (dialect->source > dialect->target ? dialect->source : dialect->target) + 1;
    /* A column that the user passed over is no weight for them, unless its heading says so. */
    if (given == 2 && sb_column_called(names, weights) != dialect->weight) dialect->doubtful_zeros = 1;
    dialect->named = dialect->certain = true;
    dialect->joined = false;
    return given < 2 || given > 3 || dialect->source == dialect->target
               ? SB_REFUSE(error, "--columns takes source,target or source,target,weight")
               : SB_OK;
}

void sb_find_weights(const sb_row *names, sb_dialect *dialect)
{
    const size_t after_ends = sb_max(dialect->source, dialect->target) + 1;
    const bool side_by_side = sb_min(dialect->source, dialect->target) + 2 == after_ends;
    dialect->weight = sb_column_called(names, weights);
    if (dialect->weight == dialect->source || dialect->weight == dialect->target) dialect->weight = SB_NO_COLUMN;
    if (dialect->weight == SB_NO_COLUMN && side_by_side && names->count <= after_ends + 1) dialect->weight = after_ends;
    if (dialect->weight < names->count && is_called(names->fields[dialect->weight].text, settings))
        dialect->doubtful_zeros = 1;
}
