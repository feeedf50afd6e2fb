/* What the benchmark's programs share. Each prints rows of one Markdown table. */
#pragma once

#include "support/support.h"

/* Wall time, in milliseconds. */
double now(void);

/* The value that `share` of `values`, which are doubles, do not exceed. It sorts them. */
double quantile(GArray *values, double share);

/* The median time of `runs` calls. */
double median_time(int runs, void (*work)(const void *data), const void *data);

void print_row(const char *work, const char *measured, const char *baseline, const char *target,
               bool is_met);
