/* Finding suites, and the values in them. */
#include "suite/suite.h"

#include "input/values.h"
#include "support/embedded.h"
#include "support/files.h"

static const char folder[] = "bench/suites/", ending[] = ".ini";

text_list built_in_suites(void)
{
    text_list names = {0};
    for (const embedded_file *file = embedded_files; file->path; file++)
        if (sb_span_starts(sb_span_of(file->path), folder))
            PUSH(&names, replace_all(base_name(file->path), ending, ""));
    return names;
}

const char *built_in_suite_text(const char *name)
{
    const text_list names = built_in_suites();
    choose_text(NULL, "suite", name, &names);
    return embedded_text(format_text("%s%s%s", folder, name, ending));
}

suite *open_suite(const char *name_or_path)
{
    const bool file = strpbrk(name_or_path, "./") || same(name_or_path, "-") ||
                      (file_exists(name_or_path) && !is_folder(name_or_path));
    suite *opened = parse_suite(name_or_path, file ? read_user_text(name_or_path) : built_in_suite_text(name_or_path));
    opened->built_in = !file;
    return opened;
}

const char *suite_title(const suite *file)
{
    return text_or(
        &(scope){.file = file, .own = &file->top, .graph = "", .panel = "", .quick = false, .inherits = false}, "title",
        file->name);
}

const section *find_section(const section_list *sections, const char *name)
{
    for (size_t i = 0; i < sections->count; i++)
        if (same(sections->items[i]->name, name)) return sections->items[i];
    return NULL;
}

static void add_values(const section *part, const char *key, text_list *values)
{
    for (size_t i = 0; i < part->entries.count; i++)
        if (same(part->entries.items[i].key, key)) PUSH(values, part->entries.items[i].value);
}

text_list values_of_key(const suite *file, const char *key)
{
    const section_list *const kinds[] = {&file->graphs, &file->figures, &file->claims};
    text_list values = {0};
    add_values(&file->top, key, &values);
    for (size_t kind = 0; kind < SB_COUNT(kinds); kind++)
        for (size_t i = 0; i < kinds[kind]->count; i++) {
            const section *part = kinds[kind]->items[i];
            add_values(part, key, &values);
            for (size_t j = 0; j < part->readings.count; j++) add_values(part->readings.items[j], key, &values);
        }
    return values;
}

/* The most particular entry wins: one for the graph, then one for the panel, then one for --quick. */
static const suite_entry *best_entry(const scope *at, const section *part, const char *key)
{
    const suite_entry *best = NULL;
    int best_rank = -1;
    for (size_t i = 0; part && i < part->entries.count; i++) {
        suite_entry *entry = &part->entries.items[i];
        entry->used |= same(entry->key, key);
        const int fit = !*entry->scope ? 0 : same(entry->scope, at->graph) ? 4 : same(entry->scope, at->panel) ? 2 : -1;
        if (fit < 0 || !same(entry->key, key) || (entry->quick && !at->quick) || fit + entry->quick <= best_rank)
            continue;
        best = entry;
        best_rank = fit + entry->quick;
    }
    return best;
}

static const suite_entry *nearest_entry(const scope *at, const char *key)
{
    const suite_entry *entry = best_entry(at, at->own, key);
    if (!entry) entry = best_entry(at, at->own->claim, key);
    if (!entry && at->inherits) entry = best_entry(at, find_section(&at->file->graphs, at->graph), key);
    if (!entry && at->inherits) entry = best_entry(at, &at->file->top, key);
    return entry;
}

bool is_none_at(const scope *at, const char *key)
{
    const suite_entry *entry = nearest_entry(at, key);
    return entry && same(entry->value, "none");
}

suite_entry look_up(const scope *at, const char *key)
{
    const suite_entry *entry = nearest_entry(at, key);
    if (!entry || (same(entry->value, "none") && !same(key, "comments")))
        return (suite_entry){.key = key, .where = at->own->where};
    suite_entry found = *entry;
    found.value = replace_all(found.value, "$panel", at->panel);
    return found;
}

const char *text_or(const scope *at, const char *key, const char *otherwise)
{
    const char *value = look_up(at, key).value;
    return value ? value : otherwise;
}

bool switch_at(const scope *at, const char *key)
{
    const suite_entry entry = look_up(at, key);
    return entry.value && read_switch(entry.where, entry.value);
}

const char *path_from_suite(const suite *file, const char *path)
{
    const char *beside = format_text("%s/%s", folder_of(file->path), path);
    return *path != '/' && !same(folder_of(file->path), ".") && file_exists(beside) && !is_folder(beside) ? beside
                                                                                                          : path;
}

void warn_of_unused_keys(const section *part)
{
    for (const suite_entry *entry = part->entries.items; entry < part->entries.items + part->entries.count; entry++)
        if (!entry->used && !same(entry->value, "none")) tell_doubt("%s has no effect on this figure", entry->where);
}
