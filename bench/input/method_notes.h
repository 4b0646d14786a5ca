/* What the manual says of each method. docs/methods.md is compiled in, so that the two cannot differ. */
#ifndef BENCH_INPUT_METHOD_NOTES_H
#define BENCH_INPUT_METHOD_NOTES_H

#include "support/text.h"

typedef struct {
    const char *name, *family, *formula, *source, *cost;
} method_note;

typedef LIST_OF(method_note) method_note_list;

/* In the manual's order, which is by family. */
method_note_list method_notes(void);

/* What the letters of the formulas stand for. */
const char *formula_symbols(void);

#endif
