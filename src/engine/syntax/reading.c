#include "engine/syntax/reading.h"

enum { ALLOWANCE_PER_BYTE = 40 };

/* The operands are compared by address. The part that is made of them keeps them alive. */
typedef struct {
  int kind; /* an LzTermKind, or for a comparison -1 less its LzRelation */
  const void *left, *right;
} Key;

static guint hash(const void *data) {
  const Key *key = data;
  return (g_direct_hash(key->left) * 31 + g_direct_hash(key->right)) * 31 + (guint)key->kind;
}

static gboolean equal(const void *first, const void *second) {
  const Key *a = first, *b = second;
  return a->kind == b->kind && a->left == b->left && a->right == b->right;
}

static void clear(void *value) {
  const LzReading *reading = value;
  g_hash_table_unref(reading->numbers);
  g_hash_table_unref(reading->parts);
}

LzReading *lz_reading_new(size_t bytes) {
  LzReading *reading = lz_value_new(sizeof(LzReading), clear);
  *reading =
      (LzReading){LZ_FORMULA_ALLOWANCE + ALLOWANCE_PER_BYTE * (gint64)bytes,
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)lz_unref),
                  g_hash_table_new_full(hash, equal, g_free, (GDestroyNotify)lz_unref)};
  return reading;
}

/* A part past a limit drops its operands, so their addresses could be used again. */
static const void *keep(LzReading *reading, const Key *key, const void *part, LzFlaw flaw) {
  if (!flaw)
    g_hash_table_insert(reading->parts, g_memdup2(key, sizeof *key), lz_value_ref(part));
  return part;
}

const LzTerm *lz_reading_number(LzReading *reading, LzToken token) {
  const char *text = lz_token_text(token);
  const LzTerm *term = g_hash_table_lookup(reading->numbers, text);
  if (term)
    return lz_pooled(term);
  term = lz_token_number(token);
  g_hash_table_insert(reading->numbers, g_strdup(text), lz_value_ref(term));
  return term;
}

const LzTerm *lz_reading_var(LzReading *reading, LzName name) {
  const Key key = {LZ_TERM_VARIABLE, name};
  const LzTerm *known = g_hash_table_lookup(reading->parts, &key);
  return known ? lz_pooled(known) : keep(reading, &key, lz_term_var(name), LZ_FLAWLESS);
}

const LzTerm *lz_reading_term(LzReading *reading, LzTermKind kind, const LzTerm *left,
                              const LzTerm *right) {
  const Key key = {(int)kind, left, right};
  const LzTerm *term = g_hash_table_lookup(reading->parts, &key);
  if (term)
    return lz_pooled(term);
  term = lz_term_new(kind, left, right);
  return keep(reading, &key, term, term->flaw);
}

const LzFormula *lz_reading_compare(LzReading *reading, const LzTerm *lhs, LzRelation relation,
                                    const LzTerm *rhs) {
  const Key key = {-1 - (int)relation, lhs, rhs};
  const LzFormula *formula = g_hash_table_lookup(reading->parts, &key);
  if (formula)
    return lz_pooled(formula);
  formula = lz_compare(lhs, relation, rhs);
  return keep(reading, &key, formula, formula->flaw);
}
