/* Files and folders. A failure to write ends the program with exit code 3. */
#ifndef BENCH_SUPPORT_FILES_H
#define BENCH_SUPPORT_FILES_H

#include "support/text.h"

#include <sys/types.h>

bool file_exists(const char *path);
bool is_folder(const char *path);
void make_folders(const char *path);

/* A new, private folder under TMPDIR. */
const char *temporary_folder(void);

const char *base_name(const char *path);
const char *folder_of(const char *path);

/* `name` with whatever would take it out of its folder, or hide it, replaced. */
const char *safe_file_name(const char *name);

/* The bytes of a regular file; false if it cannot be read. */
bool read_file(const char *path, buffer *bytes);

/* A file through the same unpacking and decoding as a graph. */
const char *read_user_text(const char *path);

/* Lower-case hexadecimal; NULL unless it is a regular file that can be read. */
const char *file_sha256(const char *path);

bool file_holds(const char *path, const char *text);

/* Gives the file its name only when it is whole, and leaves alone one that already holds the text. */
void write_file(const char *path, const char *text);
void move_file(const char *from, const char *to);

void print_text(const char *text);

#endif
