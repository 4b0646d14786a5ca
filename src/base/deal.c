#include "base/deal.h"

#include "base/memory.h"
#include "base/team.h"

#include <omp.h>

static uint64_t take_piece(uint64_t *next) { return __atomic_fetch_add(next, 1, __ATOMIC_RELAXED); }

static sb_status work(const sb_deal *deal, uint64_t *next, sb_error *error)
{
    uint64_t piece = take_piece(next);
    if (piece >= deal->pieces) return SB_OK;
    sb_pool pool = {0};
    void *own = sb_pool_take(&pool, 1, deal->own_bytes);
    bool sound = own && deal->start(deal->shared, own);
    for (; sound && piece < deal->pieces; piece = take_piece(next)) {
        const double done = deal->done_from + (deal->done_to - deal->done_from) * (double)piece / (double)deal->pieces;
        sound = sb_go_on(deal->progress, done) && deal->run(deal->shared, own, piece);
    }
    if (!sound) __atomic_store_n(next, deal->pieces, __ATOMIC_RELAXED);
    sb_status status;
#pragma omp critical(sb_finish_pieces)
    status = sb_pool_close(&pool, own ? deal->finish(deal->shared, own, error) : SB_OK, error);
    return status;
}

sb_status sb_deal_pieces(sb_deal deal, sb_error *error)
{
    sb_status status = SB_OK;
    uint64_t next = 0;
    double idle_since = 0;
#pragma omp parallel num_threads(deal.threads)
    {
        const sb_status own = work(&deal, &next, error);
        if (own != SB_OK) __atomic_store_n(&status, own, __ATOMIC_RELAXED);
        if (omp_get_thread_num() == 0) idle_since = omp_get_wtime();
    }
    if (deal.nanoseconds_a_piece > 0) sb_note_wait(idle_since, deal.nanoseconds_a_piece);
    return status == SB_OK ? sb_progress_status(deal.progress, error) : status;
}
