/* Names of variables, and sets of them. */
#pragma once

#include "base/list.h"

/* An interned string: equal names are equal pointers, and live for ever. */
typedef const char *LzName;

LzName lz_name(const char *text);

/* A set of names, in strcmp order. It is a value. */
typedef struct {
  size_t n;
  LzName at[];
} LzVars;

const LzVars *lz_vars_empty(void);
const LzVars *lz_vars_of(LzName name);
/* `names` may be in any order, and may repeat. */
const LzVars *lz_vars_new(const LzName *names, size_t n);
const LzVars *lz_vars_add(const LzVars *vars, LzName name);
const LzVars *lz_vars_union(const LzVars *a, const LzVars *b);
const LzVars *lz_vars_minus(const LzVars *a, const LzVars *b);
const LzVars *lz_vars_shared(const LzVars *a, const LzVars *b);

/* The position of `name`, or -1. */
int lz_vars_index(const LzVars *vars, LzName name);
bool lz_vars_has(const LzVars *vars, LzName name);
bool lz_vars_within(const LzVars *a, const LzVars *b);
/* A name in both sets, or NULL. */
LzName lz_vars_common(const LzVars *a, const LzVars *b);
/* `stem` if it is not taken, or else the first of stem_1, stem_2, … that is not. */
LzName lz_vars_fresh(const LzVars *taken, const char *stem);
