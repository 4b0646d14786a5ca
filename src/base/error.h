/* Failures are a status for the program and a sentence for the user. */
#ifndef SB_BASE_ERROR_H
#define SB_BASE_ERROR_H

#include "spreadbench.h"

#define SB_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))
#define SB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

void sb_describe(sb_error *error, const char *format, ...) SB_PRINTF(2, 3);

/* Call it after sb_describe. */
void sb_set_errno(sb_error *error, int code);

/* Puts "context: " before the message. */
void sb_error_within(sb_error *error, const char *context);

/* Adds to the text in `buffer`, cutting between characters what does not fit. */
void sb_append(char *buffer, size_t size, const char *format, ...) SB_PRINTF(3, 4);

/* Macros, so that static analysis sees which status comes back. */
#define SB_FAIL(error, status, ...) (sb_describe(error, __VA_ARGS__), (sb_status)(status))
#define SB_REFUSE(error, ...) SB_FAIL(error, SB_BAD_INPUT, __VA_ARGS__)
#define SB_OUT_OF_MEMORY(error) SB_FAIL(error, SB_NO_MEMORY, "out of memory")

/* For functions that hold nothing to release. */
#define SB_TRY(call)                            \
    do {                                        \
        const sb_status sb_tried = (call);      \
        if (sb_tried != SB_OK) return sb_tried; \
    } while (0)

#endif
