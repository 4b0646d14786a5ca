/* The runner's parsers. They refuse by ending the program, so exit is turned into a jump. */
#include "input/values.h"
#include "read/text.h"
#include "select/registry.h"
#include "suite/suite.h"
#include "timing/results.h"

#include <setjmp.h>
#include <stdlib.h>

static jmp_buf escape;
static bool parsing;

void __real_exit(int code);

void __wrap_exit(int code)
{
    if (!parsing) __real_exit(code);
    if (code != EXIT_SUCCESS && code != EXIT_BAD_INPUT) abort();
    longjmp(escape, 1);
}

/* A command line, with a word on each line. */
static void parse_words(const char *text)
{
    const text_list words = split_text(text, '\n');
    const arguments given = parse_arguments("compare", ~0U, &words);
    const sb_method_info *method;
    for (size_t i = 0; i < given.operands.count; i++) (void)sb_method_find(given.operands.items[i], &method, &failure);
    (void)settings_from(&given, NULL);
    static sb_graph *graph;
    if (!graph && sb_graph_draw("powerlaw:n=1000", NULL, &graph, NULL) != SB_OK) abort();
    const seed_counts sizes = read_seed_counts("-k", option(&given, "-k") ? option(&given, "-k") : "1", graph);
    for (size_t i = 0; i < sizes.count; i++)
        if (sizes.counts[i] > 1000 || sizes.counts[i] <= (i ? sizes.counts[i - 1] : 0)) abort();
}

#ifndef PARSER
#define PARSER "words"
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    parsing = true;
    if (!setjmp(escape)) {
        const char *text = valid_text(copy_span((sb_span){(const char *)data, size}));
        if (same(PARSER, "suite")) (void)suite_title(parse_suite("fuzz.ini", text));
        else if (same(PARSER, "perf")) (void)median_seconds(parse_perf("fuzz.csv", text).cases.items);
        else parse_words(text);
        finish(EXIT_SUCCESS);
    }
    parsing = false;
    return 0;
}
