/* Runs the project's own Makefile.data from a copy that is compiled in, so that no checkout is needed. */
#include "command/commands.h"
#include "input/catalogue.h"
#include "support/embedded.h"
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>

/* Through the environment, where make expands nothing. */
static void pass_variable(const char *name, const char *value)
{
    if (value && setenv(name, value, 1) != 0) OUT_OF_MEMORY();
}

int data_command(const arguments *given, const sb_settings *settings)
{
    static const char *const files[] = {"Makefile.data", "datasets/catalogue.txt", "datasets/fetch.sh"};
    (void)settings;
    text_list names = {0};
    for (size_t i = 0; i < catalogue()->count; i++)
        if (!same(catalogue()->items[i].group, "own")) PUSH(&names, catalogue()->items[i].name);
    for (size_t i = 0; i < given->operands.count; i++) choose_text(NULL, "dataset", given->operands.items[i], &names);
    pass_variable("DATASETS", join_texts(&given->operands, " "));
    pass_variable("DATA_DIR", data_folder(given));
    pass_variable("DATA_MIRROR", option(given, "--mirror"));

    const char *folder = temporary_folder();
    const char *inner = format_text("%s/datasets", folder);
    make_folders(inner);
    for (size_t i = 0; i < SB_COUNT(files); i++)
        write_file(format_text("%s/%s", folder, files[i]), embedded_text(files[i]));
    const int outcome = run_program(".", (const char *[]){"make", "-s", "-f", format_text("%s/%s", folder, files[0]),
                                                          option(given, "--large") ? "data-large" : "data", NULL});
    const bool fetched = outcome == 0;
    for (size_t i = 0; i < SB_COUNT(files); i++) (void)remove(format_text("%s/%s", folder, files[i]));
    (void)remove(inner);
    (void)remove(folder);
    if (!fetched)
        die_of(EXIT_FAULT, 0, "%s",
            outcome < 0 ? "some datasets were not fetched" : "fetching needs make, which is not installed");
    return 0;
}
