#include "bench/figures.h"

#include <stdio.h>

double now(void) {
  return (double)g_get_monotonic_time() / 1e3;
}

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double quantile(GArray *values, double share) {
  g_assert_cmpuint(values->len, >, 0);
  g_array_sort(values, by_size);
  return g_array_index(values, double, MIN((guint)(share * values->len), values->len - 1));
}

double median_time(int runs, void (*work)(const void *data), const void *data) {
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  for (int i = 0; i < runs; i++) {
    LZ_POOL;
    const double began = now();
    work(data);
    g_array_append_vals(times, &(const double){now() - began}, 1);
  }
  return quantile(times, 0.5);
}

void print_row(const char *work, const char *measured, const char *baseline, const char *target,
               bool is_met) {
  printf("| %s | %s | %s | %s | %s |\n", work, measured, baseline, target,
         !*target ? ""
         : is_met ? "met"
                  : "**missed**");
  (void)fflush(stdout);
}
