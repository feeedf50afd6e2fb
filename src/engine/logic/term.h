/* Terms. They keep the form that was written, for display; their meaning is a polynomial. */
#pragma once

#include "numeric/poly/poly.h"

typedef enum {
  LZ_TERM_NUMBER, /* with its digits in `text` */
  LZ_TERM_VARIABLE,
  LZ_TERM_POLY, /* calculated, so with no written form */
  LZ_TERM_NEG,
  LZ_TERM_ADD,
  LZ_TERM_SUB,
  LZ_TERM_MUL,
  LZ_TERM_DIV,
  LZ_TERM_POW, /* `right` is a natural number */
  LZ_TERM_ABS,
  LZ_TERM_MIN,
  LZ_TERM_MAX,
} LzTermKind;

typedef struct LzTerm LzTerm;
struct LzTerm {
  LzTermKind kind;
  const LzTerm *left, *right;
  const char *text; /* a variable's name, or a number's digits */
  /* Flawed where abs, min, max or a divisor keeps the term from being a polynomial. */
  const LzPoly *poly;
  const LzVars *vars; /* as written */
  LzFlaw flaw;        /* abs, min and max are no flaw here */
  unsigned size, depth;
};
LZ_DECLARE_LIST(LzTerms, lz_terms, LzTerm)

/* Variables with the terms to put for them; also the equations of an ODE. */
typedef struct {
  LzName name;
  const LzTerm *term;
} LzPair;
LZ_DECLARE_LIST(LzPairs, lz_pairs, LzPair)

const LzPair *lz_pair_new(LzName name, const LzTerm *term);

const LzTerm *lz_term_number(const fmpq *value, const char *digits);
const LzTerm *lz_term_var(LzName name);
const LzTerm *lz_term_poly(const LzPoly *poly);
const LzTerm *lz_term_int(long value);
/* `right` is NULL for negation and abs. */
const LzTerm *lz_term_new(LzTermKind kind, const LzTerm *left, const LzTerm *right);

/* Whether `term` can be an exponent, and if so its value. */
bool lz_term_is_natural(const LzTerm *term, unsigned long *value);
/* Replaces all the variables of `values` at once. */
const LzTerm *lz_term_substitute(const LzTerm *term, const LzPairs *values);
