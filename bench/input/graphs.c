#include "input/graphs.h"

#include "base/numbers.h"
#include "input/values.h"
#include "read/user_text.h"
#include "support/files.h"

#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>

static graph_list loaded;

const graph_list *loaded_graphs(void) { return &loaded; }

static bool is_file(const char *source) { return same(source, "-") || (file_exists(source) && !is_folder(source)); }

const dataset *missing_dataset(const char *source, const arguments *given)
{
    const dataset *entry = is_file(source) ? NULL : find_dataset(source);
    return entry && !file_exists(dataset_path(entry, given)) ? entry : NULL;
}

static bool is_generator(const char *source)
{
    for (size_t i = 0; sb_generator_at(i); i++)
        if (sb_span_equal((sb_span){source, strcspn(source, ":")}, sb_span_of(sb_generator_at(i)))) return true;
    return false;
}

static void release_graph(const void *graph) { sb_graph_free((sb_graph *)graph); }
static void release_lists(const void *lists) { sb_seed_lists_free(lists); }

const sb_seed_lists *keep_lists(const sb_seed_lists *lists)
{
    release_at_end(release_lists, lists);
    return lists;
}

/* A bare name that is no file was probably meant for the catalogue or a generator. */
static void refuse_if_mistyped(const char *source)
{
    if (file_exists(source) || same(source, "-") || strpbrk(copy_span((sb_span){source, strcspn(source, ":")}), "./"))
        return;
    text_list names = {0};
    for (size_t i = 0; i < catalogue()->count; i++) PUSH(&names, catalogue()->items[i].name);
    for (size_t i = 0; sb_generator_at(i); i++) PUSH(&names, sb_generator_at(i));
    PUSH(&names, NULL);
    REFUSE("'%s' is not a file, a dataset or a generator%s", source,
           hint_for((sb_span){source, strcspn(source, ":")}, names.items));
}

static void warn_of_other_counts(const dataset *entry, const sb_graph *graph)
{
    const uint64_t nodes = sb_graph_nodes(graph) + sb_graph_report(graph)->nodes_cut;
    const uint64_t edges = sb_graph_edges(graph) + sb_graph_report(graph)->edges_cut;
    const text_list published = split_text(entry->edges, '/');
    bool agree = sb_graph_directed(graph) != same(entry->direction, "directed"); /* then edges are counted otherwise */
    for (size_t i = 0; i < published.count; i++) {
        const uint64_t count = strtoull(published.items[i], NULL, 10);
        agree |= count == edges || count == edges + sb_graph_report(graph)->loops;
    }
    if (!agree || nodes != strtoull(entry->nodes, NULL, 10))
        tell_doubt("%s should have %s nodes and %s edges, but this copy has %" PRIu64 " and %" PRIu64, entry->name,
                   entry->nodes, entry->edges, nodes, edges);
}

static void describe(const loaded_graph *source, double seconds)
{
    const sb_graph *graph = source->graph;
    const sb_load_report *origin = sb_graph_report(graph);
    buffer line = {0};
    add(&line, "%s: %" PRIu32 " nodes, %" PRIu64 " %s (%s, %s, %.3f s)", source->name, sb_graph_nodes(graph),
        sb_graph_edges(graph), sb_graph_directed(graph) ? "arcs" : "edges",
        sb_graph_directed(graph) ? "directed" : "undirected", origin->format, seconds);
    if (sb_graph_steps(graph))
        add(&line, "; %" PRIu64 " contacts in %" PRIu32 " steps of %g", sb_graph_contacts(graph), sb_graph_steps(graph),
            origin->window);
    if (sb_graph_past(graph) != graph)
        add(&line, ", after %" PRIu64 " in %" PRIu32 " steps that methods see", sb_graph_contacts(sb_graph_past(graph)),
            sb_graph_steps(sb_graph_past(graph)));
    if (origin->window > 0 && !sb_graph_steps(graph)) add(&line, "; the aggregate of its contacts");
    if (origin->loops || origin->repeats)
        add(&line, "; dropped %" PRIu64 " self-loops and %" PRIu64 " repeats", origin->loops, origin->repeats);
    if (origin->nodes_cut)
        add(&line, "; left out %" PRIu64 " nodes and %" PRIu64 " edges", origin->nodes_cut, origin->edges_cut);
    if (*origin->notes) add(&line, "; %s", origin->notes);
    tell("%s", line.items);
    const text_list warnings = split_text(origin->warnings, '\n');
    for (size_t i = 0; i < warnings.count; i++) tell_doubt("%s: %s", source->name, warnings.items[i]);
}

static const char *key_of(const char *source, const sb_read_options *options)
{
    const char *const texts[] = {options->format,    options->header,     options->columns, options->encoding,
                                 options->member,    options->comments,   options->missing, options->zeros,
                                 options->bipartite, options->time,       options->window,  options->from,
                                 options->until,     options->drop_quiet, options->shuffle, options->learn,
                                 options->repeat};
    buffer key = {0};
    add(&key, "%s\n%d%d%d%d%d", source, options->reverse, options->direction, options->weights + options->rates,
        options->largest_component, options->drop_isolated);
    add(&key, "%d%d %" PRIu64, options->temporal, options->aggregate, options->shuffle ? options->seed : 0);
    for (size_t i = 0; i < SB_COUNT(texts); i++) add(&key, "\n%s", texts[i] ? texts[i] : "");
    return key.items;
}

/* A dataset is damaged if it cannot be read even with no options. Otherwise the fault is in those. */
static bool is_damaged(const char *path)
{
    sb_graph *graph;
    const sb_status status = sb_graph_read(path, NULL, &graph, NULL);
    sb_graph_free(graph);
    return status == SB_BAD_INPUT || status == SB_IO_ERROR;
}

loaded_graph *load_graph(const char *source, sb_read_options options, const arguments *given)
{
    const char *damage;
    loaded_graph *result = load_unless_damaged(source, options, given, &damage);
    if (!result) REFUSE("%s", damage);
    return result;
}

loaded_graph *load_unless_damaged(const char *source, sb_read_options options, const arguments *given,
                                  const char **damage)
{
    const dataset *entry = is_file(source) ? NULL : find_dataset(source);
    options.size = sizeof options;
    const bool generated = !is_file(source) && is_generator(source);
    if (missing_dataset(source, given) && entry)
        REFUSE("the dataset %s is not in %s; %s", entry->name, data_folder(given), how_to_fetch(entry, given));
    if (!entry && !generated) refuse_if_mistyped(source);
    if (entry && options.direction == SB_AS_DECLARED)
        options.direction = same(entry->direction, "directed") ? SB_DIRECTED : SB_UNDIRECTED;
    options.temporal |= entry && entry->temporal;
    if (options.shuffle && !same(options.shuffle, "reverse")) use_option("--seed");
    const char *path = entry ? dataset_path(entry, given) : source;
    const char *key = key_of(path, &options);
    for (size_t i = 0; i < loaded.count; i++)
        if (same(loaded.items[i]->key, key)) return loaded.items[i];

    const double began = omp_get_wtime();
    sb_graph *graph;
    const sb_status status =
        generated ? sb_graph_draw(source, &options, &graph, &failure) : sb_graph_read(path, &options, &graph, &failure);
    if (entry && status != SB_OK && status != SB_NO_MEMORY && is_damaged(path)) {
        *damage = format_text("%s cannot be read (%s); delete it, and %s", entry->name, failure.message,
                              how_to_fetch(entry, given));
        return NULL;
    }
    check(status);
    release_at_end(release_graph, graph);
    loaded_graph *result = NEW(loaded_graph, 1);
    *result = (loaded_graph){.graph = graph,
                             .name = entry ? entry->name : base_name(sb_path_name(source)),
                             .path = generated || same(source, "-") ? NULL : path,
                             .key = key,
                             .entry = entry,
                             .digest = 0};
    PUSH(&loaded, result);
    describe(result, omp_get_wtime() - began);
    if (entry && !options.from && !options.until && !options.drop_quiet) warn_of_other_counts(entry, graph);
    return result;
}

sb_read_options read_options_from(const arguments *given, bool weights)
{
    if (option(given, "--directed") && option(given, "--undirected"))
        REFUSE("give --directed or --undirected, not both");
    sb_direction direction = option(given, "--directed") ? SB_DIRECTED : SB_AS_DECLARED;
    /* Dismantling is defined on the undirected view. */
    if (option(given, "--undirected") || given->families & FOR_DISMANTLE) direction = SB_UNDIRECTED;
    return (sb_read_options){.direction = direction,
                             .weights = weights,
                             .largest_component = option(given, "--lcc") != NULL,
                             .drop_isolated = option(given, "--drop-isolated") != NULL,
                             .format = option(given, "--input-format"),
                             .header = option(given, "--header"),
                             .columns = option(given, "--columns"),
                             .encoding = option(given, "--encoding"),
                             .member = option(given, "--member"),
                             .reverse = option(given, "--reverse") != NULL,
                             .comments = option(given, "--comments"),
                             .missing = option(given, "--missing"),
                             .zeros = option(given, "--zeros"),
                             .bipartite = option(given, "--bipartite") ? "yes" : NULL,
                             .temporal = option(given, "--temporal") != NULL,
                             .aggregate = option(given, "--aggregate") != NULL,
                             .time = option(given, "--time"),
                             .window = option(given, "--window"),
                             .from = option(given, "--from"),
                             .until = option(given, "--until"),
                             .drop_quiet = option(given, "--drop-quiet"),
                             .shuffle = option(given, "--shuffle"),
                             .learn = option(given, "--learn"),
                             .repeat = option(given, "--repeat"),
                             .seed = settings_from(given, NULL).seed};
}

const char *short_name(const text_list *paths, size_t index)
{
    for (size_t i = 0; i < paths->count; i++)
        if (i != index && same(base_name(paths->items[i]), base_name(paths->items[index]))) return paths->items[index];
    return base_name(paths->items[index]);
}

loaded_graph *load_operand(const arguments *given, size_t index, const sb_config *settings)
{
    sb_read_options options = read_options_from(given, settings->probabilities == SB_P_FILE);
    options.rates = options.weights && sb_model_has(settings, SB_BY_RATES);
    return load_graph(given->operands.items[index], options, given);
}

uint64_t loaded_digest(loaded_graph *source)
{
    if (!source->digest) source->digest = sb_graph_digest(source->graph);
    return source->digest;
}
