#include "base/vars.h"

#include <stdlib.h>
#include <string.h>

/* g_intern_string() leaks its table each time that grows, which would hide real leaks. */
LzName lz_name(const char *text) {
  static GMutex lock;
  static GStringChunk *names;
  if (!text)
    return NULL;
  g_mutex_lock(&lock);
  names = names ? names : g_string_chunk_new(4096);
  const LzName name = g_string_chunk_insert_const(names, text);
  g_mutex_unlock(&lock);
  return name;
}

static LzVars *with_room(size_t n) {
  return lz_value_new(sizeof(LzVars) + n * sizeof(LzName), NULL);
}

static int compare(const void *a, const void *b) {
  return strcmp(*(const LzName *)a, *(const LzName *)b);
}

const LzVars *lz_vars_empty(void) {
  return with_room(0);
}

const LzVars *lz_vars_of(LzName name) {
  return lz_vars_new(&name, 1);
}

const LzVars *lz_vars_new(const LzName *names, size_t n) {
  LzVars *vars = with_room(n);
  for (size_t i = 0; i < n; i++)
    vars->at[i] = names[i];
  qsort(vars->at, n, sizeof(LzName), compare);
  for (size_t i = 0; i < n; i++)
    if (vars->n == 0 || vars->at[vars->n - 1] != vars->at[i])
      vars->at[vars->n++] = vars->at[i];
  return vars;
}

const LzVars *lz_vars_add(const LzVars *vars, LzName name) {
  return lz_vars_union(vars, lz_vars_of(name));
}

const LzVars *lz_vars_union(const LzVars *a, const LzVars *b) {
  if (lz_vars_within(b, a))
    return a;
  if (lz_vars_within(a, b))
    return b;
  LzVars *both = with_room(a->n + b->n);
  size_t i = 0, j = 0;
  while (i < a->n || j < b->n) {
    const int order = i == a->n ? 1 : j == b->n ? -1 : strcmp(a->at[i], b->at[j]);
    both->at[both->n++] = order <= 0 ? a->at[i] : b->at[j];
    i += order <= 0;
    j += order >= 0;
  }
  return both;
}

const LzVars *lz_vars_minus(const LzVars *a, const LzVars *b) {
  LzVars *rest = with_room(a->n);
  LZ_EACH (name, a)
    if (!lz_vars_has(b, name))
      rest->at[rest->n++] = name;
  return rest;
}

const LzVars *lz_vars_shared(const LzVars *a, const LzVars *b) {
  return lz_vars_minus(a, lz_vars_minus(a, b));
}

int lz_vars_index(const LzVars *vars, LzName name) {
  const LzName *found = bsearch(&name, vars->at, vars->n, sizeof(LzName), compare);
  return found ? (int)(found - vars->at) : -1;
}

bool lz_vars_has(const LzVars *vars, LzName name) {
  return lz_vars_index(vars, name) >= 0;
}

bool lz_vars_within(const LzVars *a, const LzVars *b) {
  size_t found = 0;
  for (size_t j = 0; j < b->n && found < a->n; j++)
    found += a->at[found] == b->at[j];
  return found == a->n;
}

LzName lz_vars_common(const LzVars *a, const LzVars *b) {
  if (a->n > b->n)
    return lz_vars_common(b, a);
  LZ_EACH (name, a)
    if (lz_vars_has(b, name))
      return name;
  return NULL;
}

LzName lz_vars_fresh(const LzVars *taken, const char *stem) {
  const char *candidate = stem;
  for (unsigned i = 1; lz_vars_has(taken, candidate); i++)
    candidate = lz_text("%s_%u", stem, i);
  return lz_name(candidate);
}
