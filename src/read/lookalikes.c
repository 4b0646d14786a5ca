/* Text that a reader would take otherwise than we must. Ash and ash, 1,000 and 1000, 007 and 7, or é as one code point
 * and as two, are two nodes; and a no-break space is part of a name. */
#include "base/numbers.h"
#include "read/formats.h"

#include <string.h>

#ifdef SB_WITH_UTF8PROC
#include <utf8proc.h>
#endif

enum { LONGEST_COMPARED = 512 };

/* The length of the mark between thousands that the text starts with, or 0. */
static size_t thousands_mark(sb_span text)
{
    static const char *const marks[] = {",", ".", " ", "'", SB_NO_BREAK_SPACE, "\xE2\x80\xAF"};
    for (size_t i = 0; i < SB_COUNT(marks); i++)
        if (sb_span_starts(text, marks[i])) return strlen(marks[i]);
    return 0;
}

/* Copies the digits of a number with marks between its thousands, and returns their count: 0 for any other name. */
static size_t ungroup(sb_span name, char *digits)
{
    size_t count = 0;
    for (;;) {
        size_t group = 0;
        for (; group < name.length && sb_is_digit(name.start[group]); group++)
            digits[count + group] = name.start[group];
        if (count ? group != 3 : (group == 0 || group > 3)) return 0;
        count += group;
        if (group == name.length) return count;
        const size_t mark = thousands_mark(sb_span_after(name, group));
        if (!mark) return 0;
        name = sb_span_after(name, group + mark);
    }
}

/* A digest that is the same for names that look alike. Never 0. */
static uint64_t folded_digest(sb_span name)
{
    char folded[LONGEST_COMPARED];
    if (name.length > sizeof folded) return sb_digest(0, name.start, name.length) | 1;
    while (name.length > 1 && name.start[0] == '0' && sb_integer_length(name)) name = sb_span_after(name, 1);
    const size_t digits = ungroup(name, folded);
    if (digits) return sb_digest(0, folded, digits) | 1;
    unsigned char all_bits = 0;
    for (size_t i = 0; i < name.length; i++) {
        folded[i] = sb_lower(name.start[i]);
        all_bits |= (unsigned char)name.start[i];
    }
#ifdef SB_WITH_UTF8PROC
    if (all_bits >= 0x80) {
        utf8proc_int32_t points[LONGEST_COMPARED + 1];
        const utf8proc_option_t form = UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE;
        utf8proc_ssize_t length = utf8proc_decompose((const utf8proc_uint8_t *)name.start,
                                                     (utf8proc_ssize_t)name.length, points, LONGEST_COMPARED, form);
        if (length >= 0 && length <= LONGEST_COMPARED) length = utf8proc_reencode(points, length, 0);
        else length = -1;
        if (length >= 0) return sb_digest(0, points, (size_t)length) | 1;
    }
#endif
    (void)all_bits;
    return sb_digest(0, folded, name.length) | 1;
}

/* Only capitals, leading zeros, marks between thousands and what is beyond ASCII can be folded. */
static bool any_can_fold(const sb_names *names)
{
    bool found = false;
    for (size_t i = 0; i < names->text_size; i++) {
        const unsigned char byte = (unsigned char)names->text[i];
        found |= (byte >= 0x80) | ((byte >= 'A') & (byte <= 'Z'));
        found |= (byte == ',') | (byte == '.') | (byte == ' ') | (byte == '\'');
    }
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->text + names->starts[i];
        found |= name[0] == '0' && sb_is_digit(name[1]);
    }
    return found;
}

sb_status sb_warn_of_lookalikes(sb_draft *draft, sb_error *error)
{
    const sb_names *names = &draft->names;
    if (draft->ends != SB_ENDS_ARE_NAMES || !any_can_fold(names)) return SB_OK;
    uint64_t *digests = SB_TAKE(&draft->pool, uint64_t, names->count);
    uint32_t *slots = SB_TAKE(&draft->pool, uint32_t, names->slot_count); /* a name's number plus one */
    SB_TRY(sb_pool_status(&draft->pool, error));
#pragma omp parallel for if (names->count > 20000)
    for (size_t i = 0; i < names->count; i++) digests[i] = folded_digest(sb_name(names, (sb_node)i));

    const size_t mask = names->slot_count - 1;
    uint64_t clashes = 0;
    sb_edge example = {0};
    for (sb_node i = 0; i < names->count; i++) {
        __builtin_prefetch(&slots[digests[sb_min(i + 16, names->count - 1)] >> 32 & mask]);
        size_t slot = digests[i] >> 32 & mask;
        while (slots[slot] && digests[slots[slot] - 1] != digests[i]) slot = (slot + 1) & mask;
        if (!slots[slot]) slots[slot] = i + 1;
        else if (!clashes++) example = (sb_edge){slots[slot] - 1, i};
    }
    if (clashes)
        SB_WARN(
            &draft->origin,
            "'%.*s' and '%.*s' differ only in letter case, Unicode form, leading zeros or marks between thousands, and are two nodes (%" PRIu64
            " such %s); if they are one, spell them alike in the file",
            SB_SHOW(sb_name(names, example.from)), SB_SHOW(sb_name(names, example.to)), clashes,
            clashes == 1 ? "pair" : "pairs");
    sb_pool_drop(&draft->pool, digests);
    sb_pool_drop(&draft->pool, slots);
    return SB_OK;
}

void sb_warn_of_no_break_spaces(sb_span content, sb_draft *draft)
{
    static const char *const separators[] = {" ", "\t", ",", ";", "|", "\""};
    if (!memmem(content.start, content.length, SB_NO_BREAK_SPACE, strlen(SB_NO_BREAK_SPACE))) return;
    sb_lines lines = {.rest = content};
    for (sb_span line; sb_next_line(&lines, &line);) {
        line = sb_span_trim(line);
        /* Most comments are free text, but those that start with %% announce a format. */
        bool misleads = sb_span_holds(line, SB_NO_BREAK_SPACE) && (!sb_is_comment(line) || sb_span_starts(line, "%%"));
        for (size_t i = 0; misleads && i < SB_COUNT(separators); i++) misleads = !sb_span_holds(line, separators[i]);
        if (!misleads) continue;
        SB_WARN(
            &draft->origin,
            "line %" PRIu64
            " is read as one field, because its spaces are no-break spaces; if they separate fields, replace them with plain ones",
            lines.number);
        return;
    }
}
