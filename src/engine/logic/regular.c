#include "engine/logic/regular.h"

const LzVars *lz_ode_applications(const LzOde *ode) {
  const LzVars *all = lz_vars_empty();
  LZ_EACH (equation, ode->has_function ? ode->field : NULL)
    all = lz_vars_union(all, lz_symbols_applications(equation->value->symbols));
  return all;
}

const LzVars *lz_formula_applications(const LzFormula *f) {
  if (!f || !f->has_function || f->poly)
    return f && f->poly ? lz_symbols_applications(f->poly->symbols) : lz_vars_empty();
  const LzVars *all = lz_vars_union(lz_formula_applications(f->left ? f->left : f->domain),
                                    lz_formula_applications(f->left ? f->right : f->body));
  return f->ode ? lz_vars_union(all, lz_ode_applications(f->ode)) : all;
}

const LzVars *lz_applications_of(const LzVars *applications, const LzVars *vars) {
  const LzVars *some = lz_vars_empty();
  LZ_EACH (symbol, applications)
    some = lz_vars_common(lz_application(symbol)->vars, vars) ? lz_vars_add(some, symbol) : some;
  return some;
}

bool lz_applications_have_kink(const LzVars *applications) {
  LZ_EACH (symbol, applications)
    if (lz_application(symbol)->function == LZ_ABS)
      return true;
  return false;
}

/* The signs that a value may have. */
typedef unsigned Signs;
enum { NEGATIVE = 1, ZERO = 2, POSITIVE = 4, ANY = 7 };

static const Signs allowed[] = {
    [LZ_GE] = ZERO | POSITIVE, [LZ_GT] = POSITIVE, [LZ_EQ] = ZERO, [LZ_NE] = NEGATIVE | POSITIVE};

static Signs sign_of(const fmpq *number) {
  return 1U << (fmpq_sgn(number) + 1);
}

static Signs times(Signs a, Signs b) {
  const Signs mirrored = (b & NEGATIVE ? POSITIVE : 0) | (b & POSITIVE ? NEGATIVE : 0);
  return ((a | b) & ZERO) | (a & POSITIVE ? b : 0) | (a & NEGATIVE ? mirrored : 0);
}

static Signs plus(Signs a, Signs b) {
  if (a == ZERO || b == ZERO)
    return a == ZERO ? b : a;
  const Signs strict = (a | b) & ~ZERO;
  return strict == (NEGATIVE | POSITIVE) ? ANY : strict | (a & b & ZERO);
}

static Signs size_of(Signs a) {
  return (a & ZERO) | (a & ~ZERO ? POSITIVE : 0);
}

/* By those atoms of `known` of which `p` is a multiple plus a number. */
static Signs by_facts(const LzPoly *p, const LzFormula *known) {
  if (known->kind == LZ_AND || known->kind == LZ_OR) {
    const Signs a = by_facts(p, known->left), b = by_facts(p, known->right);
    return known->kind == LZ_AND ? a & b : a | b;
  }
  if (known->kind != LZ_ATOM || lz_poly_length(known->poly) == 0 ||
      !lz_vars_within(p->symbols, known->poly->symbols))
    return ANY;
  LZ_RATIONAL(ratio);
  LZ_RATIONAL(number);
  lz_poly_lead(p, &ratio);
  lz_poly_lead(known->poly, &number);
  fmpq_div(&ratio, &ratio, &number);
  const LzPoly *rest = lz_poly_sub(p, lz_poly_scale(known->poly, &ratio));
  lz_poly_lead(rest, &number);
  return lz_poly_is_number(rest)
             ? plus(times(sign_of(&ratio), allowed[known->relation]), sign_of(&number))
             : ANY;
}

static Signs signs(const LzPoly *p, const LzFormula *known);

static Signs by_function(const LzApplication *a, const LzFormula *known) {
  if (a->function == LZ_EXP || a->function == LZ_PI)
    return POSITIVE;
  if (a->function == LZ_LN || a->function == LZ_SIN || a->function == LZ_COS ||
      lz_function_jumps(a->function))
    return ANY;
  const Signs s = signs(a->argument, known);
  return a->function == LZ_ABS    ? size_of(s)
         : a->function == LZ_ROOT ? (s & POSITIVE) | (s & ~POSITIVE ? ZERO : 0)
                                  : s;
}

static Signs signs(const LzPoly *p, const LzFormula *known) {
  LZ_POOL;
  Signs *own = LZ_ARRAY(Signs, p->symbols->n), sum = ZERO;
  for (size_t v = 0; v < p->symbols->n; v++) {
    const LzApplication *a = lz_application(p->symbols->at[v]);
    own[v] = by_facts(lz_poly_var(p->symbols->at[v]), known) & (a ? by_function(a, known) : ANY);
  }
  ulong *powers = LZ_ARRAY(ulong, p->symbols->n + 1);
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    LZ_RATIONAL(c);
    lz_poly_term(p, i, &c, powers);
    Signs term = sign_of(&c);
    for (size_t v = 0; v < p->symbols->n; v++)
      term = powers[v] == 0 ? term : times(term, powers[v] % 2 ? own[v] : size_of(own[v]));
    sum = plus(sum, term);
  }
  return sum & by_facts(p, known);
}

bool lz_is_evident(const LzFormula *known, const LzFormula *atom) {
  return atom->kind == LZ_ATOM && !atom->flaw &&
         !(signs(atom->poly, known) & ~allowed[atom->relation]);
}

static const LzFormula *condition(const LzApplication *a, LzDemand demand) {
  const LzRelation inside = demand == LZ_REGULAR ? LZ_GT : LZ_GE;
  const LzApplication *inner = lz_poly_degree(a->argument) == 1 && lz_poly_length(a->argument) == 1
                                   ? lz_application(a->symbols->at[0])
                                   : NULL;
  if (a->function == LZ_INVERSE)
    return inner && inner->function == LZ_ROOT ? lz_atom(inner->argument, LZ_GT)
                                               : lz_atom(a->argument, LZ_NE);
  if (a->function == LZ_LN || (a->function == LZ_ROOT && demand > LZ_CONTINUOUS))
    return lz_atom(a->argument, a->function == LZ_LN ? LZ_GT : inside);
  if (a->function == LZ_ASIN && demand > LZ_CONTINUOUS)
    return lz_compare_polys(lz_poly_int(1), inside, lz_poly_pow(a->argument, 2));
  return lz_true();
}

const LzFormula *lz_where(LzDemand demand, const LzVars *applications, const LzFormula *known) {
  const LzFormula *all = lz_true();
  LZ_EACH (symbol, applications) {
    const LzFormula *next = condition(lz_application(symbol), demand);
    all = lz_is_evident(lz_and(known, all), next) ? all : lz_and(all, next);
  }
  return all;
}

const LzFormula *lz_ode_regular(const LzOde *ode) {
  return lz_where(LZ_REGULAR, lz_applications_of(lz_ode_applications(ode), ode->moved), lz_true());
}
