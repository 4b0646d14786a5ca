#include "support/text.h"

#include "base/numbers.h"

#include "read/user_text.h"

#include <stdarg.h>
#include <stdio.h>

static char *extend(buffer *out, size_t count)
{
    out->items = with_room(out->items, &out->room, out->count + count + 1, 1);
    out->items[out->count += count] = '\0';
    return out->items + out->count - count;
}

void add_bytes(buffer *out, const char *bytes, size_t count) { memcpy(extend(out, count), bytes, count); }

/* Writes at the end of `out`, or without one into a string of its own. */
SB_PRINTF(2, 0) static const char *print(buffer *out, const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) OUT_OF_MEMORY();
    char *text = out ? extend(out, (size_t)length) : NEW(char, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, values);
    return text;
}

void add(buffer *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print(out, format, values);
    va_end(values);
}

const char *format_text(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *text = print(NULL, format, values);
    va_end(values);
    return text;
}

const char *copy_span(sb_span span)
{
    return span.length ? memcpy(NEW(char, span.length + 1), span.start, span.length) : "";
}

const char *valid_text(const char *text)
{
    buffer out = {0};
    const char *sound = text;
    const char *end = text + strlen(text);
    for (const char *at = text; at < end;) {
        const size_t length = sb_character_length((sb_span){at, (size_t)(end - at)});
        if (!length) {
            add(&out, "%.*s\xEF\xBF\xBD", (int)(at - sound), sound);
            sound = at + 1;
        }
        at += length ? length : 1;
    }
    return out.count ? format_text("%s%s", out.items, sound) : text;
}

const char *replace_all(const char *text, const char *old, const char *replacement)
{
    buffer out = {0};
    for (const char *found; (found = strstr(text, old)); text = found + strlen(old))
        add(&out, "%.*s%s", (int)(found - text), text, replacement);
    return out.items ? format_text("%s%s", out.items, text) : text;
}

text_list split_text(const char *text, char separator)
{
    text_list pieces = {0};
    for (sb_span rest = sb_span_of(text), piece; sb_span_split(&rest, separator, &piece);)
        if (sb_span_trim(piece).length) PUSH(&pieces, copy_span(sb_span_trim(piece)));
    return pieces;
}

const char *join_texts(const text_list *list, const char *separator)
{
    buffer out = {0};
    for (size_t i = 0; i < list->count; i++) add(&out, "%s%s", i ? separator : "", list->items[i]);
    return text_of(&out);
}

size_t find_text(const text_list *list, const char *text)
{
    size_t place = 0;
    while (place < list->count && !same(list->items[place], text)) place++;
    return place;
}

size_t intern_text(text_list *list, const char *text)
{
    const size_t place = find_text(list, text);
    if (place == list->count) PUSH(list, text);
    return place;
}

size_t choose_text(const char *where, const char *what, const char *word, const text_list *choices)
{
    const char **words = NEW(const char *, choices->count + 1);
    for (size_t i = 0; i < choices->count; i++) words[i] = choices->items[i];
    size_t place;
    check_at(where, sb_choose_word(what, word, words, &place, &failure));
    return place;
}

size_t text_width(const char *text)
{
    size_t width = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        width += (size_t)((*at & 0xC0) != 0x80) + (*at >= 0xE3); /* East Asian scripts start there, and are wide */
    return width;
}

double printed_width(const char *text)
{
    static const struct {
        const char *letters;
        double width;
    } kinds[] = {
        {"ijlIJ'.,:; |!", 0.32}, {"frt()[]-/\\", 0.4}, {"mwMW%@", 0.97}, {"=+<>#&~ABCDEFGHKLNOPQRSTUVXYZ", 0.78}};
    const double usual = 0.63;
    const double beyond_ascii = 0.84;
    double width = 0;
    size_t plain = 0;
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at >= 0x80) continue;
        size_t kind = 0;
        while (kind < SB_COUNT(kinds) && !strchr(kinds[kind].letters, *at)) kind++;
        width += kind < SB_COUNT(kinds) ? kinds[kind].width : usual;
        plain++;
    }
    return width + beyond_ascii * (double)(sb_max(plain, text_width(text)) - plain);
}

const char *hint_for(sb_span word, const char *const *words)
{
    const char *near = sb_near_miss(word, words);
    return near ? format_text("; did you mean '%s'?", near) : ".";
}
