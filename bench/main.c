#include "base/system.h"
#include "command/commands.h"
#include "input/styles.h"
#include "input/values.h"
#include "output/json.h"
#include "output/table.h"
#include "support/cluster.h"
#include "support/embedded.h"
#include "support/files.h"

#include <omp.h>

/* Options may come before the command, and --all stands for "run --all". */
static const command *take_command(text_list *words)
{
    size_t place = 0;
    while (place < words->count && words->items[place][0] == '-')
        place += option_takes_value(words->items[place]) ? 2 : 1;
    if (place >= words->count) return find_text(words, "--all") < words->count ? find_command("run") : NULL;
    const char *name = words->items[place];
    memmove(words->items + place, words->items + place + 1, (--words->count - place) * sizeof *words->items);
    if (!same(name, "help")) return find_command(name);
    print_text(words->count ? command_help(find_command(words->items[0])) : program_help());
    finish(0);
}

static int run_without_command(const text_list *words)
{
    if (!words->count) REFUSE("a command is needed\n\n%s", program_help());
    const char *word = words->items[0];
    if (same(word, "--version")) print_text(format_text("spreadbench %s (%s)\n", sb_version(), build_commit));
    else if (same(word, "--help") || same(word, "-h")) print_text(program_help());
    else {
        (void)parse_arguments("run", find_command("run")->families, words); /* names a mistyped --all */
        REFUSE("a command or --all is needed; see '%s --help'", program_name());
    }
    return 0;
}

int main(int argc, char **argv)
{
    guard_process(argv[0]);
    sb_keep_freed_memory();
    omp_set_num_threads(sb_usual_threads());
    cluster_start();
    prepare_json();
    text_list words = {0};
    for (int i = 1; i < argc; i++) PUSH(&words, argv[i]);
    const char *line = format_text("%s %s", program_name(), shell_line(&words));
    const command *chosen = take_command(&words);
    if (!chosen) finish(run_without_command(&words));

    arguments given = parse_arguments(chosen->name, chosen->families, &words);
    given.line = line;
    if (option(&given, "--help")) {
        print_text(command_help(chosen));
        finish(0);
    }
    check_operands(chosen, &given);
    use_option("--isa");
    check_format(option(&given, "--format"));
    if (option(&given, "--threads"))
        omp_set_num_threads((int)read_count("--threads", option(&given, "--threads"), 1, MOST_THREADS));
    (void)style_from(&given); /* This refuses a slip before any work is done. */
    const sb_config settings = settings_from(&given, NULL);
    const int code = chosen->run(&given, &settings);
    warn_of_unused_options(&given);
    finish(code);
}
