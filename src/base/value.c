#include "base/value.h"

#include "base/deadline.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>

enum { INLINE_PARTS = 5, SMALL_BLOCK = 1024, WORK_PER_VALUE = 350 };

/* Stands in memory just before each value. */
typedef struct {
  alignas(max_align_t) atomic_int references;
  unsigned n_parts;
  GDestroyNotify clear;
  const void *parts[INLINE_PARTS];
  GPtrArray *more_parts;
} Header;

static Header *header_of(const void *value) {
  return (Header *)value - 1;
}

static void release(void *value) {
  lz_unref(value);
}

static GPtrArray *thread_pool(void) {
  static GPrivate key = G_PRIVATE_INIT((GDestroyNotify)g_ptr_array_unref);
  GPtrArray *pool = g_private_get(&key);
  if (!pool) {
    pool = g_ptr_array_new_with_free_func(release);
    g_private_set(&key, pool);
  }
  return pool;
}

void *lz_value_new(size_t size, GDestroyNotify clear) {
  /* The extra byte ends strings, and keeps a pointer to an empty array inside its block. */
  const size_t bytes = sizeof(Header) + size + 1;
  /* calloc() passes by the C library's cache of small blocks, which malloc() uses. */
  Header *header = bytes < SMALL_BLOCK ? memset(g_malloc(bytes), 0, bytes) : g_malloc0(bytes);
  atomic_init(&header->references, 1);
  header->clear = clear;
  lz_meter.work += WORK_PER_VALUE; /* this stands for all symbolic calculation */
  g_ptr_array_add(thread_pool(), header + 1);
  return header + 1;
}

void *lz_value_ref(const void *value) {
  if (value)
    atomic_fetch_add(&header_of(value)->references, 1);
  return (void *)value;
}

void lz_unref(const void *value) {
  if (!value || atomic_fetch_sub(&header_of(value)->references, 1) > 1)
    return;
  Header *header = header_of(value);
  if (header->clear)
    header->clear(header + 1);
  for (unsigned i = 0; i < header->n_parts; i++)
    lz_unref(header->parts[i]);
  if (header->more_parts)
    g_ptr_array_unref(header->more_parts);
  g_free(header);
}

void *lz_value_hold(void *owner, const void *part) {
  if (!part)
    return NULL;
  Header *header = header_of(owner);
  if (header->n_parts < INLINE_PARTS) {
    header->parts[header->n_parts++] = lz_value_ref(part);
  } else {
    if (!header->more_parts)
      header->more_parts = g_ptr_array_new_with_free_func(release);
    g_ptr_array_add(header->more_parts, lz_value_ref(part));
  }
  return (void *)part;
}

void *lz_value_pooled(const void *value) {
  if (value)
    g_ptr_array_add(thread_pool(), lz_value_ref(value));
  return (void *)value;
}

LzPool lz_pool_open(void) {
  return (LzPool){thread_pool()->len};
}

void lz_pool_close(const LzPool *pool) {
  GPtrArray *values = thread_pool();
  /* Newest first, so that freeing a long chain does not recurse along it. */
  while (values->len > pool->mark)
    g_ptr_array_remove_index(values, values->len - 1);
}

void *lz_pool_keep(LzPool *pool, const void *value) {
  void *kept = lz_value_ref(value);
  lz_pool_close(pool);
  g_ptr_array_add(thread_pool(), kept);
  pool->mark++;
  return kept;
}

const char *lz_text_finish(GString *text) {
  char *copy = lz_value_new(text->len, NULL);
  memcpy(copy, text->str, text->len);
  g_string_free(text, TRUE);
  return copy;
}

const char *lz_text(const char *format, ...) {
  GString *text = g_string_new(NULL);
  va_list arguments;
  va_start(arguments, format);
  g_string_vprintf(text, format, arguments);
  va_end(arguments);
  return lz_text_finish(text);
}
