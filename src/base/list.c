#include "base/list.h"

#include <string.h>

typedef struct {
  size_t n;
  const void *at[];
} List;

static void clear(void *value) {
  const List *list = value;
  for (size_t i = 0; i < list->n; i++)
    lz_unref(list->at[i]);
}

const void *lz_list_new(const void *first, size_t n, const void *second, size_t m) {
  List *list = lz_value_new(sizeof(List) + (n + m) * sizeof(void *), clear);
  list->n = n + m;
  if (n > 0)
    memcpy(list->at, first, n * sizeof(void *));
  if (m > 0)
    memcpy(list->at + n, second, m * sizeof(void *));
  for (size_t i = 0; i < list->n; i++)
    lz_value_ref(list->at[i]);
  return list;
}
