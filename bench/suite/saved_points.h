/* A figure's points as they were measured, kept beside its CSV for --resume. */
#ifndef BENCH_SUITE_SAVED_POINTS_H
#define BENCH_SUITE_SAVED_POINTS_H

#include "experiment/point.h"

void save_points(const char *path, uint64_t fingerprint, const point_list *points);

/* False unless the file is whole, and was saved by this version under the same fingerprint. */
bool restore_points(const char *path, uint64_t fingerprint, point_list *points);

#endif
