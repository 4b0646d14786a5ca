/* The keys and options that set figures and tables for a page. */
#ifndef BENCH_INPUT_STYLES_H
#define BENCH_INPUT_STYLES_H

#include "input/arguments.h"
#include "output/style.h"

/* `key` is one of these, which are also the options' names. */
extern const char *const style_keys[];
void apply_style(page_style *style, const char *where, const char *key, const char *text);

/* Overrules a style with the options that were given. */
page_style with_style_options(page_style style, const arguments *given);
/* Says that figures are drawn, so that all those options count. */
void use_style_options(void);

/* The options alone. */
const page_style *style_from(const arguments *given);

#endif
