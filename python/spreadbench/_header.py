"""spreadbench.h for ctypes. The tests hold each struct against the compiler's."""
from __future__ import annotations

from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    c_bool,
    c_char,
    c_char_p,
    c_double,
    c_int,
    c_size_t,
    c_uint,
    c_uint32,
    c_uint64,
    c_void_p,
    sizeof,
)
from typing import Any

OK, BAD_INPUT, NO_MEMORY, IO_ERROR, CANCELLED = range(5)
AS_DECLARED, UNDIRECTED, DIRECTED = range(3)
P_UNIFORM, P_WC, P_TRIVALENCY, P_FILE = range(4)
PREFIXES_AUTO, PREFIXES_YES, PREFIXES_NO = range(3)
UNDIRECTED_ONLY, USES_P, USES_MODEL, FROM_FILE, FIXED_SCORES = 1, 2, 4, 64, 128
NO_STEP_LIMIT = RANDOM_START = 2**32 - 1
AS_NUMBERS, AS_PROBABILITIES, AS_COUNTS, AS_CLIPPED_COUNTS, AS_SHARES, AS_TARGET, AS_LIMITS = range(7)
SEEDS, REMOVALS, BLOCKED_NODES, BLOCKED_EDGES = range(4)
BY_COUNT, BY_BUDGET, BY_REACH, WHOLE_LISTS = range(4)
NODE_COSTS, NODE_BENEFITS, NODE_GROUPS, NODE_CANDIDATES, NODE_SOURCES = range(5)
NO_NODE = NO_GROUP = 2**32 - 1
BY_RATES = 4
MAX_LISTS, PATIENCE = 1000, 0.5


def _fields(*groups: tuple[Any, str]) -> list[tuple[str, Any]]:
    return [(name, kind) for kind, names in groups for name in names.split()]


class Sized(Structure):
    """A struct that begins with its size."""

    def __init__(self, **values: object) -> None:
        super().__init__(size=sizeof(self), **values)


class sb_error(Structure):
    _fields_ = _fields((c_char * 768, "message"))


class sb_read_options(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_int, "direction"),
        (c_bool, "weights largest_component drop_isolated reverse"),
        (c_char_p, "format header columns encoding member comments missing zeros"),
        (c_bool, "rates"),
        (c_char_p, "bipartite"),
        (c_bool, "temporal aggregate"),
        (c_char_p, "time window from until drop_quiet shuffle learn repeat"),
        (c_uint64, "seed"),
    )


class sb_edge_arrays(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_uint32, "nodes"),
        (c_void_p, "edges probabilities"),
        (c_size_t, "count"),
        (c_int, "direction"),
        (c_void_p, "numbers"),
        (c_char_p, "names"),
        (c_void_p, "times ends"),
        (c_double, "window first_time last_time"),
    )


class sb_load_report(Structure):
    _fields_ = _fields(
        (c_char_p, "format"),
        (c_uint64, "loops repeats nodes_cut edges_cut"),
        (c_char * 768, "notes"),
        (c_char * 2048, "warnings"),
        (c_uint32 * 3, "columns"),
        (c_bool, "rates"),
        (c_double, "window first_time"),
        (c_uint32 * 2, "time_columns"),
    )


class sb_hooks(Sized):
    _fields_ = _fields((c_size_t, "size"), (c_void_p, "progress context cluster"))


class sb_watch(Structure):
    _fields_ = _fields((c_double, "done"), (c_bool, "cancel"))


class sb_config(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_int, "model probabilities"),
        (c_double, "p q lambda theta steps"),
        (c_uint64, "runs"),
        (c_double, "precision"),
        (c_uint64, "seed memory"),
        (c_char_p, "isa kernel"),
        (c_void_p, "hooks problem"),
        (c_uint32, "start"),
        (c_double, "period"),
    )


class sb_problem(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_int, "chosen"),
        (c_void_p, "costs benefits groups"),
        (c_uint32, "group_count"),
        (c_void_p, "candidates"),
        (c_int, "limit"),
        (POINTER(c_double), "limits"),
        (c_size_t, "limit_count"),
        (c_uint32, "target"),
        (c_void_p, "sources"),
        (c_uint32, "random_sources"),
    )


class sb_node_facts(Structure):
    _fields_ = _fields(
        (POINTER(c_double), "values"),
        (POINTER(c_uint32), "groups"),
        (c_uint32, "group_count"),
        (POINTER(c_char_p), "group_names"),
        (POINTER(c_bool), "members"),
        (c_uint32, "random_sources"),
        (c_char_p, "note"),
    )


class sb_edge(Structure):
    _fields_ = _fields((c_uint32, "from to"))


class sb_values(Structure):
    _fields_ = _fields((c_size_t, "count"), (POINTER(c_double), "values percents"))


class sb_model_info(Structure):
    _fields_ = _fields((c_char_p, "name summary"), (c_void_p, "parameters"), (c_uint, "traits"))


class sb_method_info(Structure):
    # A parameter's struct begins with its name, which is all that is read of it.
    _fields_ = _fields((c_char_p, "name summary"), (c_uint, "traits"), (POINTER(POINTER(c_char_p)), "parameters"))


class sb_column_info(Structure):
    _fields_ = _fields((c_char_p, "table name summary"), (c_bool, "optional"))


class sb_statistics(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_double, "nodes edges mean_degree max_degree transitivity mean_clustering assortativity"),
        (c_double, "max_coreness threshold heterogeneity diameter mean_path critical contacts steps"),
    )


class sb_method(Structure):
    _fields_ = _fields((c_char_p, "name"), (c_void_p, "select context"))


class sb_spread(Structure):
    _fields_ = _fields((c_double, "mean standard_error"), (c_uint64, "runs"))


class sb_seed_lists(Structure):
    _fields_ = _fields(
        (c_uint32, "k count"),
        (POINTER(c_uint32), "seeds"),
        (c_bool, "random fresh"),
        (POINTER(c_double), "seconds seconds_errors"),
        (c_char_p, "note"),
        (c_bool, "doubtful by_size"),
        (c_char_p, "prefix_note"),
        (c_bool, "of_edges"),
    )


class sb_list_options(Sized):
    _fields_ = _fields((c_size_t, "size"), (c_uint32, "lists"), (c_double, "patience"), (c_int, "prefixes"))


class sb_question(Structure):
    _fields_ = _fields(
        (c_void_p, "graph"),
        (c_uint32, "k"),
        (c_void_p, "settings"),
        (c_uint64, "seed"),
        (POINTER(c_uint32), "seeds"),
        (c_double, "seconds"),
        (c_void_p, "config"),
        (c_uint32, "room"),
    )


AnswerFunction = CFUNCTYPE(c_int, POINTER(sb_question), c_void_p, c_void_p)


RescoreFunction = CFUNCTYPE(c_int, c_void_p, POINTER(c_uint32), POINTER(c_double), c_void_p, c_void_p)


class sb_dismantling(Structure):
    _fields_ = _fields(
        (c_uint32, "nodes target size"),
        (c_double, "robustness"),
        (POINTER(c_uint32), "order largest"),
        (c_double, "seconds"),
        (c_char_p, "note"),
        (c_bool, "doubtful"),
    )


class sb_dismantle_options(Sized):
    _fields_ = _fields((c_size_t, "size"), (c_uint32, "target"), (c_bool, "reinsert"), (c_uint32, "list"))


class sb_spreads(Structure):
    _fields_ = _fields(
        (c_size_t, "methods columns"),
        (c_char_p, "kernel"),
        (c_double, "seconds"),
        (c_uint64, "runs"),
        (c_double, "widest_interval runs_needed"),
        (c_uint64, "digest"),
        (POINTER(c_uint32), "steps"),
    )


class sb_score_options(Sized):
    _fields_ = _fields((c_size_t, "size"), (c_bool, "curve"))


class sb_certificate(Structure):
    _fields_ = _fields(
        (POINTER(c_double), "bounds ratios"),
        (c_uint64, "sets"),
        (c_bool, "short_of_memory"),
        (POINTER(c_double), "lower_bounds least_share_bounds"),
    )


class sb_outcome(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_double, "k cost k_low k_high mean standard_error total gap_to_best gap_error"),
        (c_double, "select_seconds select_seconds_error saved saved_error worst_share worst_share_error share_gap"),
        (c_uint32, "worst_group"),
        (c_uint64, "runs"),
    )


class sb_certify_options(Sized):
    _fields_ = _fields((c_size_t, "size"), (c_double, "delta effort"))


class sb_evaluator(Structure):
    _fields_ = _fields((c_uint64, "worlds stored_worlds bytes"))


class sb_influence(Structure):
    _fields_ = _fields(
        (c_uint32, "nodes"),
        (c_size_t, "columns"),
        (POINTER(c_double), "means standard_errors"),
        (c_uint64, "runs"),
        (c_double, "seconds widest_interval runs_needed"),
    )


class sb_influence_options(Sized):
    _fields_ = _fields((c_size_t, "size"), (POINTER(c_double), "p"), (c_size_t, "p_count"), (c_bool, "for_ranking"))


class sb_node_scores(Structure):
    _fields_ = _fields(
        (POINTER(c_double), "scores"),
        (c_bool, "by_order"),
        (c_double, "seconds"),
        (c_char_p, "note"),
        (c_bool, "doubtful"),
    )


class sb_ranking(Sized):
    _fields_ = _fields(
        (c_size_t, "size"),
        (c_double, "tau_a tau_b tau_standard_error tau_ceiling monotonicity imprecision top_overlap"),
    )


# Each function's result, and its arguments: a pointer, a string, a node, a size, a double, an int, a bool or an edge.
ARGUMENTS = dict(zip("psnzdibe", (c_void_p, c_char_p, c_uint32, c_size_t, c_double, c_int, c_bool, sb_edge)))
FUNCTIONS: dict[str, tuple[Any, str]] = {
    "omp_get_max_threads": (c_int, ""),
    "omp_get_num_procs": (c_int, ""),
    "omp_get_num_places": (c_int, ""),
    "omp_get_place_num": (c_int, ""),
    "omp_get_place_num_procs": (c_int, "i"),
    "omp_get_place_proc_ids": (None, "ip"),
    "omp_set_num_threads": (None, "i"),
    "sb_error_errno": (c_int, "p"),
    "sb_version": (c_char_p, ""),
    "sb_generator_at": (c_char_p, "z"),
    "sb_graph_read": (c_int, "sppp"),
    "sb_graph_draw": (c_int, "sppp"),
    "sb_graph_from_arrays": (c_int, "pppp"),
    "sb_graph_copy_edges": (None, "ppp"),
    "sb_graph_steps": (c_uint32, "p"),
    "sb_graph_contacts": (c_uint64, "p"),
    "sb_graph_copy_contacts": (None, "ppp"),
    "sb_graph_past": (c_void_p, "p"),
    "sb_usual_model": (c_int, "p"),
    "sb_graph_free": (None, "p"),
    "sb_graph_nodes": (c_uint32, "p"),
    "sb_graph_edges": (c_uint64, "p"),
    "sb_graph_directed": (c_bool, "p"),
    "sb_graph_label": (c_char_p, "pn"),
    "sb_graph_probabilities": (c_void_p, "pn"),
    "sb_graph_parse": (c_int, "szppp"),
    "sb_graph_report": (POINTER(sb_load_report), "p"),
    "sb_graph_statistics_with": (c_int, "pbppp"),
    "sb_config_start": (None, "pz"),
    "sb_config_set": (c_int, "ppssp"),
    "sb_config_check": (c_int, "pp"),
    "sb_config_resolve": (c_int, "pppp"),
    "sb_setting_at": (c_char_p, "z"),
    "sb_setting_is_used": (c_bool, "sspp"),
    "sb_values_read": (c_int, "isspppp"),
    "sb_values_free": (None, "p"),
    "sb_method_check": (c_int, "sppp"),
    "sb_method_name_is_reserved": (c_bool, "s"),
    "sb_usual_threads": (c_int, ""),
    "sb_model_at": (POINTER(sb_model_info), "z"),
    "sb_column_at": (POINTER(sb_column_info), "z"),
    "sb_method_at": (POINTER(sb_method_info), "z"),
    "sb_method_find": (c_int, "spp"),
    "sb_seed_lists_select_with": (c_int, "ppnpppp"),
    "sb_seed_lists_ask_with": (c_int, "ppppzpppp"),
    "sb_seed_lists_free": (None, "p"),
    "sb_score_with": (c_int, "ppzpzpppp"),
    "sb_outcome_of": (None, "pzzp"),
    "sb_group_spread": (sb_spread, "pzzn"),
    "sb_node_facts_read": (c_int, "ispppp"),
    "sb_node_facts_free": (None, "p"),
    "sb_graph_find_edge": (c_bool, "pep"),
    "sb_graph_edge": (sb_edge, "pn"),
    "sb_blocked_lists_of": (c_int, "pipnpp"),
    "sb_seeds_within": (c_int, "pnpdppp"),
    "sb_certify_check": (c_int, "ppp"),
    "sb_evaluate_shares": (c_int, "ppnpp"),
    "sb_evaluator_block": (c_int, "pppp"),
    "sb_spreads_free": (None, "p"),
    "sb_certify": (c_int, "pppp"),
    "sb_evaluator_make_with": (c_int, "pppp"),
    "sb_evaluate": (c_int, "pppzpp"),
    "sb_evaluate_gains": (c_int, "ppnpp"),
    "sb_evaluator_free": (None, "p"),
    "sb_measure_influence_with": (c_int, "ppppp"),
    "sb_influence_free": (None, "p"),
    "sb_score_nodes_with": (c_int, "ppppp"),
    "sb_node_scores_free": (None, "p"),
    "sb_method_is_random": (c_bool, "sp"),
    "sb_error_of_mean": (c_double, "pz"),
    "sb_dismantle_with": (c_int, "pppppp"),
    "sb_seeds_of": (c_void_p, "pnn"),
    "sb_watch_progress": (c_bool, "pd"),
    "sb_dismantle_order": (c_int, "ppnppp"),
    "sb_dismantling_free": (None, "p"),
    "sb_dismantling_bound_with": (c_int, "ppppp"),
    "sb_select_adaptively": (c_int, "psppnpp"),
    "sb_rank": (c_int, "pzpdpp"),
}
