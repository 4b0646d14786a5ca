/* Times and lengths of time, as people write them. A date becomes the seconds since 1970 in UTC. */
#ifndef SB_BASE_TIMES_H
#define SB_BASE_TIMES_H

#include "base/words.h"

typedef enum { SB_NO_TIME, SB_PLAIN_TIME, SB_DATE } sb_time_kind;

/* Of a date such as 03/04/2019. */
typedef enum { SB_EITHER_ORDER, SB_DAY_FIRST, SB_MONTH_FIRST } sb_date_order;

typedef struct {
    sb_time_kind kind;
    double value;
    size_t length;       /* of the text that was read */
    sb_date_order needs; /* the only order in which it is a date */
    bool ambiguous;      /* The other order would give another day. */
} sb_time;

/* Reads the first `cell` bytes of a text. A date's clock time and zone may run on beyond those. */
sb_time sb_parse_time(sb_span text, size_t cell, sb_date_order order);

/* Reads a positive number, or one of seconds such as 15min. `name` is for the message. */
sb_status sb_parse_duration(const char *name, const char *text, double *value, sb_error *error);

#endif
