#include "command/commands.h"
#include "input/catalogue.h"
#include "input/method_notes.h"
#include "input/values.h"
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
    tell("'%s list methods NAME' explains one. Parameters are written idd2:alpha=0.02.", program_name());
    const method_note_list notes = method_notes();
    rows->details = "parameters,follows_arcs,can_be_adaptive";
    for (const method_note *note = notes.items; note < notes.items + notes.count; note++) {
        const sb_method_info *method = method_info(NULL, note->name);
        put_text(rows, "name", method->name);
        put_text(rows, "parameters", parameter_names(method->parameters));
        put_text(rows, "follows_arcs", method->traits & SB_UNDIRECTED_ONLY ? "no" : "yes");
        put_text(rows, "summary", method->summary);
        put_text(rows, "can_be_adaptive", method->traits & SB_FIXED_SCORES ? "yes" : "no");
        put_text(rows, "family", note->family);
    }
}

/* A text after its label, in lines that a terminal holds. */
static void add_entry(buffer *out, const char *label, const char *text)
{
    enum { INDENT = 12, LINE_LENGTH = 100 };
    const text_list words = split_text(text, ' ');
    for (size_t i = 0, used = LINE_LENGTH; i < words.count; i++) {
        if (used + text_width(words.items[i]) >= LINE_LENGTH) {
            add(out, "\n%-*s", INDENT - 1, i ? "" : label);
            used = INDENT;
        }
        add(out, " %s", words.items[i]);
        used += text_width(words.items[i]) + 1;
    }
}

static const char *parameter_text(const sb_parameter_info *parameter)
{
    text_list values = {0};
    if (parameter->low <= parameter->high) PUSH(&values, format_text("%g to %g", parameter->low, parameter->high));
    for (const char *const *word = parameter->words; word && *word; word++) PUSH(&values, *word);
    return format_text("%s: %s%s%s. Default: %s.", parameter->name, parameter->summary, values.count ? "; " : "",
                       join_texts(&values, " or "), parameter->otherwise);
}

static void explain_method(const char *name)
{
    const sb_method_info *method = method_info(NULL, name);
    const method_note_list notes = method_notes();
    buffer out = {0};
    add(&out, "%s: %s\n", method->name, method->summary);
    for (const method_note *note = notes.items; note < notes.items + notes.count; note++) {
        if (!same(note->name, method->name)) continue;
        add_entry(&out, "Family", note->family);
        add_entry(&out, "Formula", note->formula);
        add_entry(&out, "Source", note->source);
        add_entry(&out, "Cost", note->cost);
    }
    add_entry(&out, "Direction", method->traits & SB_UNDIRECTED_ONLY ? "It ignores that of arcs." : "It follows arcs.");
    for (size_t i = 0; method->parameters[i]; i++)
        add_entry(&out, i ? "" : "Parameters", parameter_text(method->parameters[i]));
    add_entry(&out, "Symbols", formula_symbols());
    print_text(format_text("%s\n", out.items));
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
    rows->details = "path,attributes";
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
        if (listers[kind] == list_methods) explain_method(given->operands.items[1]);
        else if (listers[kind] == list_suites) print_text(built_in_suite_text(given->operands.items[1]));
        else REFUSE("unexpected argument '%s'", given->operands.items[1]);
        return 0;
    }
    table rows = {0};
    listers[kind](given, &rows);
    print_table(&rows, option(given, "--format"));
    return 0;
}
