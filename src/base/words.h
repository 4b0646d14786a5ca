/* Numbers and names as users write them. Nothing here depends on the locale. */
#ifndef SB_BASE_WORDS_H
#define SB_BASE_WORDS_H

#include "base/error.h"

/* A piece of a larger text; not terminated. */
typedef struct {
    const char *start;
    size_t length;
} sb_span;

/* The arguments of "%.*s" that show a span, cut to a length fit for a message. */
#define SB_SHOW(span) (int)((span).length < 80 ? (span).length : 80), (span).start

/* It comes with text that was pasted from a page. */
#define SB_NO_BREAK_SPACE "\xC2\xA0"

static inline bool sb_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool sb_is_blank(char c) { return c == ' ' || c == '\t'; }
static inline char sb_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c); }

sb_span sb_span_of(const char *text);
sb_span sb_span_trim(sb_span span);
bool sb_span_equal(sb_span a, sb_span b);

bool sb_span_holds(sb_span span, const char *text);
/* What follows the first `count` bytes. */
static inline sb_span sb_span_after(sb_span span, size_t count)
{
    return (sb_span){span.start + count, span.length - count};
}
/* These ignore ASCII letter case. */
bool sb_span_is(sb_span span, const char *word);
bool sb_span_starts(sb_span span, const char *prefix);
bool sb_span_ends(sb_span span, const char *suffix);
bool sb_span_among(sb_span span, const char *const *words);

/* Takes from *rest what comes before the next `separator`; false when it is spent. */
bool sb_span_split(sb_span *rest, char separator, sb_span *piece);

/* The whole span must be a finite number, such as 0.5 or 0x1p-1; a count may be written 1e6. */
bool sb_parse_real(sb_span span, double *value);
bool sb_parse_count(sb_span span, uint64_t *value);

/* If `label` is an integer, perhaps written 12.0, its length without that ending; else 0. */
size_t sb_integer_length(sb_span label);

/* The word of a NULL-terminated list for which `word` may be a slip of the keys, or NULL if none is so near. */
const char *sb_near_miss(sb_span word, const char *const *words);

/* Finds `word` in such a list, or names a near miss in an error about an unknown `what`. */
sb_status sb_choose_word(const char *what, const char *word, const char *const *words, size_t *index, sb_error *error);

#endif
