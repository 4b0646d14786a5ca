#include "command/commands.h"
#include "input/catalogue.h"
#include "output/table.h"
#include "suite/suite.h"
#include "support/files.h"

#include <stdlib.h>

static const char *parameter_names(const sb_parameter_info *const *parameters)
{
    text_list names = {0};
    for (; *parameters; parameters++) PUSH(&names, (*parameters)->name);
    return join_texts(&names, " ");
}

static void list_methods(const arguments *given, table *rows)
{
    (void)given;
    tell("Parameters are written idd2:alpha=0.02. A list made by another tool enters as seeds:file=mine.txt.");
    for (size_t i = 0; sb_method_at(i); i++) {
        const sb_method_info *method = sb_method_at(i);
        if (method->traits & SB_FROM_FILE) continue; /* It cannot run by its name alone. */
        put_text(rows, "name", method->name);
        put_text(rows, "parameters", parameter_names(method->parameters));
        put_text(rows, "follows_arcs", method->traits & SB_UNDIRECTED_ONLY ? "no" : "yes");
        put_text(rows, "summary", method->summary);
        put_text(rows, "can_be_adaptive", method->traits & SB_FIXED_SCORES ? "yes" : "no");
    }
}

static void list_models(const arguments *given, table *rows)
{
    (void)given;
    for (size_t i = 0; sb_model_at(i); i++) {
        put_text(rows, "name", sb_model_at(i)->name);
        put_text(rows, "summary", sb_model_at(i)->summary);
        put_text(rows, "parameters", parameter_names(sb_model_at(i)->parameters));
    }
}

static void list_datasets(const arguments *given, table *rows)
{
    tell("Datasets are kept in %s", data_folder(given));
    for (size_t i = 0; i < catalogue()->count; i++) {
        const dataset *entry = &catalogue()->items[i];
        put_text(rows, "name", entry->name);
        put_text(rows, "present", file_exists(dataset_path(entry, given)) ? "yes" : "no");
        put_text(rows, "group", entry->group);
        put_text(rows, "direction", entry->direction);
        put_number(rows, "nodes", strtod(entry->nodes, NULL));
        put_number(rows, "edges", strtod(entry->edges, NULL));
        put_text(rows, "credit", entry->credit);
        put_text(rows, "path", dataset_path(entry, given));
        const dataset_list attributes = attributes_of(entry);
        text_list tables = {0};
        for (const dataset *one = attributes.items; one && one < attributes.items + attributes.count; one++)
            PUSH(&tables, format_text("%s=%s", one->name, base_name(attribute_table(one, given))));
        put_text(rows, "attributes", join_texts(&tables, " "));
        put_text(rows, "temporal", entry->temporal ? "yes" : "no");
    }
}

static void list_suites(const arguments *given, table *rows)
{
    const text_list names = built_in_suites();
    (void)given;
    for (size_t i = 0; i < names.count; i++) {
        const suite *file = parse_suite(names.items[i], built_in_suite_text(names.items[i]));
        put_text(rows, "name", file->name);
        put_number(rows, "figures", (double)file->figures.count);
        put_number(rows, "claims", (double)file->claims.count);
        put_text(rows, "title", suite_title(file));
    }
}

static void list_columns(const arguments *given, table *rows)
{
    (void)given;
    for (size_t i = 0; sb_column_at(i); i++) {
        put_text(rows, "name", sb_column_at(i)->name);
        put_text(rows, "command", sb_column_at(i)->table);
        put_text(rows, "summary", sb_column_at(i)->summary);
    }
}

int list_command(const arguments *given, const sb_config *settings)
{
    static const char *const kinds[] = {"methods", "models", "datasets", "suites", "columns", NULL};
    static void (*const listers[])(const arguments *, table *) = {list_methods, list_models, list_datasets, list_suites,
                                                                  list_columns};
    (void)settings;
    size_t kind;
    check(sb_choose_word("list", given->operands.items[0], kinds, &kind, &failure));
    if (given->operands.count > 1) {
        if (listers[kind] != list_suites) REFUSE("unexpected argument '%s'", given->operands.items[1]);
        print_text(built_in_suite_text(given->operands.items[1]));
        return 0;
    }
    table rows = {0};
    listers[kind](given, &rows);
    print_table(&rows, option(given, "--format"));
    return 0;
}
