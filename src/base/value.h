/* Immutable, reference-counted values, and the pools that own new ones.
 *
 * A function that makes a value returns it *pooled*: it lives until the innermost LZ_POOL of the
 * calling thread ends. So expressions nest freely and no error path has anything to free. To keep
 * a value for longer, take a reference with lz_ref(), or let another value hold it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A zeroed, pooled value. `clear` may be NULL; it frees whatever is not held with LZ_HOLD. */
void *lz_value_new(size_t size, GDestroyNotify clear);
#define LZ_NEW(Type) ((Type *)lz_value_new(sizeof(Type), NULL))
#define LZ_ARRAY(Type, n) ((Type *)lz_value_new(sizeof(Type) * (size_t)(n), NULL))

/* These accept NULL. References are atomic, so finished values may cross threads. */
void *lz_value_ref(const void *value);
void lz_unref(const void *value);
#define lz_ref(value) ((__typeof__(value))lz_value_ref(value))

/* Makes `owner`, which is still being built, keep `part` alive. Returns `part`. */
void *lz_value_hold(void *owner, const void *part);
#define LZ_HOLD(owner, part) ((__typeof__(part))lz_value_hold(owner, part))

/* Replaces the reference in the variable `slot` with one to `value`. */
#define LZ_SET(slot, value)                                                                        \
  do {                                                                                             \
    const void *const lz_previous = (slot);                                                        \
    (slot) = lz_value_ref(value);                                                                  \
    lz_unref(lz_previous);                                                                         \
  } while (0)

/* Adds a reference that the innermost pool owns. */
void *lz_value_pooled(const void *value);
#define lz_pooled(value) ((__typeof__(value))lz_value_pooled(value))

typedef struct {
  guint mark;
} LzPool;

LzPool lz_pool_open(void);
void lz_pool_close(const LzPool *pool);
void *lz_pool_keep(LzPool *pool, const void *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LzPool, lz_pool_close)

/* Releases, at the end of the block, every value that was made in it. */
#define LZ_POOL g_auto(LzPool) lz_pool G_GNUC_UNUSED = lz_pool_open()
/* Releases them now, except `value`, which passes to the enclosing pool. For `return`. */
#define LZ_KEEP(value) ((__typeof__(value))lz_pool_keep(&lz_pool, value))

/* A pooled string. */
const char *lz_text(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Frees `text`, and returns its content as a pooled string. */
const char *lz_text_finish(GString *text);
