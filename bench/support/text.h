/* Strings in the arena. */
#ifndef BENCH_SUPPORT_TEXT_H
#define BENCH_SUPPORT_TEXT_H

#include "base/words.h"
#include "support/arena.h"

#include <string.h>

typedef LIST_OF(char) buffer;
typedef LIST_OF(const char *) text_list;

void add(buffer *out, const char *format, ...) SB_PRINTF(2, 3);
void add_bytes(buffer *out, const char *bytes, size_t count);
static inline const char *text_of(const buffer *out) { return out->items ? out->items : ""; }

const char *format_text(const char *format, ...) SB_PRINTF(1, 2);
const char *copy_span(sb_span span);

static inline bool same(const char *a, const char *b) { return strcmp(a, b) == 0; }

/* The text, with U+FFFD for each byte that is not UTF-8. File names can hold any. */
const char *valid_text(const char *text);

const char *replace_all(const char *text, const char *old, const char *replacement);

/* The trimmed pieces, without the empty ones. */
text_list split_text(const char *text, char separator);
const char *join_texts(const text_list *list, const char *separator);

/* The place of `text` in the list; the count if it is absent, unless `intern` has just added it there. */
size_t find_text(const text_list *list, const char *text);
size_t intern_text(text_list *list, const char *text);

/* The place of `word`, or an error at `where` that names the nearest. */
size_t choose_text(const char *where, const char *what, const char *word, const text_list *choices);

/* "; did you mean 'X'?" if `word` is a near miss of one of a NULL-terminated list, and else a full stop. */
const char *hint_for(sb_span word, const char *const *words);

/* How many columns a terminal needs for it, roughly. */
size_t text_width(const char *text);
/* Its width in print, as a multiple of the font's size. That is for DejaVu Sans, and most fonts are narrower. */
double printed_width(const char *text);

#endif
