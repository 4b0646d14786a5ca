/* The one way in for graphs, seeds and suites: a whole file as UTF-8, unpacked and decoded. */
#ifndef SB_READ_TEXT_H
#define SB_READ_TEXT_H

#include "base/memory.h"
#include "base/words.h"

typedef struct {
    sb_span content;
    const char *path;   /* NULL if it came from memory */
    char name[256];     /* of the innermost file, for its extension */
    char encoding[32];  /* what it was converted from, or empty */
    sb_span node_table; /* nodes.csv, if the content is the edges.csv beside it */
    bool beyond_ascii;
    bool from_archive;      /* so that --member has been used up */
    void *mapping, *buffer; /* one of them holds the content */
    size_t mapped;
    sb_pool pool;
} sb_text;

/* Uses `encoding` and `member` of the options. Close the text afterwards, whatever the status. */
sb_status sb_text_open(const char *path, const sb_read_options *options, sb_text *text, sb_error *error);
void sb_text_close(sb_text *text);

/* What to call a path in a message. */
const char *sb_path_name(const char *path);

/* Unpacks and decodes content that is already in memory. */
sb_status sb_text_prepare(sb_text *text, const sb_read_options *options, sb_error *error);

/* Output that is being gathered in the text's pool, to become its content. */
typedef struct {
    char *bytes;
    size_t size, room;
} sb_bytes;

/* Leaves room for 64 KiB more, or refuses a text that would not fit in memory. */
sb_status sb_text_make_room(sb_text *text, sb_bytes *output, sb_error *error);
void sb_text_replace(sb_text *text, sb_bytes output);

sb_status sb_unpack(sb_text *text, const char *member, sb_error *error);
sb_status sb_decode(sb_text *text, const char *encoding, sb_error *error);

/* Refuses a file in a format that is known but not read, and says how to convert it. The first is for the bytes before
 * they are decoded, the second for an archive's member of this path, and the third for text. */
sb_status sb_refuse_foreign_bytes(sb_span content, sb_error *error);
sb_status sb_refuse_foreign_member(const char *path, sb_error *error);
sb_status sb_refuse_foreign_text(sb_span content, sb_error *error);
/* The length of the valid UTF-8 character at the start of `span`, or 0. */
size_t sb_character_length(sb_span span);

#endif
