/* Finds a limit on the growth of a group that is not affine. */
#include "engine/logic/regular.h"
#include "engine/rules/clearance.h"
#include "engine/rules/derived.h"
#include "engine/rules/existence.h"
#include "engine/rules/groups.h"
#include "engine/rules/linear_growth.h"
#include "engine/rules/ranks.h"

typedef struct {
  LzGoal *goal;
  LzGrowth *growth;
  const LzVars *later;
} Search;

/* The ghost that the limit bounds must not have poles of its own. */
static bool is_total(const Search *s, const LzGrowth *limit) {
  const LzVars *symbols =
      limit->bound ? limit->bound->symbols : lz_vars_union(limit->l->symbols, limit->m->symbols);
  const LzVars *moving =
      lz_applications_of(lz_symbols_applications(symbols), lz_claim(s->goal)->ode->moved);
  return lz_where(LZ_REGULAR, moving, lz_true())->kind == LZ_TRUE;
}

static bool try_limit(Search *s, LzGrowth candidate, bool searches) {
  const LzVars *read =
      candidate.bound ? candidate.bound->vars : lz_vars_union(candidate.l->vars, candidate.m->vars);
  const LzFormula *holds = lz_box(lz_claim(s->goal)->ode, lz_true(), lz_growth_limit(&candidate));
  if (lz_failed(s->goal) || holds->flaw || lz_vars_common(read, s->later) ||
      !is_total(s, &candidate))
    return false;
  const LzProver *prover = &s->goal->work->prover;
  const LzSequent *premise = lz_sequent_new(lz_gamma(s->goal), holds);
  const LzTheorem *theorem =
      searches ? lz_prove_box(prover, premise, LZ_EFFORT_QUICK)
               : lz_prove_by(prover, premise, lz_derive_dw, NULL, LZ_EFFORT_QUICK);
  if (!theorem)
    return false;
  const LzSplit cut = lz_cut(s->goal, holds);
  lz_close(cut.show, theorem);
  s->goal = cut.use;
  candidate.set = s->growth->set;
  *s->growth = candidate;
  return true;
}

static bool try_bound(Search *s, const LzPoly *bound, bool searches) {
  return try_limit(s, (LzGrowth){s->growth->equations, bound}, searches);
}

/* Reads each known p ≥ 0 as bound − ‖y‖², and as l·‖y‖² + m − 2y·g. */
static bool try_known(Search *s, const LzFormula *known, bool searches) {
  const LzOde *group = s->growth->equations;
  const LzPoly *norm = lz_poly_norm(group->moved), *rate = lz_poly_lie(norm, group->field);
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (p, lz_formula_polys(known)) {
    if (!lz_vars_common(p->vars, group->moved))
      continue;
    const LzPoly *limit = lz_poly_add(p, rate), *level = lz_poly_part(p, s->later, 0);
    const LzGrowth growth = {group, NULL, lz_poly_coefficient(limit, group->moved->at[0], 2),
                             lz_poly_part(limit, group->moved, 0)};
    if (try_bound(s, level, searches) ||
        (lz_poly_equal(lz_growth_limit(&growth)->poly, p) && try_limit(s, growth, false)))
      return true;
    sum = lz_poly_add(sum, lz_poly_add(lz_poly_int(1), lz_poly_pow(level, 2)));
  }
  return !lz_poly_is_zero(sum) &&
         (try_bound(s, sum, false) || try_bound(s, lz_poly_mul(sum, lz_poly_int(1000)), false));
}

static bool try_guesses(Search *s) {
  const LzOde *group = s->growth->equations;
  LzGrowth growth = lz_affine_growth(group, NULL);
  if (!is_total(s, &growth))
    growth = (LzGrowth){group, NULL, lz_poly_int(10), lz_poly_int(0)};
  growth.m = lz_poly_add(growth.m, growth.l);
  for (int i = 0; i < 2; i++) {
    if (try_limit(s, growth, true))
      return true;
    growth.l = lz_poly_mul(growth.l, lz_poly_int(1000));
    growth.m = lz_poly_mul(growth.m, lz_poly_int(1000));
  }
  if (try_known(s, lz_conjunction(lz_without_modalities(lz_gamma(s->goal))), true))
    return true;
  const LzName initial = lz_fresh(s->goal, NULL, "r");
  s->goal = lz_let(s->goal, initial, lz_poly_norm(group->moved));
  return try_bound(s, lz_poly_var(initial), true);
}

/* Adds `sign`·`p` ≥ 0 to the domain, by dbx. */
static LzGoal *keep_sign(LzGoal *g, const LzPoly *sign, const LzPoly *p, const LzPoly *cofactor) {
  const LzSplit cut = LZ_SPLIT(g, LZ_DC, lz_atom(lz_poly_mul(sign, p), LZ_GE));
  lz_both_obviously(LZ_SPLIT(cut.show, LZ_DBX, .term = lz_term_poly(cofactor)));
  return cut.use;
}

/* x moves from `start` in the direction `sign`, and cannot pass `root`, where f is 0. */
static void stays_between(LzGoal *g, const LzBinding *equation, const LzPoly *sign,
                          const LzPoly *start, const LzPoly *root) {
  const LzPoly *x = lz_poly_var(equation->name), *f = equation->value, *slope = lz_poly_int(0);
  /* (f(x) − f(root)) / (x − root) */
  for (unsigned k = 1; k <= lz_poly_degree_in(f, equation->name); k++)
    for (unsigned i = 0; i < k; i++)
      slope = lz_poly_add(
          slope, lz_poly_mul(lz_poly_coefficient(f, equation->name, k),
                             lz_poly_mul(lz_poly_pow(x, i), lz_poly_pow(root, k - 1 - i))));
  g = keep_sign(g, sign, f, lz_poly_derive(f, equation->name));
  g = keep_sign(g, sign, lz_poly_sub(x, start), lz_poly_int(0));
  g = keep_sign(g, sign, lz_poly_sub(root, x), slope);
  /* start² + root² − x² = (start + root − x)² + 2(x − start)(root − x) */
  const LzFormula *between[] = {lz_atom(lz_poly_mul(sign, lz_poly_sub(x, start)), LZ_GE),
                                lz_atom(lz_poly_mul(sign, lz_poly_sub(root, x)), LZ_GE)};
  const LzProduct *parts[] = {
      lz_product_new(lz_poly_int(1), lz_poly_sub(lz_poly_add(start, root), x), lz_formulas_empty()),
      lz_product_new(lz_poly_int(2), lz_poly_int(1), lz_formulas_new(between, 2))};
  lz_by_squares(LZ_DO(g, LZ_DW), lz_products_new(parts, 2));
}

/* The univariate test: x′ = f(x) has a solution for all time if f has a root in the direction in
 * which x moves. The coefficients must be constant. */
static bool try_root(Search *s) {
  const LzOde *ode = lz_claim(s->goal)->ode, *group = s->growth->equations;
  if (lz_failed(s->goal) || lz_applications_of(lz_ode_applications(group), ode->moved)->n > 0 ||
      lz_vars_shared(group->vars, ode->moved)->n > 1)
    return false;
  const LzBinding *equation = group->field->at[0];
  const LzName r = lz_fresh(s->goal, NULL, "root"), x0 = lz_fresh(s->goal, lz_vars_of(r), "x0");
  const LzPoly *x = lz_poly_var(equation->name), *f = equation->value, *root = lz_poly_var(r);
  const LzFormula *is_root =
      lz_atom(lz_poly_substitute(f, lz_bindings_of(lz_binding_new(equation->name, root))), LZ_EQ);
  const LzFormula *either = lz_or(lz_and(lz_atom(f, LZ_GE), lz_compare_polys(root, LZ_GE, x)),
                                  lz_and(lz_atom(f, LZ_LE), lz_compare_polys(root, LZ_LE, x)));
  const LzFormula *exists = lz_quantify(LZ_EXISTS, r, lz_and(is_root, either));
  const LzTheorem *theorem =
      lz_prove_arithmetic(&s->goal->work->prover, lz_sequent_new(lz_gamma(s->goal), exists),
                          LZ_EFFORT_SOLVER)
          .theorem;
  if (!theorem)
    return false;
  const LzSplit found = lz_cut(s->goal, exists);
  lz_close(found.show, theorem);
  LzGoal *g = LZ_DO(LZ_DO(found.use, LZ_EXISTS_LEFT, exists, .name = r), LZ_LEFT, exists->body);
  s->growth->bound = lz_poly_add(lz_poly_pow(lz_poly_var(x0), 2), lz_poly_pow(root, 2));
  const LzSplit cut = lz_cut(lz_let(g, x0, x), lz_box(ode, lz_true(), lz_growth_limit(s->growth)));
  const LzSplit cases = LZ_SPLIT(cut.show, LZ_LEFT, either);
  stays_between(cases.show, equation, lz_poly_int(1), lz_poly_var(x0), root);
  stays_between(cases.use, equation, lz_poly_int(-1), lz_poly_var(x0), root);
  s->goal = cut.use;
  return true;
}

bool lz_find_growth(LzGoal **g, LzGrowth *growth, const LzVars *later, LzExistence how) {
  const LzOde *ode = lz_claim(*g)->ode;
  const LzFormula *known = lz_true();
  const bool has_poles = lz_group_regular(growth->equations, ode)->kind != LZ_TRUE;
  if (how == LZ_EXIST_AFFINE)
    return !has_poles && lz_find_linear_growth(g, growth);
  LZ_EACH (box, lz_compatible(*g, ode, lz_true()))
    known = lz_and(known, box->body);
  const LzVars *beyond = lz_vars_minus(later, growth->equations->moved);
  if (has_poles && !(growth->set = lz_find_clearance(g, growth->equations, known, beyond,
                                                     how == LZ_EXIST_SEARCH)))
    return false;
  Search s = {*g, growth, later};
  const bool is_found = try_known(&s, known, false) || lz_find_linear_growth(&s.goal, growth) ||
                        (how == LZ_EXIST_SEARCH && (try_guesses(&s) || try_root(&s)));
  *g = s.goal;
  return is_found;
}
