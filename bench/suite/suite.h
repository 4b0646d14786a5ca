/* Suite files, whose format docs/suites.md describes. */
#ifndef BENCH_SUITE_SUITE_H
#define BENCH_SUITE_SUITE_H

#include "support/text.h"

enum { SUITE_VERSION = 1 };

/* One line: [quick.]key[@scope] = value. */
typedef struct {
    const char *key, *value;
    const char *scope; /* a graph or a panel; empty for all */
    bool quick;
    bool used;         /* Some figure has looked it up. */
    const char *where; /* file and line, and the key, for errors */
} suite_entry;

typedef struct section section;
typedef LIST_OF(section *) section_list;

struct section {
    const char *name, *where;
    LIST_OF(suite_entry) entries;
    section_list readings; /* of a claim */
    const section *claim;  /* of a reading, which takes from there the keys that it lacks */
};

typedef struct {
    const char *name, *path;
    bool built_in;
    section top;
    section_list graphs, figures, claims;
} suite;

/* Refuses unknown sections and keys. Values are checked when they are used. */
suite *parse_suite(const char *path, const char *text);

text_list built_in_suites(void);
const char *built_in_suite_text(const char *name);

/* A built-in suite by name, or a file. */
suite *open_suite(const char *name_or_path);

const char *suite_title(const suite *file);

/* NULL if there is none of that name. */
const section *find_section(const section_list *sections, const char *name);

/* Every value that a key has, in any section and scope. */
text_list values_of_key(const suite *file, const char *key);

/* Where a key is looked up: in `own`, then, if it `inherits`, in the graph's section and in [suite]. */
typedef struct {
    const suite *file;
    const section *own;
    const char *graph, *panel; /* may be empty */
    const char *own_source;    /* what `graph` stands for, if it comes from --graphs; else NULL */
    bool quick, inherits;
} scope;

/* With $panel replaced. The value is NULL when the key is absent or is "none". */
suite_entry look_up(const scope *at, const char *key);
const char *text_or(const scope *at, const char *key, const char *otherwise);
bool switch_at(const scope *at, const char *key);
/* Whether the key is there, with the value "none". */
bool is_none_at(const scope *at, const char *key);

/* Call it once a figure is planned. */
void warn_of_unused_keys(const section *part);

/* A path that a suite names is taken from the suite's folder, if it is there. */
const char *path_from_suite(const suite *file, const char *path);

#endif
