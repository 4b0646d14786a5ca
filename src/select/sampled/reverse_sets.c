#include "select/sampled/reverse_sets.h"

#include "base/numbers.h"
#include "base/team.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_SETS = 4 * SB_SET_LANES, /* that are of any use; also the most in a block of whole sets */
    /* A block of a collection that folds is as long as so many of those, since it stores less. */
    FOLDED_BLOCKS = SB_MOST_SETS_A_BLOCK / FEWEST_SETS
};

sb_status sb_set_source_make(const sb_process *process, sb_pool *pool, sb_set_source *source, sb_error *error)
{
    SB_TRY(sb_reverse_distribution_make(process, pool, &source->distribution, error));
    sb_pool own = {0};
    sb_reverse_search search;
    sb_reverse_search_start(&search, &source->distribution, &own);
    sb_draws_rekey(&search.sampler.draws, process->isa, sb_key(process->seed, SB_FOR_SIZING, 0));
    /* Sizes have a long tail, so the pilot is long enough to meet the rare giant. */
    const uint64_t longest = sb_min(50000, 50 * (uint64_t)process->graph->nodes);
    uint64_t sets = 0;
    uint64_t entries = 0;
    for (size_t count = 8; !own.failed && (sets < 32 || (sets < longest && search.work < 5000000)); sets += count) {
        sb_node roots[SB_SET_LANES];
        if (sets >= 32) count = SB_SET_LANES;
        for (size_t i = 0; i < count; i++) roots[i] = sb_draw_root(&search);
        sb_draw_reverse_sets(&search, roots, count);
        entries += search.count;
    }
    SB_TRY(sb_pool_close(&own, SB_OK, error));
    source->mean_size = (double)entries / (double)sets;
    source->mean_work = (double)search.work / (double)sets;
    /* Small enough that a block's entries can be counted in 32 bits. */
    source->block_size = (uint64_t)fmax(1, fmin(fmin(FEWEST_SETS, 2e5 / source->mean_work),
                                                UINT32_MAX / FOLDED_BLOCKS / (double)process->graph->nodes));
    return SB_OK;
}

sb_status sb_sets_that_fit(const sb_set_source *source, uint64_t memory, double *count, sb_error *error)
{
    const double margin = 1.2;
    const double stored = sizeof(sb_node) * (source->mean_size + 1) + 256.0 / (double)source->block_size;
    const double bytes = margin * (stored + sizeof(uint32_t) * source->mean_size + 1);
    *count = fmin(floor((double)memory / bytes), INT32_MAX);
    if (*count >= FEWEST_SETS) return SB_OK;
    return SB_FAIL(error, SB_NO_MEMORY, "reverse-reachable sets need at least %.0f KiB here; raise --memory",
                   ceil(FEWEST_SETS * bytes / 1024));
}

sb_roots sb_weigh_roots(const sb_process *process, const double *of_groups, sb_pool *pool)
{
    const sb_problem *problem = &process->problem;
    const sb_node n = process->graph->nodes;
    const sb_node *sizes = sb_group_sizes(problem, process->graph, pool);
    sb_node *next = SB_TAKE(pool, sb_node, problem->group_count + (size_t)1);
    sb_node *nodes = SB_TAKE(pool, sb_node, n);
    double *ends = SB_TAKE(pool, double, n);
    if (pool->failed) return (sb_roots){0};
    for (uint32_t group = 0; of_groups && group < problem->group_count; group++)
        next[group + 1] = next[group] + sizes[group];
    sb_node count = 0;
    for (sb_node v = 0; v < n; v++) {
        if (of_groups ? problem->groups[v] == SB_NO_GROUP : process->benefits && !process->benefits[v]) continue;
        nodes[of_groups ? next[problem->groups[v]]++ : count] = v;
        count++;
    }
    for (sb_node i = 0; i < count; i++) {
        const sb_node v = nodes[i];
        const double alone = process->benefits ? process->benefits[v] * process->unit : 1;
        ends[i] =
            (i ? ends[i - 1] : 0) + (of_groups ? of_groups[problem->groups[v]] / sizes[problem->groups[v]] : alone);
    }
    return (sb_roots){nodes, ends, count};
}

double sb_weight_of_roots(const sb_reverse_sets *sets)
{
    return sets->roots ? sets->roots->ends[sets->roots->count - 1] : sets->source->distribution.reversed->nodes;
}

double sb_bytes_of_sets(const sb_reverse_sets *sets)
{
    const double a_block = 256;
    return 2.0 * sizeof(sb_node) * (double)sets->entries + sizeof(uint32_t) * (double)sets->stored +
           (a_block + sets->stride) * (double)sets->block_count;
}

/* One thread's part of the drawing. */
typedef struct {
    sb_reverse_search search;
    sb_node *nodes;
    size_t room;
    uint32_t groups[SB_MOST_SETS_A_BLOCK + 1];
    uint32_t *alone;
    uint32_t *left_out;
    uint64_t stopped;
    uint64_t stored;
    uint64_t entries;
    sb_pool scratch;
    sb_pool kept;
} drawer;

/* The sets that one call draws. With `each` 0 their roots are random; otherwise set i is from the root i / each. */
typedef struct {
    uint64_t count;
    uint64_t each;
} batch;

/* Leaves only the entries that are to be stored, and counts them for each lane. */
static size_t keep_candidates(const sb_reverse_sets *sets, drawer *own, uint32_t *sizes)
{
    sb_set_entry *entries = own->search.entries;
    const uint64_t complete = ~own->search.stopped_lanes;
    const size_t count = own->search.count;
    size_t kept = 0;
    for (size_t i = 0; own->left_out && i < count; i++)
        own->left_out[entries[i].node] += complete >> entries[i].lane & 1;
    for (size_t i = 0; i < count; i++) {
        const sb_set_entry entry = entries[i];
        entries[kept] = entry;
        kept += complete >> entry.lane & (sets->candidates ? sets->candidates[entry.node] : 1);
    }
    for (size_t i = 0; i < kept; i++) sizes[entries[i].lane]++;
    return kept;
}

/* Sorts the last batch by lane onto the end of the block, and returns the block's new number of sets. */
static uint32_t store_batch(const sb_reverse_sets *sets, drawer *own, const sb_node *roots, size_t lanes,
                            uint32_t *ends, uint32_t stored)
{
    uint32_t sizes[SB_SET_LANES] = {0};
    uint32_t places[SB_SET_LANES];
    const size_t count = keep_candidates(sets, own, sizes);
    own->stopped += (uint64_t)__builtin_popcountll(own->search.stopped_lanes);
    if (!SB_RESERVE(&own->scratch, own->nodes, own->room, ends[stored] + count + 1)) return stored;
    /* The member of a set that is folded is written past the others, where it does no harm. */
    const uint32_t beyond = ends[stored] + (uint32_t)count;
    for (size_t lane = 0; lane < lanes; lane++) {
        const bool whole = sizes[lane] > sets->folds;
        places[lane] = whole ? ends[stored] : beyond;
        ends[stored + 1] = ends[stored] + sizes[lane];
        if (sets->groups) {
            own->groups[stored] = sets->groups[roots[lane]];
            if (own->search.stopped_lanes >> lane & 1)
                __atomic_fetch_add(&sets->stopped_in[own->groups[stored]], 1, __ATOMIC_RELAXED);
        }
        stored += whole;
    }
    for (size_t i = 0; i < count; i++) {
        const sb_set_entry entry = own->search.entries[i];
        own->nodes[places[entry.lane]++] = entry.node;
        if (own->alone) own->alone[entry.node] += sizes[entry.lane] == 1;
    }
    return stored;
}

/* `place` is from 0 to 1. */
static sb_node root_at(const sb_roots *roots, double place)
{
    const double weight = place * roots->ends[roots->count - 1];
    sb_node first = 0;
    for (sb_node left = roots->count; left > 1; left -= left / 2)
        first += roots->ends[first + left / 2 - 1] <= weight ? left / 2 : 0;
    return roots->nodes[first];
}

static void draw_block(const sb_reverse_sets *sets, batch wanted, uint64_t index, drawer *own)
{
    const sb_process *process = sets->source->distribution.process;
    const uint64_t place = sets->block_count + index;
    const uint64_t first = index * sets->stride;
    uint32_t ends[SB_MOST_SETS_A_BLOCK + 1];
    uint32_t stored = 0;
    ends[0] = 0;
    const uint64_t key = sb_key(process->seed, sets->purpose, sets->first_block + place);
    sb_draws_rekey(&own->search.sampler.draws, process->isa, key);
    sb_pcg strata = sb_pcg_keyed(sb_key(key, sets->purpose, 0));
    uint64_t stratum = first;
    sb_node root = wanted.each ? (sb_node)(first / wanted.each) : 0;
    uint64_t left_of_root = wanted.each ? wanted.each - first % wanted.each : 0;
    for (uint64_t left = sb_min(sets->stride, wanted.count - first); left && !own->scratch.failed;) {
        sb_node roots[SB_SET_LANES];
        const size_t lanes = sb_min(left, SB_SET_LANES);
        for (size_t lane = 0; lane < lanes; lane++) {
            if (sets->roots)
                roots[lane] = root_at(sets->roots, ((double)stratum++ + (sb_pcg_next(&strata) + 0.5) * 0x1p-32) /
                                                       (double)wanted.count);
            else roots[lane] = wanted.each ? root : sb_draw_root(&own->search);
            root += left_of_root == 1;
            left_of_root = left_of_root == 1 ? wanted.each : left_of_root - 1;
        }
        sb_draw_reverse_sets(&own->search, roots, lanes);
        stored = store_batch(sets, own, roots, lanes, ends, stored);
        left -= lanes;
    }
    if (own->scratch.failed) return;
    uint32_t *memory = SB_TAKE(&own->kept, uint32_t, (size_t)stored + 1 + ends[stored] + (sets->groups ? stored : 0));
    if (!memory) return;
    sets->blocks[place] = (sb_set_block){.count = stored, .ends = memory, .nodes = memory + stored + 1};
    memcpy(memory, ends, (stored + 1) * sizeof *ends);
    memcpy(memory + stored + 1, own->nodes, ends[stored] * sizeof *own->nodes);
    if (sets->groups)
        sets->blocks[place].groups =
            memcpy(memory + stored + 1 + ends[stored], own->groups, stored * sizeof *own->groups);
    own->stored += stored;
    own->entries += ends[stored];
}

static void merge_drawer(sb_reverse_sets *sets, drawer *own)
{
    const sb_node n = sets->source->distribution.reversed->nodes;
    own->kept.failed |= own->scratch.failed;
    for (sb_node v = 0; own->alone && v < n; v++) sets->alone[v] += own->alone[v];
    for (sb_node v = 0; own->left_out && v < n; v++) sets->left_out[v] += sets->candidates[v] ? 0 : own->left_out[v];
    sets->stopped += own->stopped;
    sets->stored += own->stored;
    sets->entries += own->entries;
    sets->work += own->search.work;
    sb_pool_adopt(&sets->pool, &own->kept);
}

static sb_status draw_batch(sb_reverse_sets *sets, batch wanted, sb_error *error)
{
    const sb_node n = sets->source->distribution.reversed->nodes;
    sb_progress *progress = sets->source->distribution.process->progress;
    const uint64_t blocks = sb_divide_up(wanted.count, sets->stride);
    if ((sets->block_count + blocks) * sets->stride > UINT32_MAX)
        return SB_REFUSE(error, "more reverse-reachable sets are needed than the limit of 2^32");
    if (sets->folds && !sets->alone) sets->alone = SB_TAKE(&sets->pool, uint64_t, n);
    if (sets->counts_left_out && !sets->left_out) sets->left_out = SB_TAKE(&sets->pool, uint64_t, n);
    if (sets->pool.failed || !SB_RESERVE(&sets->pool, sets->blocks, sets->block_room, sets->block_count + blocks))
        return SB_OUT_OF_MEMORY(error);
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size((sb_demand){
        .pieces = blocks, .nanoseconds = (double)wanted.count * sets->source->mean_work, .bytes = 48.0 * n});
#pragma omp parallel num_threads(threads)
    {
        drawer own = {.nodes = NULL};
        sb_reverse_search_start(&own.search, &sets->source->distribution, &own.scratch);
        if (sets->folds) own.alone = SB_TAKE(&own.scratch, uint32_t, n);
        if (sets->counts_left_out && sets->candidates) own.left_out = SB_TAKE(&own.scratch, uint32_t, n);
        if (!own.scratch.failed) sb_place_sentinels(&own.search, sets->sentinels, sets->sentinel_count);
#pragma omp for schedule(dynamic)
        for (uint64_t index = 0; index < blocks; index++)
            if (!own.scratch.failed && !own.kept.failed && sb_go_on(progress, (double)index / (double)blocks))
                draw_block(sets, wanted, index, &own);
#pragma omp critical(sb_keep_sets)
        merge_drawer(sets, &own);
        sb_pool_free(&own.scratch);
    }
    sets->block_count += blocks;
    sets->count += wanted.count;
    SB_TRY(sb_pool_status(&sets->pool, error));
    return sb_progress_status(progress, error);
}

static void choose_stride(sb_reverse_sets *sets)
{
    sets->stride = (uint32_t)sets->source->block_size * (sets->folds ? FOLDED_BLOCKS : 1);
}

sb_status sb_draw_sets(sb_reverse_sets *sets, double count, sb_error *error)
{
    const uint64_t size = sets->source->block_size;
    return sb_draw_exactly(sets, sb_max(1, (uint64_t)count / size) * size, error);
}

sb_status sb_draw_exactly(sb_reverse_sets *sets, uint64_t total, sb_error *error)
{
    choose_stride(sets);
    return total > sets->count ? draw_batch(sets, (batch){.count = total - sets->count}, error) : SB_OK;
}

sb_status sb_draw_from_every_root(sb_reverse_sets *sets, uint64_t each, sb_error *error)
{
    choose_stride(sets);
    return draw_batch(sets, (batch){.count = each * sets->source->distribution.reversed->nodes, .each = each}, error);
}

void sb_discard_sets(sb_reverse_sets *sets)
{
    sb_pool_free(&sets->pool);
    *sets = (sb_reverse_sets){.source = sets->source,
                              .purpose = sets->purpose,
                              .roots = sets->roots,
                              .groups = sets->groups,
                              .stopped_in = sets->stopped_in,
                              .folds = sets->folds,
                              .candidates = sets->candidates,
                              .counts_left_out = sets->counts_left_out,
                              .sentinels = sets->sentinels,
                              .sentinel_count = sets->sentinel_count,
                              .first_block = sets->first_block + sets->block_count};
}

sb_status sb_count_covered(const sb_reverse_sets *sets, const sb_node *seeds, sb_node k, uint64_t *covered,
                           sb_error *error)
{
    sb_pool pool = {0};
    /* k for the first seed, 1 for the last, and 0 for other nodes. */
    uint32_t *earliness = SB_TAKE(&pool, uint32_t, sets->source->distribution.reversed->nodes);
    uint64_t *firsts = SB_TAKE(&pool, uint64_t, (size_t)k + 1);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node i = 0; i < k; i++) {
        earliness[seeds[i]] = k - i;
        firsts[k - i] = sets->alone ? sets->alone[seeds[i]] : 0;
    }
#pragma omp parallel for schedule(dynamic, 16) num_threads(sb_team_for(sets->entries, 1))
    for (size_t index = 0; index < sets->block_count; index++) {
        const sb_set_block block = sets->blocks[index];
        for (uint32_t entry = 0, set = 0; entry < block.ends[block.count]; entry++) {
            if (!earliness[block.nodes[entry]]) continue;
            while (block.ends[set + 1] <= entry) set++;
            uint64_t best = 0;
            for (; entry < block.ends[set + 1]; entry++) best = sb_max(best, earliness[block.nodes[entry]]);
            entry--;
            __atomic_fetch_add(&firsts[best], 1, __ATOMIC_RELAXED);
        }
    }
    uint64_t sum = 0;
    for (sb_node j = 0; j < k; j++) {
        sum += firsts[k - j];
        covered[j] += sum;
    }
    return sb_pool_close(&pool, SB_OK, error);
}

double sb_upper_limit(const sb_reverse_sets *sets, double most, double delta)
{
    const double a = -log(delta);
    const double n = sb_weight_of_roots(sets);
    return fmin(n, pow(sqrt(most + a / 2) + sqrt(a / 2), 2) * n / (double)sets->count);
}

double sb_lower_limit(double nodes, double sets, double covered, double delta)
{
    const double a = -log(delta);
    const double root = fmax(0, sqrt(covered + 2 * a / 9) - sqrt(a / 2));
    return fmax(0, root * root - a / 18) * nodes / sets;
}

double sb_log_choices(double n, sb_node k)
{
    double sum = 0;
    for (sb_node i = 0; i < k; i++) sum += log((n - i) / (i + 1));
    return sum;
}
