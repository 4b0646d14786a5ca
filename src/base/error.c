#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The layout of sb_error is frozen, so the code lies in the last bytes of the message, which its text never reaches. */
enum { CODE_PLACE = sizeof(sb_error) - sizeof(int) };

SB_PRINTF(3, 0) static void write_whole_characters(char *buffer, size_t size, const char *format, va_list values)
{
    const int length = vsnprintf(buffer, size, format, values);
    if (length < 0 || (size_t)length < size) return;
    size_t end = size - 1;
    while (end > 0 && ((unsigned char)buffer[end - 1] & 0xC0) == 0x80) end--;
    if (end > 0 && (unsigned char)buffer[end - 1] >= 0xC0) end--;
    buffer[end] = '\0';
}

void sb_describe(sb_error *error, const char *format, ...)
{
    if (!error) return;
    va_list values;
    va_start(values, format);
    write_whole_characters(error->message, CODE_PLACE, format, values);
    va_end(values);
    sb_set_errno(error, 0);
}

void sb_set_errno(sb_error *error, int code)
{
    if (error) memcpy(error->message + CODE_PLACE, &code, sizeof code);
}

int sb_error_errno(const sb_error *error)
{
    int code;
    memcpy(&code, error->message + CODE_PLACE, sizeof code);
    return code;
}

void sb_error_within(sb_error *error, const char *context)
{
    if (!error) return;
    const sb_error cause = *error;
    sb_describe(error, "%s: %s", context, cause.message);
    sb_set_errno(error, sb_error_errno(&cause));
}

void sb_append(char *buffer, size_t size, const char *format, ...)
{
    const size_t used = strlen(buffer);
    va_list values;
    va_start(values, format);
    write_whole_characters(buffer + used, size - used, format, values);
    va_end(values);
}
