/* Immutable lists of values. A list is itself a value, and keeps its items alive. */
#pragma once

#include "base/value.h"

/* The list of the `n` items of `first`, then the `m` items of `second`. */
const void *lz_list_new(const void *first, size_t n, const void *second, size_t m);

/* Declares the type `List` of `Item`s, and its constructors. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types */
#define LZ_DECLARE_LIST(List, prefix, Item)                                                        \
  typedef struct List {                                                                            \
    size_t n;                                                                                      \
    const Item *at[];                                                                              \
  } List;                                                                                          \
  G_GNUC_UNUSED static inline const List *prefix##_new(const Item *const *items, size_t n) {       \
    return lz_list_new(items, n, NULL, 0);                                                         \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_empty(void) {                                   \
    return lz_list_new(NULL, 0, NULL, 0);                                                          \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_of(const Item *item) {                          \
    return lz_list_new(&item, 1, NULL, 0);                                                         \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_from(const GPtrArray *items) {                  \
    return lz_list_new(items->pdata, items->len, NULL, 0);                                         \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_add(const List *list, const Item *item) {       \
    return lz_list_new(list->at, list->n, &item, 1);                                               \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_join(const List *a, const List *b) {            \
    return lz_list_new(a->at, a->n, b->at, b->n);                                                  \
  }                                                                                                \
  G_GNUC_UNUSED static inline const List *prefix##_remove(const List *list, size_t i) {            \
    return lz_list_new(list->at, i, list->at + i + 1, list->n - i - 1);                            \
  }

/* Loops over anything with the fields `n` and `at`. `list` is evaluated once. */
#define LZ_EACH(item, list)                                                                        \
  for (__typeof__(&*(list)) item##_list = (list); item##_list; item##_list = NULL)                 \
    for (__typeof__((void)0, item##_list->at[0]) item, *item##_next = (void *)item##_list->at;     \
         item##_next < item##_list->at + item##_list->n && (item = *item##_next, true);            \
         item##_next++)
/* NOLINTEND(bugprone-macro-parentheses) */

LZ_DECLARE_LIST(LzTexts, lz_texts, char)
