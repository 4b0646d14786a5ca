#include "input/catalogue.h"

#include "base/system.h"
#include "read/user_text.h"
#include "support/embedded.h"
#include "support/files.h"

#include <limits.h>
#include <stdlib.h>

static dataset_list attributes;

const dataset_list *catalogue(void)
{
    static dataset_list all;
    sb_lines lines = {sb_span_of(all.count ? "" : embedded_text("datasets/catalogue.txt")), 0};
    for (sb_span line, word; sb_next_filled_line(&lines, &line);) {
        const char *words[7];
        for (size_t i = 0; i < SB_COUNT(words); i++) words[i] = sb_next_word(&line, &word) ? copy_span(word) : "";
        dataset_list *kind = strchr(words[0], '@') ? &attributes : &all;
        PUSH(kind, (dataset){.name = words[0],
                             .group = words[1],
                             .direction = replace_all(words[2], "+time", ""),
                             .temporal = strstr(words[2], "+time") != NULL,
                             .nodes = words[3],
                             .edges = words[4],
                             .url = words[5],
                             .checksum = words[6],
                             .credit = copy_span(sb_span_trim(line))});
    }
    return &all;
}

const dataset *find_dataset(const char *name)
{
    const dataset_list *all = catalogue();
    for (size_t i = 0; i < all->count; i++)
        if (sb_span_is(sb_span_of(name), all->items[i].name)) return &all->items[i];
    return NULL;
}

dataset_list attributes_of(const dataset *entry)
{
    dataset_list own = {0};
    for (size_t i = 0; i < attributes.count; i++) {
        if (!sb_span_starts(sb_span_of(attributes.items[i].name), format_text("%s@", entry->name))) continue;
        PUSH(&own, attributes.items[i]);
        own.items[own.count - 1].name += strlen(entry->name) + 1;
    }
    return own;
}

const char *attribute_table(const dataset *attribute, const arguments *given)
{
    if (*attribute->edges == '@') return attribute->edges;
    return format_text("%s:%s", dataset_path(attribute, given), attribute->edges);
}

static const char *from_environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* A build folder links to the checkout's datasets; an installed program has none beside it. */
static const char *folder_beside_program(void)
{
    char program[PATH_MAX] = "";
    const char *folder =
        sb_program_path(program, sizeof program) ? format_text("%s/datasets", folder_of(program)) : NULL;
    return folder && is_folder(folder) ? folder : NULL;
}

const char *data_folder(const arguments *given)
{
    if (option(given, "--data-dir")) return option(given, "--data-dir");
    if (from_environment("DATA_DIR")) return from_environment("DATA_DIR");
    const char *beside = folder_beside_program();
    const char *shared = from_environment("XDG_DATA_HOME");
    const char *home = from_environment("HOME");
    if (beside) return beside;
    return shared ? format_text("%s/spreadbench", shared)
           : home ? format_text("%s/.local/share/spreadbench", home)
                  : "datasets";
}

const char *dataset_path(const dataset *entry, const arguments *given)
{
    /* Each address may have a file name of its own. The first that is there counts. */
    const text_list addresses = split_text(entry->url, '|');
    for (size_t i = 0; i < addresses.count; i++) {
        const char *path = format_text("%s/%s", data_folder(given), base_name(addresses.items[i]));
        if (file_exists(path)) return path;
    }
    return format_text("%s/%s", data_folder(given), base_name(addresses.items[0]));
}

const char *how_to_fetch(const dataset *entry, const arguments *given)
{
    if (same(entry->group, "own"))
        return format_text("it has no public source; if you have it, save it as %s", dataset_path(entry, given));
    const bool large = same(entry->group, "large");
    const char *folder = option(given, "--data-dir");
    const char *quoted = folder ? shell_line(&(text_list){&folder, 1, 1}) : "";
    if (folder_beside_program())
        return format_text("fetch it with: make data%s%s%s", large ? "-large" : "", folder ? " DATA_DIR=" : "", quoted);
    return format_text("fetch it with: %s data%s%s%s", program_name(), large ? " --large" : "",
                       folder ? " --data-dir " : "", quoted);
}

const char *why_missing(const dataset *entry, const arguments *given)
{
    return format_text("%s is missing; %s", entry->name, how_to_fetch(entry, given));
}
