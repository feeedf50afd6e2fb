#include "engine/logic/meaning.h"

#include "engine/logic/normal.h"

/* Factor by factor. What the arguments within them need is asked where they were written. */
static const LzFormula *not_zero(const LzPoly *p) {
  const LzPoly *inverse = lz_poly_inverse(p);
  return lz_poly_is_zero(p)
             ? lz_atom(p, LZ_NE)
             : lz_where(LZ_CONTINUOUS, lz_vars_minus(inverse->symbols, inverse->vars), lz_true());
}

const LzFormula *lz_term_condition(const LzTerm *t, LzDemand demand) {
  const LzRelation inside = demand == LZ_REGULAR ? LZ_GT : LZ_GE;
  const LzPoly *a = t->left ? t->left->poly : NULL;
  LZ_RATIONAL(exponent);
  switch (t->kind) {
  case LZ_TERM_POLY: return lz_where(demand, lz_symbols_applications(t->poly->symbols), lz_true());
  case LZ_TERM_DIV: return not_zero(t->right->poly);
  case LZ_TERM_TAN: return not_zero(lz_poly_apply(LZ_COS, 0, a));
  case LZ_TERM_LN: return lz_atom(a, LZ_GT);
  case LZ_TERM_SQRT: return lz_atom(a, inside);
  case LZ_TERM_ASIN:
  case LZ_TERM_ACOS: return lz_compare_polys(lz_poly_int(1), inside, lz_poly_pow(a, 2));
  case LZ_TERM_POW:
    /* exp(y·ln x) has no value at x = 0. But it may have a limit, as a root does: it is no pole. */
    if (!lz_exponent_is_fraction(t->right->poly, &exponent))
      return lz_atom(a, demand == LZ_CONTINUOUS ? LZ_GE : LZ_GT);
    if (!fmpz_is_one(&exponent.den))
      return lz_atom(a, fmpq_sgn(&exponent) < 0 ? LZ_GT : inside);
    return fmpq_sgn(&exponent) < 0 ? not_zero(a) : lz_true();
  default: return lz_true();
  }
}

/* Adds to `all` what the parts of `term` need, from the inside out, unless it is evident. */
static const LzFormula *require(const LzFormula *all, const LzTerm *term, LzDemand demand,
                                const LzFormula *known) {
  if (!term || !term->is_partial)
    return all;
  all = require(require(all, term->left, demand, known), term->right, demand, known);
  LZ_EACH (atom, lz_formula_operands(lz_term_condition(term, demand), LZ_AND))
    all = lz_is_evident(lz_and(known, all), atom) ? all : lz_and(all, atom);
  return all;
}

static const LzFormula *require_of_field(const LzOde *ode, LzDemand demand,
                                         const LzFormula *known) {
  const LzFormula *all = lz_true();
  LZ_EACH (equation, ode->equations)
    all = require(all, equation->term, demand, known);
  return all;
}

/* The conjuncts of `f` in which one of `vars` is free, or those in which none is. A flaw
 * is passed on. */
static const LzFormula *select_parts(const LzFormula *f, const LzVars *vars, bool has_one) {
  const LzFormula *some = lz_true();
  LZ_EACH (part, lz_formula_operands(f, LZ_AND))
    some = part->flaw || !lz_vars_common(part->free, vars) != has_one ? lz_and(some, part) : some;
  return some;
}

/* `f` under `guard`, for what is true or for what is not false. */
static const LzFormula *guarded(const LzFormula *guard, const LzFormula *f, bool is_strict) {
  return is_strict || guard->kind == LZ_TRUE ? lz_and(guard, f) : lz_imply(guard, f);
}

static const LzFormula *translate(const LzFormula *f, bool is_strict, const LzFormula *known);

/* At the zero of a root or a power, or at an end of asin, there is no pole. A solution may arrive
 * there and go on, in more than one way, while the kernel's solutions end. So what is said of all
 * times needs each such argument r to keep clear of 0: ∃ε (ε > 0 ∧ [f & Q] r ≥ ε). That is not
 * needed where the domain, or a pole at the same place, stops the solution. */
static const LzFormula *keeps_clear(const LzFormula *f, const LzFormula *domain,
                                    const LzFormula *constants) {
  const LzFormula *within = lz_formula_normal(translate(f->domain, false, constants));
  const LzFormula *known =
      lz_and(lz_and(constants, within), require_of_field(f->ode, LZ_CONTINUOUS, constants));
  const LzFormula *edges =
      select_parts(require_of_field(f->ode, LZ_REGULAR, known), f->ode->moved, true);
  const LzName margin =
      lz_vars_fresh(lz_vars_union(lz_vars_union(f->free, domain->free), edges->free), "margin");
  const LzFormula *clear = lz_true();
  LZ_EACH (edge, lz_formula_operands(edges, LZ_AND))
    clear = lz_and(clear, lz_compare_polys(edge->poly, LZ_GE, lz_poly_var(margin)));
  return clear->kind == LZ_TRUE ? clear
                                : lz_quantify(LZ_EXISTS, margin,
                                              lz_and(lz_atom(lz_poly_var(margin), LZ_GT),
                                                     lz_box(f->ode, domain, clear)));
}

/* The field must be regular at the start. A pole that cancels, as in 1/x − 1/x, is unknown to the
 * kernel, and becomes part of the domain. */
static const LzFormula *translate_modality(const LzFormula *f, bool is_strict,
                                           const LzFormula *known) {
  const LzOde *ode = f->ode;
  const bool is_for_all_times = is_strict == (f->kind == LZ_BOX);
  const LzFormula *constants = select_parts(known, ode->moved, false),
                  *regular = lz_ode_regular(ode);
  const LzFormula *poles =
      select_parts(require_of_field(ode, LZ_REGULAR, lz_and(constants, regular)), ode->moved, true);
  const LzFormula *along = lz_and(constants, require_of_field(ode, LZ_REGULAR, constants));
  const LzFormula *domain = lz_and(poles, translate(f->domain, !is_for_all_times, along));
  const LzFormula *guard = require_of_field(ode, LZ_REGULAR, known);
  if (is_for_all_times)
    guard = lz_and(guard, keeps_clear(f, domain, constants));
  return guarded(guard, lz_modality(f->kind, ode, domain, translate(f->body, is_strict, along)),
                 is_strict);
}

/* Each ↔ doubles the work, so the first flaw ends it, and neither side adds to `known`. */
static const LzFormula *translate_equivalence(const LzFormula *f, bool is_strict,
                                              const LzFormula *known) {
  const LzFormula *left = translate(f->left, !is_strict, known);
  const LzFormula *right = left->flaw ? left : translate(f->right, !is_strict, known);
  return right->flaw ? right
                     : lz_and(lz_imply(left, translate(f->right, is_strict, known)),
                              lz_imply(right, translate(f->left, is_strict, known)));
}

/* `known` holds wherever the result matters, so a guard that it makes evident is left out. */
static const LzFormula *translate(const LzFormula *f, bool is_strict, const LzFormula *known) {
  if (!f->is_partial || f->flaw)
    return f;
  if (f->written.lhs)
    return guarded(require(require(lz_true(), f->written.lhs, LZ_DEFINED, known), f->written.rhs,
                           LZ_DEFINED, known),
                   f, is_strict);
  if (f->ode)
    return translate_modality(f, is_strict, known);
  if (f->var)
    return lz_quantify(
        f->kind, f->var,
        translate(f->body, is_strict, select_parts(known, lz_vars_of(f->var), false)));
  if (f->kind == LZ_NOT)
    return lz_not(translate(f->body, !is_strict, known));
  if (f->kind == LZ_EQUIV)
    return translate_equivalence(f, is_strict, known);
  const LzFormula *left = translate(f->left, is_strict != (f->kind == LZ_IMPLY), known);
  const LzFormula *given = (f->kind == LZ_OR ? lz_formula_negation : lz_formula_normal)(left);
  return left->flaw
             ? left
             : lz_connect(f->kind, left, translate(f->right, is_strict, lz_and(known, given)));
}

const LzFormula *lz_meaning_true(const LzFormula *claim) {
  return translate(claim, true, lz_true());
}

const LzFormula *lz_meaning_not_false(const LzFormula *claim) {
  return translate(claim, false, lz_true());
}

const LzFormula *lz_meaning_refuted(const LzFormula *not_false, const LzFormula *start) {
  const LzFormula *exists = start;
  for (size_t i = start->free->n; i > 0; i--)
    exists = lz_quantify(LZ_EXISTS, start->free->at[i - 1], exists);
  return lz_connect(LZ_AND, exists, lz_connect(LZ_IMPLY, start, lz_not(not_false)));
}
