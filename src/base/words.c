#include "base/words.h"

#include "base/numbers.h"
#include "base/system.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

sb_span sb_span_of(const char *text) { return (sb_span){text, strlen(text)}; }

sb_span sb_span_trim(sb_span span)
{
    while (span.length) {
        const size_t lead = sb_is_blank(span.start[0]) ? 1 : sb_span_starts(span, SB_NO_BREAK_SPACE) ? 2 : 0;
        span.start += lead;
        span.length -= lead;
        const size_t tail = span.length && sb_is_blank(span.start[span.length - 1]) ? 1
                            : sb_span_ends(span, SB_NO_BREAK_SPACE)                 ? 2
                                                                                    : 0;
        span.length -= tail;
        if (!lead && !tail) break;
    }
    return span;
}

bool sb_span_equal(sb_span a, sb_span b)
{
    return a.length == b.length && (!a.length || !memcmp(a.start, b.start, a.length));
}

bool sb_span_holds(sb_span span, const char *text)
{
    return span.length && memmem(span.start, span.length, text, strlen(text));
}

bool sb_span_starts(sb_span span, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i == span.length || sb_lower(span.start[i]) != sb_lower(prefix[i])) return false;
    return true;
}

bool sb_span_is(sb_span span, const char *word) { return span.length == strlen(word) && sb_span_starts(span, word); }

bool sb_span_ends(sb_span span, const char *suffix)
{
    const size_t length = strlen(suffix);
    return span.length >= length && sb_span_starts((sb_span){span.start + span.length - length, length}, suffix);
}

bool sb_span_among(sb_span span, const char *const *words)
{
    for (; *words; words++)
        if (sb_span_is(span, *words)) return true;
    return false;
}

bool sb_span_split(sb_span *rest, char separator, sb_span *piece)
{
    if (!rest->start) return false;
    const char *stop = memchr(rest->start, separator, rest->length);
    *piece = (sb_span){rest->start, stop ? (size_t)(stop - rest->start) : rest->length};
    *rest = stop ? (sb_span){stop + 1, rest->length - piece->length - 1} : (sb_span){0};
    return true;
}

bool sb_parse_real(sb_span span, double *value)
{
    char text[128];
    char *end;
    if (!span.length || span.length >= sizeof text) return false;
    memcpy(text, span.start, span.length);
    text[span.length] = '\0';
    /* Without its exponent, a hexadecimal number is more likely a name. */
    const bool hexadecimal = strpbrk(text, "xX") && strpbrk(text, "pP");
    if (strspn(text, hexadecimal ? "0123456789+-.abcdefABCDEFxXpP" : "0123456789+-.eE") != span.length) return false;
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) return false;
    *value = strtod_l(text, &end, plain);
    freelocale(plain);
    return !*end && isfinite(*value);
}

bool sb_parse_count(sb_span span, uint64_t *value)
{
    uint64_t count = 0;
    size_t i = 0;
    for (; i < span.length && sb_is_digit(span.start[i]); i++)
        if (__builtin_mul_overflow(count, 10, &count) ||
            __builtin_add_overflow(count, (uint64_t)(span.start[i] - '0'), &count))
            return false;
    if (i < span.length) {
        double real;
        if (!sb_parse_real(span, &real) || real < 0 || real > 0x1p53 || real != floor(real)) return false;
        count = (uint64_t)real;
    }
    *value = count;
    return span.length > 0;
}

size_t sb_integer_length(sb_span label)
{
    const size_t sign = label.length && label.start[0] == '-';
    size_t length = sign;
    while (length < label.length && sb_is_digit(label.start[length])) length++;
    if (length == sign) return 0;
    if (length == label.length) return length;
    if (label.start[length] != '.' || length + 1 == label.length) return 0;
    for (size_t i = length + 1; i < label.length; i++)
        if (label.start[i] != '0') return 0;
    return length;
}

/* Two letters that have changed places count as one slip. */
static uint64_t edit_distance(sb_span a, sb_span b)
{
    enum { LONGEST = 63 };
    uint8_t slips[LONGEST + 1][LONGEST + 1];
    const size_t height = sb_min(a.length, LONGEST);
    const size_t width = sb_min(b.length, LONGEST);
    for (size_t i = 0; i <= height; i++)
        for (size_t j = 0; j <= width; j++) {
            uint64_t least = i + j;
            if (i && j)
                least = sb_min(slips[i - 1][j - 1] + (uint64_t)(sb_lower(a.start[i - 1]) != sb_lower(b.start[j - 1])),
                               sb_min(slips[i - 1][j], slips[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a.start[i - 1] == b.start[j - 2] && a.start[i - 2] == b.start[j - 1])
                least = sb_min(least, slips[i - 2][j - 2] + 1U);
            slips[i][j] = (uint8_t)least;
        }
    return slips[height][width];
}

const char *sb_near_miss(sb_span word, const char *const *words)
{
    const char *nearest = NULL;
    uint64_t least = UINT64_MAX;
    for (; *words; words++) {
        /* What was cut short is as near as one slip. */
        const bool begun =
            word.length > 3 && word.length < strlen(*words) && edit_distance(word, (sb_span){*words, word.length}) == 0;
        const uint64_t distance = begun ? 1 : edit_distance(word, sb_span_of(*words));
        const size_t letters = strlen(*words) - strspn(*words, "-");
        if (distance < least && 3 * distance <= letters + 1) {
            least = distance;
            nearest = *words;
        }
    }
    return nearest;
}

sb_status sb_choose_word(const char *what, const char *word, const char *const *words, size_t *index, sb_error *error)
{
    char choices[200] = "";
    size_t count = 0;
    for (; words[count]; count++) {
        if (!strcmp(word, words[count])) {
            *index = count;
            return SB_OK;
        }
        sb_append(choices, sizeof choices, "%s%s", count ? ", " : " The choices: ", words[count]);
    }
    const sb_span given = sb_span_of(word);
    if (!count) return SB_REFUSE(error, "unknown %s '%.*s'; there are none", what, SB_SHOW(given));
    const char *near = sb_near_miss(given, words);
    return SB_REFUSE(error, "unknown %s '%.*s'%s%s%s%s", what, SB_SHOW(given), near ? "; did you mean '" : "",
                     near ? near : "", near ? "'?" : ".", count <= 12 ? choices : "");
}
