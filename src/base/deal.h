/* Deals numbered pieces of work, such as blocks of worlds, to the threads as they become free. */
#ifndef SB_BASE_DEAL_H
#define SB_BASE_DEAL_H

#include "base/progress.h"

typedef struct {
    uint64_t pieces;
    int threads;
    const void *shared; /* is passed to each of the functions */
    size_t own_bytes;   /* of a thread's `own`, which starts zeroed */
    /* The first two return false if the thread cannot go on, which stops all. One that gets no piece does not start. */
    bool (*start)(const void *shared, void *own);
    bool (*run)(const void *shared, void *own, uint64_t piece);
    /* Hands in a thread's results and frees its memory. One thread at a time does so. */
    sb_status (*finish)(const void *shared, void *own, sb_error *error);
    sb_progress *progress;
    double done_from, done_to;  /* the part of the progress that this work is */
    double nanoseconds_a_piece; /* If given, a far longer wait for the last thread is told to sb_note_wait. */
} sb_deal;

sb_status sb_deal_pieces(sb_deal deal, sb_error *error);

#endif
