/* Exact polynomials with rational coefficients, over named variables.
 *
 * Results are pooled values. An operation that would pass a limit returns a flawed polynomial,
 * which equals nothing, is not a number, and passes its flaw on. */
#pragma once

#include "base/error.h"
#include "base/vars.h"

#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>

/* Declares a rational that starts as 0 and is cleared at the end of the block. */
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(fmpq, fmpq_clear)
#define LZ_RATIONAL(name) g_auto(fmpq)(name) = {0, 1}

typedef struct {
  const LzVars *vars; /* exactly those that occur; FLINT's variable i is vars->at[i] */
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

const LzPoly *lz_poly_derive(const LzPoly *p, LzName var);
/* The Lie derivative along x′ = field(x). */
const LzPoly *lz_poly_lie(const LzPoly *p, const LzBindings *field);
/* The coefficient of var^power, a polynomial in the other variables. */
const LzPoly *lz_poly_coefficient(const LzPoly *p, LzName var, unsigned power);
/* Replaces all bound variables at once. */
const LzPoly *lz_poly_substitute(const LzPoly *p, const LzBindings *values);

bool lz_poly_equal(const LzPoly *a, const LzPoly *b);
bool lz_poly_is_zero(const LzPoly *p);
bool lz_poly_is_number(const LzPoly *p);
/* The coefficient of the first term, which for a number is the number itself, and its sign. */
void lz_poly_lead(const LzPoly *p, fmpq *coefficient);
int lz_poly_sign(const LzPoly *p);
/* Both are 0 for the polynomial 0. */
unsigned lz_poly_degree(const LzPoly *p);
unsigned lz_poly_degree_in(const LzPoly *p, LzName var);

/* Terms come by falling degree. `powers` has room for p->vars->n + 1 entries. */
size_t lz_poly_length(const LzPoly *p);
void lz_poly_term(const LzPoly *p, size_t i, fmpq *coefficient, ulong *powers);

/* For calling FLINT directly: the context for `vars`, of which there are LZ_MAX_VARIABLES at most;
 * `p` written over a superset of its variables, into a zero polynomial; and the way back. */
const fmpq_mpoly_ctx_struct *lz_poly_context(const LzVars *vars);
void lz_poly_to_flint(fmpq_mpoly_t out, const LzPoly *p, const LzVars *vars);
const LzPoly *lz_poly_from_flint(const fmpq_mpoly_t p, const LzVars *vars);
