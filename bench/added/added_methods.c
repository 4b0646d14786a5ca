#include "added/added_methods.h"

#include "base/recipe.h"
#include "experiment/point.h"
#include "input/values.h"
#include "support/files.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { DEFAULT_TIMEOUT = 600 };

/* Quotes and backslashes work as in a shell, and nothing else does. */
static text_list split_words(const char *where, const char *command)
{
    text_list words = {0};
    for (const char *at = command + strspn(command, " \t\n"); *at; at += strspn(at, " \t\n")) {
        buffer word = {0};
        char quote = '\0';
        for (; *at && (quote || !strchr(" \t\n", *at)); at++) {
            const bool escapes = *at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\", at[1])));
            if (escapes) add_bytes(&word, ++at, 1);
            else if (*at == quote) quote = '\0';
            else if (!quote && (*at == '"' || *at == '\'')) quote = *at;
            else add_bytes(&word, at, 1);
        }
        if (quote) REFUSE("%s: a quote (%c) is not closed", where, quote);
        PUSH(&words, text_of(&word));
    }
    if (!words.count) REFUSE("%s: the command is empty", where);
    return words;
}

static bool can_run(const char *path) { return access(path, X_OK) == 0 && !is_folder(path); }

/* A mistyped program is refused before any work is done. */
static const char *find_program(const char *where, const char *name)
{
    const char *path = getenv("PATH");
    const text_list folders = split_text(strchr(name, '/') ? "" : path ? path : "/bin:/usr/bin", ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *candidate = format_text("%s/%s", folders.items[i], name);
        if (can_run(candidate)) return candidate;
    }
    if (strchr(name, '/') && can_run(name)) return name;
    if (can_run(name)) REFUSE("%s: '%s' is not on the PATH; write ./%s", where, name, name);
    if (file_exists(name))
        REFUSE("%s: '%s' cannot be run; put its interpreter before it, or make it executable", where, name);
    REFUSE("%s: there is no program '%s'", where, name);
}

static void check_name(const char *where, const char *name, const added_list *earlier)
{
    if (strpbrk(name, ":,$\n") || is_limit(name) || same(name, "others") || same(name, "node"))
        REFUSE("%s: that cannot be a method's name; a name has no ':', ',' or '$'", where);
    if (sb_method_name_is_reserved(name)) REFUSE("%s: a built-in method has that name; choose another", where);
    if (sb_method_find(name, &(const sb_method_info *){NULL}, NULL) == SB_OK)
        tell("%s: here that name means your program, and not the built-in method", where);
    for (size_t i = 0; i < earlier->count; i++)
        if (same(earlier->items[i].name, name)) REFUSE("%s: two programs have that name", where);
}

static added_method read_method(const char *flag, const char *text, const added_list *earlier)
{
    const char *equals = strchr(text, '=');
    const char *name = equals ? copy_span(sb_span_trim((sb_span){text, (size_t)(equals - text)})) : "";
    if (!*name) REFUSE("%s takes a name and a command, as in %s 'mine=python3 mine.py', not '%s'", flag, flag, text);
    const char *where = format_text("%s %s", flag, name);
    check_name(where, name, earlier);
    added_method method = {.name = name,
                           .command = equals + 1,
                           .words = split_words(where, equals + 1),
                           .gives_scores = !same(flag, "--with")};
    buffer version = {0};
    add(&version, "%s %s", flag, text);
    for (size_t i = 0; i < method.words.count; i++) {
        const char *contents = file_sha256(i ? method.words.items[i] : find_program(where, method.words.items[0]));
        add(&version, " %s", contents ? contents : "");
    }
    method.version = version.items;
    return method;
}

const added_list *added_methods(const arguments *given)
{
    static added_list all;
    if (all.count) return &all;
    const char *limit = peek_at_option(given, "--timeout");
    const double timeout = limit ? read_real("--timeout", limit, 0, INFINITY) : DEFAULT_TIMEOUT;
    static const char *const choices[] = {"auto", "yes", "no", NULL};
    size_t prefixes = SB_PREFIXES_AUTO;
    if (peek_at_option(given, "--prefixes"))
        check(sb_choose_word("--prefixes", peek_at_option(given, "--prefixes"), choices, &prefixes, &failure));
    for (size_t i = 0; i < given->names.count; i++) {
        if (!sb_span_starts(sb_span_of(given->names.items[i]), "--with")) continue;
        use_option(given->names.items[i]);
        added_method method = read_method(given->names.items[i], given->values.items[i], &all);
        method.timeout = timeout > 0 ? timeout : INFINITY;
        method.prefixes = method.gives_scores ? SB_PREFIXES_YES : (sb_prefixes)prefixes;
        PUSH(&all, method);
    }
    return &all;
}

bool names_method(const char *text, const char *name)
{
    return sb_span_equal(sb_span_trim((sb_span){text, strcspn(text, ":")}), sb_span_of(name));
}

bool is_adaptive(const char *text)
{
    return parameter_of(text, "adaptive") && same(parameter_of(text, "adaptive"), "yes");
}

text_list parameter_variables(const char *where, const char *text)
{
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    sb_recipe recipe;
    check_at(where, sb_recipe_parse(text, &recipe, &failure));
    text_list all = {0};
    for (size_t i = 0; i < recipe.count; i++) {
        const char *key = replace_all(copy_span(recipe.keys[i]), "-", "_");
        if (is_adaptive(text) && (same(key, "adaptive") || same(key, "batch"))) continue;
        if (key[strspn(key, allowed)])
            REFUSE("%s: the name of a parameter has only letters, digits, '_' and '-', unlike '%s'", text, key);
        PUSH(&all, format_text("SB_PARAM_%s=%s", key, copy_span(recipe.values[i])));
    }
    return all;
}

const added_method *added_named(const char *where, const char *text, const arguments *given)
{
    const added_list *all = added_methods(given);
    text_list known = {0};
    for (size_t i = 0; i < all->count; i++) {
        PUSH(&known, all->items[i].name);
        if (!names_method(text, all->items[i].name)) continue;
        (void)parameter_variables(where, text);
        if (is_adaptive(text) && !all->items[i].gives_scores)
            REFUSE("%s: only a program that gives scores can be adaptive; add it with --with-scores", text);
        return &all->items[i];
    }
    PUSH(&known, NULL);
    const sb_span name = sb_span_trim((sb_span){text, strcspn(text, ":")});
    if (sb_method_find(copy_span(name), &(const sb_method_info *){NULL}, NULL) != SB_OK &&
        sb_near_miss(name, known.items))
        REFUSE("%s%sunknown method '%.*s'%s", where ? where : "", where ? ": " : "", SB_SHOW(name),
               hint_for(name, known.items));
    (void)method_info(where, text);
    return NULL;
}
