#include "support/cluster.h"

#include "spread/cluster.h"
#include "support/fail.h"
#include "support/progress.h"

#include <stdlib.h>

static struct sb_hooks hooks = {.size = sizeof hooks, .progress = progress_within};
static int ranks = 1;

const struct sb_hooks *runner_hooks(void) { return &hooks; }

int cluster_size(void) { return ranks; }

bool cluster_launched(void) { return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMI_RANK") || getenv("PMIX_RANK"); }

#ifdef SB_WITH_MPI
#include <mpi.h>
#include <omp.h>
#include <string.h>
#include <unistd.h>

static int rank;
static bool started;

/* All ranks run one program, so structs travel as bytes. Their pointers are replaced on arrival. */
typedef struct {
    bool stop, weighted;
    int threads; /* 0 leaves each rank its own default */
    char isa[16], kernel[16];
    sb_graph graph;
    sb_config settings;
    sb_request request;
    size_t lists;
    sb_node longest;
    sb_share share;
} order;

typedef struct {
    sb_status status;
    sb_error error;
} outcome;

static int default_threads;

/* MPI counts in int. */
static void broadcast(void *bytes, size_t size, int root)
{
    const size_t piece = 1 << 30;
    for (size_t sent = 0; sent < size; sent += piece)
        MPI_Bcast((char *)bytes + sent, (int)sb_min(piece, size - sent), MPI_BYTE, root, MPI_COMM_WORLD);
}

/* Sleeps while waiting: MPI would spin, on cores that rank 0 needs to select seeds. */
static void share_order(order *work)
{
    MPI_Request request;
    MPI_Ibcast(work, sizeof *work, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
    for (int done = 0; MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && !done;) usleep(200);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
}

static bool on_every_rank(bool holds)
{
    int all = holds;
    MPI_Allreduce(MPI_IN_PLACE, &all, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    return all;
}

/* Gives every rank a copy of rank 0's array, or NULL to all if any lacks the memory. */
static void *share_array(const void *items, size_t count, size_t size, sb_pool *pool)
{
    void *own = rank ? sb_pool_take(pool, count, size) : (void *)items;
    pool->failed = !on_every_rank(!pool->failed);
    if (!pool->failed) broadcast(own, count * size, 0);
    return pool->failed ? NULL : own;
}

static void share_rows(sb_graph *graph, sb_pool *pool)
{
    graph->rows = share_array(graph->rows, graph->nodes + (size_t)1, sizeof *graph->rows, pool);
    graph->heads = share_array(graph->heads, graph->arcs, sizeof *graph->heads, pool);
}

/* As share_array for one struct, but rank 0 gets a copy too, so that all can replace the pointers in it. */
static void *share_copy(const void *item, size_t size, sb_pool *pool)
{
    void *copy = sb_pool_take(pool, 1, size);
    if (copy && !rank) memcpy(copy, item, size);
    return share_array(copy, 1, size, pool);
}

static const sb_list_source *share_source(const sb_list_source *given, sb_pool *pool)
{
    sb_list_source *source = share_copy(given, sizeof *source, pool);
    if (!source) return NULL;
    source->order = share_array(source->order, source->nodes, sizeof *source->order, pool);
    source->tier_ends = share_array(source->tier_ends, source->tiers, sizeof *source->tier_ends, pool);
    sb_graph *apart_in = source->apart_in ? share_copy(source->apart_in, sizeof *apart_in, pool) : NULL;
    if (apart_in) share_rows(apart_in, pool);
    source->apart_in = apart_in;
    return source;
}

/* On the other ranks, rank 0's pointers only tell which methods have a source. */
static void share_sources(sb_request *request, sb_pool *pool)
{
    const sb_list_source **sources = share_copy(request->sources, request->methods * sizeof(void *), pool);
    for (size_t method = 0; sources && method < request->methods; method++)
        if (sources[method]) sources[method] = share_source(sources[method], pool);
    request->sources = sources;
}

static void share_arrays(order *work, sb_pool *pool)
{
    sb_graph *graph = &work->graph;
    sb_request *request = &work->request;
    share_rows(graph, pool);
    if (request->sources) share_sources(request, pool);
    graph->weights = work->weighted ? share_array(graph->weights, graph->arcs, sizeof *graph->weights, pool) : NULL;
    request->seeds = share_array(request->seeds, work->lists * work->longest, sizeof *request->seeds, pool);
    request->list_counts = share_array(request->list_counts, request->methods, sizeof *request->list_counts, pool);
    request->sizes = share_array(request->sizes, request->size_count, sizeof *request->sizes, pool);
    work->settings.isa = *work->isa ? work->isa : NULL;
    work->settings.kernel = *work->kernel ? work->kernel : NULL;
    if (rank) work->settings.hooks = NULL;
    work->settings.problem = NULL; /* Only the plain one is sent. */
}

/* Sums go to rank 0 through one reduction, in 32-bit digits so that their carries are not lost. */
static sb_status gather_sums(const sb_tally *own, sb_tally *total, sb_pool *pool, sb_error *error)
{
    enum { DIGITS = 4 };
    uint64_t columns = own->columns;
    uint64_t runs = own->runs;
    MPI_Allreduce(MPI_IN_PLACE, &columns, 1, MPI_UINT64_T, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &runs, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    const size_t count = columns * own->stride;
    uint64_t *digits = count <= INT32_MAX / DIGITS ? SB_TAKE(pool, uint64_t, DIGITS * count) : NULL;
    sb_u128 *sums = SB_TAKE(pool, sb_u128, count);
    if (!on_every_rank(digits && sums) || !digits || !sums) return SB_OUT_OF_MEMORY(error);
    for (size_t i = 0; own->runs && i < DIGITS * count; i++) {
        const size_t column = sb_min(i / DIGITS / own->stride, own->columns - 1);
        digits[i] = (uint32_t)(own->sums[column * own->stride + i / DIGITS % own->stride] >> 32 * (i % DIGITS));
    }
    MPI_Reduce(rank ? digits : MPI_IN_PLACE, digits, (int)(DIGITS * count), MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (!total) return SB_OK;
    for (size_t i = 0; i < DIGITS * count; i++) sums[i / DIGITS] += (sb_u128)digits[i] << 32 * (i % DIGITS);
    sb_tally_merge(total, sums, columns, runs);
    return sb_pool_status(&total->pool, error);
}

/* Every rank runs this, and every rank returns the failure of the first that had one. */
static sb_status carry_out(order *work, sb_tally *total, sb_error *error)
{
    sb_pool pool = {0};
    share_arrays(work, &pool);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    sb_tally own;
    sb_tally_start(&own, work->request.list_counts, work->request.methods, 0);
    const sb_share share = {
        .first = work->share.first, .last = work->share.last, .part = (uint64_t)rank, .parts = (uint64_t)ranks};
    outcome result = {.status = SB_OK};
    result.status = own.pool.failed
                        ? SB_OUT_OF_MEMORY(&result.error)
                        : sb_simulate_share(&work->graph, &work->settings, &work->request, share, &own, &result.error);
    int failed = result.status != SB_OK ? rank : ranks;
    MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (failed < ranks) broadcast(&result, sizeof result, failed);
    const sb_status status = failed < ranks ? SB_FAIL(error, result.status, "rank %d: %s", failed, result.error.message)
                                            : gather_sums(&own, total, &pool, error);
    sb_pool_free(&own.pool);
    return sb_pool_close(&pool, status, error);
}

static sb_status distribute(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_share share,
                            sb_tally *tally, sb_error *error)
{
    order work = {.weighted = graph->weights != NULL,
                  .threads = omp_get_max_threads() == default_threads ? 0 : omp_get_max_threads(),
                  .graph = *graph,
                  .settings = *settings,
                  .request = *request,
                  .lists = tally->lists,
                  .longest = request->sizes[request->size_count - 1],
                  .share = share};
    sb_append(work.isa, sizeof work.isa, "%s", settings->isa ? settings->isa : "");
    sb_append(work.kernel, sizeof work.kernel, "%s", settings->kernel ? settings->kernel : "");
    share_order(&work);
    return carry_out(&work, tally, error);
}

void cluster_start(void)
{
    /* Outside a launcher there is nothing to join, and MPI would take a second to find that out. */
    if (!cluster_launched()) return;
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    started = true;
    default_threads = omp_get_max_threads();
    static const struct sb_cluster cluster = {.distribute = distribute};
    if (ranks > 1) hooks.cluster = &cluster;
    while (rank) {
        order work = {.stop = false};
        share_order(&work);
        if (work.stop) finish(EXIT_SUCCESS);
        omp_set_num_threads(work.threads ? work.threads : default_threads);
        (void)carry_out(&work, NULL, NULL); /* rank 0 reports */
    }
}

void cluster_stop(void)
{
    if (!started) return;
    if (!rank) share_order(&(order){.stop = true});
    MPI_Finalize();
}
#else
void cluster_start(void)
{
    /* Each copy would do all the work, and write the same files. */
    const char *size = getenv("OMPI_COMM_WORLD_SIZE");
    const char *rank = getenv("OMPI_COMM_WORLD_RANK");
    if (!size || !rank || strtol(size, NULL, 10) < 2) return;
    if (strtol(rank, NULL, 10)) finish(EXIT_SUCCESS);
    REFUSE("this build has no MPI; configure it with -DSB_WITH_MPI=ON, or run it without mpirun");
}

void cluster_stop(void) {}
#endif
