/* Exact polynomials with rational coefficients, over named symbols.
 *
 * Results are pooled values. An operation that would pass a limit returns a flawed polynomial,
 * which equals nothing, is not a number, and passes its flaw on. */
#pragma once

#include "base/error.h"
#include "numeric/poly/symbol.h"

/* FLINT declares its conversions only if GMP and MPFR come first. */
#include <gmp.h>
#include <mpfr.h>

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>

/* Declares a rational that starts as 0 and is cleared at the end of the block. */
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(fmpq, fmpq_clear)
#define LZ_RATIONAL(name) g_auto(fmpq)(name) = {0, 1}

typedef struct LzPoly {
  const LzVars *symbols; /* exactly those that occur; FLINT's variable i is symbols->at[i] */
  const LzVars *vars;    /* the variables among them, and within them */
  LzFlaw flaw;
  guint hash;
  fmpq_mpoly_struct *flint;
} LzPoly;
LZ_DECLARE_LIST(LzPolys, lz_polys, LzPoly)
LZ_DECLARE_LIST(LzPolyRows, lz_poly_rows, LzPolys)

/* A variable with its value, or with its derivative. */
typedef struct {
  LzName name;
  const LzPoly *value;
} LzBinding;
LZ_DECLARE_LIST(LzBindings, lz_bindings, LzBinding)

const LzBinding *lz_binding_new(LzName name, const LzPoly *value);
/* The first value bound to `name`, or NULL. */
const LzPoly *lz_bindings_get(const LzBindings *bindings, LzName name);

const LzPoly *lz_poly_int(long value);
const LzPoly *lz_poly_rational(const fmpq *value);
/* `name` is any symbol. */
const LzPoly *lz_poly_var(LzName name);
const LzPoly *lz_poly_flawed(LzFlaw flaw);

const LzPoly *lz_poly_add(const LzPoly *a, const LzPoly *b);
const LzPoly *lz_poly_sub(const LzPoly *a, const LzPoly *b);
const LzPoly *lz_poly_mul(const LzPoly *a, const LzPoly *b);
const LzPoly *lz_poly_neg(const LzPoly *p);
const LzPoly *lz_poly_scale(const LzPoly *p, const fmpq *factor);
/* Division by a number. Any other divisor, and 0, is a flaw. */
const LzPoly *lz_poly_div(const LzPoly *p, const LzPoly *number);
const LzPoly *lz_poly_pow(const LzPoly *p, unsigned long exponent);
const LzPoly *lz_poly_sum(const LzPoly *const *summands, size_t n);
/* The sum of the squares of `vars`. */
const LzPoly *lz_poly_norm(const LzVars *vars);

/* The coefficient of var^power, a polynomial in the other variables, and the highest such power.
 * If `var` is in the argument of a function, the one is flawed and the other past the limit. */
const LzPoly *lz_poly_coefficient(const LzPoly *p, LzName var, unsigned power);
unsigned lz_poly_degree_in(const LzPoly *p, LzName var);

/* The same, and the derivative, as if all symbols were independent of one another. */
const LzPoly *lz_poly_cofactor(const LzPoly *p, LzName symbol, unsigned power);
unsigned lz_poly_power_of(const LzPoly *p, LzName symbol);
const LzPoly *lz_poly_partial(const LzPoly *p, LzName symbol);

bool lz_poly_equal(const LzPoly *a, const LzPoly *b);
bool lz_poly_is_zero(const LzPoly *p);
bool lz_poly_is_number(const LzPoly *p);
/* The coefficient of the first term, which for a number is the number itself, and its sign. */
void lz_poly_lead(const LzPoly *p, fmpq *coefficient);
int lz_poly_sign(const LzPoly *p);
/* In all symbols. It is 0 for the polynomial 0. */
unsigned lz_poly_degree(const LzPoly *p);
bool lz_poly_has_function(const LzPoly *p);

/* Terms come by falling degree. `powers` has room for p->symbols->n + 1 entries. */
size_t lz_poly_length(const LzPoly *p);
void lz_poly_term(const LzPoly *p, size_t i, fmpq *coefficient, ulong *powers);

/* For calling FLINT directly: the context for `vars`, of which there are LZ_MAX_VARIABLES at most;
 * `p` written over a superset of its symbols, into a zero polynomial; and the way back. */
const fmpq_mpoly_ctx_struct *lz_poly_context(const LzVars *vars);
void lz_poly_to_flint(fmpq_mpoly_t out, const LzPoly *p, const LzVars *vars);
const LzPoly *lz_poly_from_flint(const fmpq_mpoly_t p, const LzVars *vars);

/* FLINT and MPFR keep spare numbers for each thread, and would lose them when it ends. A thread
 * that makes no polynomial calls this itself. */
void lz_free_caches_with_thread(void);
