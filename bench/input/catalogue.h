/* The datasets that are known by name, and where they are kept. */
#ifndef BENCH_INPUT_CATALOGUE_H
#define BENCH_INPUT_CATALOGUE_H

#include "input/arguments.h"

/* The columns of datasets/catalogue.txt. */
typedef struct {
    const char *name, *group, *direction, *nodes, *edges, *url, *checksum, *credit;
    bool temporal;
} dataset;

typedef LIST_OF(dataset) dataset_list;

/* A dataset's attributes are rows of their own, named DATASET@ATTRIBUTE, with a column in place of the edges. */
dataset_list attributes_of(const dataset *entry);
/* FILE:COLUMN; or @NAME for one that the dataset's own file gives its nodes. */
const char *attribute_table(const dataset *attribute, const arguments *given);

const dataset_list *catalogue(void);

/* In any letter case; NULL if there is none. */
const dataset *find_dataset(const char *name);

const char *data_folder(const arguments *given);
const char *dataset_path(const dataset *entry, const arguments *given);

/* What to do about a dataset that is not there. */
const char *how_to_fetch(const dataset *entry, const arguments *given);
/* Its name, that it is missing, and how to fetch it. */
const char *why_missing(const dataset *entry, const arguments *given);

#endif
