/* Runs the project's own fetch.sh from a copy that is compiled in, so that no checkout is needed. */
#include "command/commands.h"
#include "input/catalogue.h"
#include "support/child.h"
#include "support/embedded.h"
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>

static void pass_variable(const char *name, const char *value)
{
    if (value && setenv(name, value, 1) != 0) OUT_OF_MEMORY();
}

int data_command(const arguments *given, const sb_config *settings)
{
    static const char *const files[] = {"datasets/fetch.sh", "datasets/stand_in.py", "datasets/catalogue.txt"};
    (void)settings;
    text_list names = {0};
    for (size_t i = 0; i < catalogue()->count; i++)
        if (!same(catalogue()->items[i].group, "own")) PUSH(&names, catalogue()->items[i].name);
    for (size_t i = 0; i < given->operands.count; i++) choose_text(NULL, "dataset", given->operands.items[i], &names);
    pass_variable("DATASETS", join_texts(&given->operands, " "));
    pass_variable("DATA_DIR", data_folder(given));
    pass_variable("DATA_MIRROR", option(given, "--mirror"));

    const char *folder = temporary_folder();
    const char **paths = NEW(const char *, SB_COUNT(files) + 2);
    for (size_t i = 0; i < SB_COUNT(files); i++) paths[i] = format_text("%s/%s", folder, base_name(files[i]));
    paths[SB_COUNT(files)] = folder;
    remove_at_end(paths);
    for (size_t i = 0; i < SB_COUNT(files); i++) write_file(paths[i], embedded_text(files[i]));
    if (!getenv("CATALOGUE")) pass_variable("CATALOGUE", paths[2]);
    const char *words[] = {"/bin/sh", paths[0], "core", option(given, "--large") ? "large" : NULL, NULL};
    if (run_program(".", words) != 0) die_of(EXIT_FAULT, 0, "some datasets were not fetched");
    return 0;
}
