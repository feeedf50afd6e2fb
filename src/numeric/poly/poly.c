#include "numeric/poly/poly.h"

enum {
  MAX_BITS = LZ_MAX_DIGITS * 33 / 10,
  MAX_PRODUCT_WORDS = 8000000, /* what a product may fill before like terms are collected */
};

const fmpq_mpoly_ctx_struct *lz_poly_context(const LzVars *vars) {
  static fmpq_mpoly_ctx_struct *contexts[LZ_MAX_VARIABLES + 1];
  const size_t n = MAX(vars->n, 1);
  if (g_once_init_enter(&contexts[n])) {
    fmpq_mpoly_ctx_struct *context = g_new(fmpq_mpoly_ctx_struct, 1);
    fmpq_mpoly_ctx_init(context, (slong)n, ORD_DEGLEX);
    g_once_init_leave(&contexts[n], context);
  }
  return contexts[n];
}

static void clear(void *value) {
  LzPoly *p = value;
  fmpq_mpoly_clear(p->flint, lz_poly_context(p->symbols));
}

static void free_caches(void *mark G_GNUC_UNUSED) {
  flint_cleanup();
}

void lz_free_caches_with_thread(void) {
  static GPrivate key = G_PRIVATE_INIT(free_caches);
  if (!g_private_get(&key))
    g_private_set(&key, &key);
}

static LzPoly *zero_over(const LzVars *vars) {
  lz_free_caches_with_thread();
  LzPoly *p = lz_value_new(sizeof(LzPoly) + sizeof(fmpq_mpoly_struct), clear);
  p->flint = (fmpq_mpoly_struct *)(p + 1);
  p->vars = p->symbols = LZ_HOLD(p, vars);
  fmpq_mpoly_init(p->flint, lz_poly_context(vars));
  return p;
}

const LzPoly *lz_poly_flawed(LzFlaw flaw) {
  LzPoly *p = zero_over(lz_vars_empty());
  p->flaw = flaw;
  return p;
}

/* Both sets are sorted, so adding or removing unused variables keeps the order of the terms. */
static void rewrite(fmpq_mpoly_t out, const LzVars *to, const fmpq_mpoly_t p, const LzVars *from) {
  const fmpq_mpoly_ctx_struct *source = lz_poly_context(from), *target = lz_poly_context(to);
  int column[LZ_MAX_VARIABLES];
  ulong before[LZ_MAX_VARIABLES], after[LZ_MAX_VARIABLES];
  after[0] = 0;
  for (size_t v = 0; v < to->n; v++)
    column[v] = lz_vars_index(from, to->at[v]);
  fmpq_set(out->content, p->content);
  for (slong i = 0; i < p->zpoly->length; i++) {
    fmpq_mpoly_get_term_exp_ui(before, p, i, source);
    for (size_t v = 0; v < to->n; v++)
      after[v] = column[v] < 0 ? 0 : before[column[v]];
    fmpz_mpoly_push_term_fmpz_ui(out->zpoly, p->zpoly->coeffs + i, after, target->zctx);
  }
}

void lz_poly_to_flint(fmpq_mpoly_t out, const LzPoly *p, const LzVars *vars) {
  if (p->symbols->n == vars->n)
    fmpq_mpoly_set(out, p->flint, lz_poly_context(vars));
  else
    rewrite(out, vars, p->flint, p->symbols);
}

static size_t bits(const LzPoly *p) {
  return fmpq_height_bits(p->flint->content) + (size_t)labs(fmpz_mpoly_max_bits(p->flint->zpoly));
}

static guint hash(const LzPoly *p) {
  const ulong prime = 2147483647;
  ulong h = fmpz_fdiv_ui(fmpq_numref(p->flint->content), prime) * 31 +
            fmpz_fdiv_ui(fmpq_denref(p->flint->content), prime) + lz_poly_degree(p) * 7919UL;
  for (size_t i = 0; i < lz_poly_length(p); i++)
    h = h * 31 + fmpz_fdiv_ui(p->flint->zpoly->coeffs + i, prime);
  LZ_EACH (name, p->symbols)
    h = h * 31 + g_str_hash(name);
  return (guint)h;
}

/* Checks the limits, and drops the variables that cancelled. */
static const LzPoly *finish(LzPoly *p) {
  if (lz_poly_length(p) > LZ_MAX_TERMS)
    return lz_poly_flawed(LZ_FLAW_TERMS);
  if (lz_poly_degree(p) > LZ_MAX_DEGREE)
    return lz_poly_flawed(LZ_FLAW_DEGREE);
  if (bits(p) > MAX_BITS)
    return lz_poly_flawed(LZ_FLAW_DIGITS);
  int is_used[LZ_MAX_VARIABLES];
  LzName used[LZ_MAX_VARIABLES];
  size_t n = 0;
  fmpq_mpoly_used_vars(is_used, p->flint, lz_poly_context(p->symbols));
  for (size_t v = 0; v < p->symbols->n; v++)
    if (is_used[v])
      used[n++] = p->symbols->at[v];
  if (n < p->symbols->n) {
    LzPoly *trimmed = zero_over(lz_vars_new(used, n));
    rewrite(trimmed->flint, trimmed->symbols, p->flint, p->symbols);
    p = trimmed;
  }
  p->hash = hash(p);
  const LzVars *vars = lz_symbols_vars(p->symbols);
  p->vars = vars == p->symbols ? vars : LZ_HOLD(p, vars);
  return vars->n > LZ_MAX_VARIABLES ? lz_poly_flawed(LZ_FLAW_VARIABLES) : p;
}

const LzPoly *lz_poly_from_flint(const fmpq_mpoly_t p, const LzVars *vars) {
  LzPoly *copy = zero_over(vars);
  fmpq_mpoly_set(copy->flint, p, lz_poly_context(vars));
  return finish(copy);
}

const LzPoly *lz_poly_rational(const fmpq *value) {
  LzPoly *p = zero_over(lz_vars_empty());
  fmpq_mpoly_set_fmpq(p->flint, value, lz_poly_context(p->symbols));
  return finish(p);
}

const LzPoly *lz_poly_int(long value) {
  LZ_RATIONAL(q);
  fmpq_set_si(&q, value, 1);
  return lz_poly_rational(&q);
}

const LzPoly *lz_poly_var(LzName name) {
  LzPoly *p = zero_over(lz_vars_of(name));
  fmpq_mpoly_gen(p->flint, 0, lz_poly_context(p->symbols));
  return finish(p);
}

typedef void Operation(fmpq_mpoly_t, const fmpq_mpoly_t, const fmpq_mpoly_t,
                       const fmpq_mpoly_ctx_t);

static const LzPoly *widen(const LzPoly *p, const LzVars *vars) {
  if (p->symbols->n == vars->n)
    return p;
  LzPoly *wide = zero_over(vars);
  rewrite(wide->flint, vars, p->flint, p->symbols);
  return wide;
}

static const LzPoly *apply(Operation *operation, const LzPoly *a, const LzPoly *b) {
  if (a->flaw || b->flaw)
    return lz_poly_flawed(lz_flaw_worse(a->flaw, b->flaw));
  LZ_POOL;
  const LzVars *vars = lz_vars_union(a->symbols, b->symbols);
  if (vars->n > LZ_MAX_VARIABLES)
    return LZ_KEEP(lz_poly_flawed(LZ_FLAW_VARIABLES));
  LzPoly *result = zero_over(vars);
  operation(result->flint, widen(a, vars)->flint, widen(b, vars)->flint, lz_poly_context(vars));
  return LZ_KEEP(finish(result));
}

const LzPoly *lz_poly_add(const LzPoly *a, const LzPoly *b) {
  return apply(fmpq_mpoly_add, a, b);
}

const LzPoly *lz_poly_sub(const LzPoly *a, const LzPoly *b) {
  return apply(fmpq_mpoly_sub, a, b);
}

const LzPoly *lz_poly_mul(const LzPoly *a, const LzPoly *b) {
  const size_t words = 2 + (a->symbols->n + b->symbols->n) / 8 + (bits(a) + bits(b)) / 32;
  if (lz_poly_length(a) * lz_poly_length(b) * words > MAX_PRODUCT_WORDS)
    return lz_poly_flawed(LZ_FLAW_TERMS);
  return apply(fmpq_mpoly_mul, a, b);
}

const LzPoly *lz_poly_scale(const LzPoly *p, const fmpq *factor) {
  if (p->flaw)
    return p;
  LzPoly *scaled = zero_over(p->symbols);
  fmpq_mpoly_scalar_mul_fmpq(scaled->flint, p->flint, factor, lz_poly_context(p->symbols));
  return finish(scaled);
}

const LzPoly *lz_poly_neg(const LzPoly *p) {
  return lz_poly_scale(p, &(const fmpq){-1, 1});
}

const LzPoly *lz_poly_div(const LzPoly *p, const LzPoly *number) {
  if (lz_poly_is_zero(number))
    return lz_poly_flawed(LZ_FLAW_ZERO_DIVISOR);
  if (!lz_poly_is_number(number))
    return lz_poly_flawed(lz_flaw_worse(lz_flaw_worse(p->flaw, number->flaw), LZ_FLAW_DIVISOR));
  LZ_RATIONAL(inverse);
  lz_poly_lead(number, &inverse);
  fmpq_inv(&inverse, &inverse);
  return lz_poly_scale(p, &inverse);
}

const LzPoly *lz_poly_pow(const LzPoly *p, unsigned long exponent) {
  if (p->flaw || exponent == 1)
    return p;
  if (exponent == 0)
    return lz_poly_int(1);
  if (!lz_poly_is_number(p) && exponent > LZ_MAX_DEGREE / lz_poly_degree(p))
    return lz_poly_flawed(LZ_FLAW_DEGREE);
  LZ_POOL;
  const LzPoly *half = lz_poly_pow(p, exponent / 2), *even = lz_poly_mul(half, half);
  return LZ_KEEP(exponent % 2 ? lz_poly_mul(even, p) : even);
}

const LzPoly *lz_poly_sum(const LzPoly *const *summands, size_t n) {
  if (n <= 1)
    return n == 1 ? summands[0] : lz_poly_int(0);
  LZ_POOL;
  const LzPoly *first = lz_poly_sum(summands, n / 2);
  return LZ_KEEP(lz_poly_add(first, lz_poly_sum(summands + n / 2, n - n / 2)));
}

const LzPoly *lz_poly_norm(const LzVars *vars) {
  const LzPoly **squares = LZ_ARRAY(const LzPoly *, vars->n);
  for (size_t v = 0; v < vars->n; v++)
    squares[v] = lz_poly_pow(lz_poly_var(vars->at[v]), 2);
  return lz_poly_sum(squares, vars->n);
}

const LzPoly *lz_poly_partial(const LzPoly *p, LzName symbol) {
  const int v = lz_vars_index(p->symbols, symbol);
  if (v < 0)
    return p->flaw ? p : lz_poly_int(0);
  LzPoly *derivative = zero_over(p->symbols);
  fmpq_mpoly_derivative(derivative->flint, p->flint, v, lz_poly_context(p->symbols));
  return finish(derivative);
}

const LzPoly *lz_poly_cofactor(const LzPoly *p, LzName symbol, unsigned power) {
  const slong v = lz_vars_index(p->symbols, symbol);
  if (v < 0)
    return p->flaw || power == 0 ? p : lz_poly_int(0);
  LzPoly *coefficient = zero_over(p->symbols);
  fmpq_mpoly_get_coeff_vars_ui(coefficient->flint, p->flint, &v, &(const ulong){power}, 1,
                               lz_poly_context(p->symbols));
  return finish(coefficient);
}

static bool is_in_argument(const LzPoly *p, LzName var) {
  LZ_EACH (symbol, p->symbols)
    if (lz_application(symbol) && lz_vars_has(lz_application(symbol)->vars, var))
      return true;
  return false;
}

const LzPoly *lz_poly_coefficient(const LzPoly *p, LzName var, unsigned power) {
  return is_in_argument(p, var) ? lz_poly_flawed(LZ_FLAW_FUNCTION)
                                : lz_poly_cofactor(p, var, power);
}

bool lz_poly_equal(const LzPoly *a, const LzPoly *b) {
  if (a->flaw || b->flaw || a->hash != b->hash)
    return false;
  return a == b || (a->symbols->n == b->symbols->n && lz_vars_within(a->symbols, b->symbols) &&
                    fmpq_mpoly_equal(a->flint, b->flint, lz_poly_context(a->symbols)));
}

bool lz_poly_is_zero(const LzPoly *p) {
  return !p->flaw && lz_poly_length(p) == 0;
}

bool lz_poly_is_number(const LzPoly *p) {
  return !p->flaw && p->symbols->n == 0;
}

void lz_poly_lead(const LzPoly *p, fmpq *coefficient) {
  if (lz_poly_length(p) == 0)
    fmpq_zero(coefficient);
  else
    fmpq_mpoly_get_term_coeff_fmpq(coefficient, p->flint, 0, lz_poly_context(p->symbols));
}

int lz_poly_sign(const LzPoly *p) {
  LZ_RATIONAL(lead);
  lz_poly_lead(p, &lead);
  return fmpq_sgn(&lead);
}

unsigned lz_poly_degree(const LzPoly *p) {
  const slong degree = fmpq_mpoly_total_degree_si(p->flint, lz_poly_context(p->symbols));
  return (unsigned)MAX(degree, 0);
}

unsigned lz_poly_power_of(const LzPoly *p, LzName symbol) {
  const int v = lz_vars_index(p->symbols, symbol);
  return v < 0 ? 0 : (unsigned)fmpq_mpoly_degree_si(p->flint, v, lz_poly_context(p->symbols));
}

unsigned lz_poly_degree_in(const LzPoly *p, LzName var) {
  return is_in_argument(p, var) ? LZ_MAX_DEGREE + 1 : lz_poly_power_of(p, var);
}

bool lz_poly_has_function(const LzPoly *p) {
  return p->vars != p->symbols;
}

size_t lz_poly_length(const LzPoly *p) {
  return (size_t)p->flint->zpoly->length;
}

void lz_poly_term(const LzPoly *p, size_t i, fmpq *coefficient, ulong *powers) {
  fmpq_mpoly_get_term_coeff_fmpq(coefficient, p->flint, (slong)i, lz_poly_context(p->symbols));
  fmpq_mpoly_get_term_exp_ui(powers, p->flint, (slong)i, lz_poly_context(p->symbols));
}

const LzBinding *lz_binding_new(LzName name, const LzPoly *value) {
  LzBinding *binding = LZ_NEW(LzBinding);
  *binding = (LzBinding){name, LZ_HOLD(binding, value)};
  return binding;
}

const LzPoly *lz_bindings_get(const LzBindings *bindings, LzName name) {
  LZ_EACH (binding, bindings)
    if (binding->name == name)
      return binding->value;
  return NULL;
}
