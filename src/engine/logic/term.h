/* Terms. They keep the form that was written, for display; their meaning is a polynomial in
 * variables and applications. */
#pragma once

#include "numeric/poly/function.h"

typedef enum {
  LZ_TERM_NUMBER, /* with its digits in `text` */
  LZ_TERM_VARIABLE,
  LZ_TERM_POLY, /* calculated, so with no written form */
  LZ_TERM_NEG,
  LZ_TERM_ADD,
  LZ_TERM_SUB,
  LZ_TERM_MUL,
  LZ_TERM_DIV,
  LZ_TERM_POW,
  /* Functions */
  LZ_TERM_MIN,
  LZ_TERM_MAX,
  LZ_TERM_ABS,
  LZ_TERM_SQRT,
  LZ_TERM_EXP,
  LZ_TERM_LN,
  LZ_TERM_SIN,
  LZ_TERM_COS,
  LZ_TERM_TAN,
  LZ_TERM_ASIN,
  LZ_TERM_ACOS,
  LZ_TERM_ATAN,
  LZ_TERM_SINH,
  LZ_TERM_COSH,
  LZ_TERM_TANH,
  /* Functions that jump */
  LZ_TERM_HEAV,
  LZ_TERM_FLOOR,
  LZ_TERM_IF, /* `right` where `left` is positive, and otherwise 0 */
  LZ_N_TERM_KINDS,
} LzTermKind;

typedef struct LzTerm LzTerm;
struct LzTerm {
  LzTermKind kind;
  const LzTerm *left, *right;
  const char *text; /* a variable's name, or a number's digits */
  const LzPoly *poly;
  const LzVars *vars; /* as written */
  LzFlaw flaw;
  bool is_partial; /* it has a function or a divisor, so a part of it may be undefined */
  bool has_choice; /* abs, min or max occurs outside all arguments and divisors */
  bool has_jump;
  unsigned size, depth;
};
LZ_DECLARE_LIST(LzTerms, lz_terms, LzTerm)

/* Variables with the terms to put for them; also the equations of an ODE. */
typedef struct {
  LzName name;
  const LzTerm *term;
  /* As for a definition's argument: the result means what it would if written so. The kernel never
   * asks for that, since x² is defined where xʸ is not. */
  bool is_textual;
} LzPair;
LZ_DECLARE_LIST(LzPairs, lz_pairs, LzPair)

const LzPair *lz_pair_new(LzName name, const LzTerm *term);
const LzPair *lz_pair_textual(LzName name, const LzTerm *term);

const LzTerm *lz_term_number(const fmpq *value, const char *digits);
const LzTerm *lz_term_var(LzName name);
const LzTerm *lz_term_poly(const LzPoly *poly);
const LzTerm *lz_term_int(long value);
/* `right` is NULL for negation, and for functions of one argument. */
const LzTerm *lz_term_new(LzTermKind kind, const LzTerm *left, const LzTerm *right);

/* The value of such a term, from those of its operands. */
const LzPoly *lz_term_value(LzTermKind kind, const LzPoly *a, const LzPoly *b);

/* The name of a function; and the function with a name, or LZ_N_TERM_KINDS. */
const char *lz_function_name(LzTermKind kind);
LzTermKind lz_function_named(const char *name);

enum { LZ_MAX_ROOT = 127 };

/* Whether `exponent` is a whole number or a simple fraction, and if so its value. Such a power is
 * one of a root. Any other, xʸ, is exp(y·ln x). */
bool lz_exponent_is_fraction(const LzPoly *exponent, fmpq *value);
/* Whether `term` is a natural number, and if so its value. */
bool lz_term_is_natural(const LzTerm *term, unsigned long *value);
/* Replaces all the variables of `values` at once. */
const LzTerm *lz_term_substitute(const LzTerm *term, const LzPairs *values);
