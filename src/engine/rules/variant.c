/* dV in all its forms. The goal's shape and the arguments choose one. */
#include "engine/kernel/progress.h"
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/pursuit.h"
#include "engine/rules/ranks.h"

typedef struct {
  const LzFormulas *gamma;
  const LzPoly *epsilon; /* as given, or NULL */
  unsigned order;
} Options;

static const LzPoly *epsilon_for(const LzGoal *g, const Options *o) {
  return o->epsilon ? o->epsilon : lz_poly_var(lz_fresh(g, NULL, "eps"));
}

/* `variant` ≤ 0 on `set`, which holds until the goal is reached. */
static void rise_to_zero(LzGoal *g, const Options *o, const LzFormula *set, const LzPoly *variant) {
  if (lz_failed(g))
    return;
  LzPursuit p = lz_pursuit_begin(g, o->gamma, set, LZ_ANY_FACTS, NULL);
  const LzPoly *epsilon = epsilon_for(p.goal, o);
  lz_pursuit_require_rate(
      &p, epsilon, p.ode->moved, p.set,
      lz_compare_polys(lz_derivative(variant, p.ode, o->order), LZ_GE, epsilon));
  lz_leave(lz_pursuit_outrun(&p, variant, o->order, epsilon, lz_poly_int(0)), "exists");
}

static void by_inequality(LzGoal *g, const Options *o) {
  const LzFormula *claim = lz_claim(g);
  g->work->variant = claim->domain->kind != LZ_TRUE ? "dV≽&"
                     : o->order > 1                 ? "dV≽ᵏ"
                     : o->epsilon                   ? "dV≽"
                                                    : "dV≽∃";
  rise_to_zero(lz_drop_domain(g, o->gamma), o,
               lz_and(lz_formula_negation(claim->body), claim->domain), claim->body->poly);
}

/* `variant` ≤ 0 at the start, and it cannot change its sign without reaching the goal. */
static void from_below(LzGoal *g, const Options *o, const LzPoly *variant) {
  if (lz_failed(g))
    return;
  const LzFormula *claim = lz_claim(g), *below = lz_atom(variant, LZ_LT),
                  *not_yet = lz_not(claim->body);
  const LzFormula *stays_below = lz_box(claim->ode, not_yet, below);
  g = lz_have_barrier(g, stays_below);
  if (claim->domain->kind != LZ_TRUE) {
    const LzFormula *stay = lz_box(claim->ode, below, claim->domain);
    const LzSplit inside =
        lz_cut(lz_require(g, o->gamma, stay, "stay"), lz_box(claim->ode, not_yet, claim->domain));
    lz_by_domain(lz_use_box(lz_use_box(inside.show, stays_below), stay));
    g = lz_drop_domain(inside.use, o->gamma);
  }
  rise_to_zero(g, o, lz_and(below, claim->domain), variant);
}

static bool starts_below(LzGoal **g, const LzPoly *variant) {
  const LzFormula *below = lz_atom(variant, LZ_LE);
  const LzTheorem *theorem =
      lz_ask(*g, lz_sequent_new(lz_gamma(*g), below), LZ_EFFORT_FULL)->theorem;
  if (theorem) {
    const LzSplit cut = lz_cut(*g, below);
    lz_close(cut.show, theorem);
    *g = cut.use;
  }
  return theorem;
}

static void by_equation(LzGoal *g, const Options *o) {
  if (lz_failed(g))
    return;
  const LzPoly *sides[] = {lz_claim(g)->body->poly, lz_poly_neg(lz_claim(g)->body->poly)};
  for (int i = 0; i < 2; i++)
    if (starts_below(&g, sides[i])) {
      from_below(g, o, sides[i]);
      return;
    }
  const LzFormula *conditions[] = {lz_atom(sides[0], LZ_LE), lz_atom(sides[1], LZ_LT)};
  const LzSplit cases = lz_cases(g, conditions[0]);
  for (int i = 0; i < 2; i++) {
    const Options side = {lz_formulas_include(o->gamma, conditions[i]), o->epsilon, o->order};
    from_below(lz_have(i == 0 ? cases.show : cases.use, conditions[i]), &side, sides[i]);
  }
}

/* The normal form `f`, with each atom p ≽ 0 whose p moves changed to p ≥ `floor`, or with NULL to
 * `true`. The others stay as they are. */
static const LzFormula *above(const LzFormula *f, const LzOde *ode, const LzPoly *floor) {
  if (f->left)
    return lz_connect(f->kind, above(f->left, ode, floor), above(f->right, ode, floor));
  if (f->kind != LZ_ATOM || lz_poly_is_zero(lz_poly_lie(f->poly, ode->field)))
    return f;
  const LzFormula *holds = floor ? lz_compare_polys(f->poly, LZ_GE, floor) : lz_true();
  return floor && f->relation == LZ_EQ
             ? lz_and(holds, lz_compare_polys(lz_poly_neg(f->poly), LZ_GE, floor))
             : holds;
}

/* Assumes that `b` is below each of `polys` and their negations. */
static LzGoal *let_floor(LzGoal *g, LzName b, const LzPolys *polys) {
  const LzPoly *one = lz_poly_int(1), *value = lz_poly_int(0);
  LZ_EACH (p, polys) {
    g = lz_have_square(lz_have_square(g, lz_poly_add(p, one)), lz_poly_sub(p, one));
    value = lz_poly_sub(value, lz_poly_add(lz_poly_pow(p, 2), one));
  }
  return lz_let(g, b, value);
}

/* All the goal's polynomials stay above b + ε·t, as far as the goal needs them to. */
static void by_all_atoms(LzGoal *g, const Options *o) {
  const LzFormula *claim = lz_claim(g), *goal = lz_formula_normal(claim->body);
  g->work->variant = o->epsilon ? "dV" : "dV∃";
  g = lz_drop_domain(g, o->gamma);
  if (lz_failed(g))
    return;
  const LzFormula *fixed = above(goal, claim->ode, NULL);
  if (fixed->free->n > 0)
    g = lz_require(g, lz_without_modalities(o->gamma), fixed, "fixed");
  LzPursuit p = lz_pursuit_begin(g, o->gamma, lz_and(lz_formula_negation(goal), claim->domain),
                                 LZ_ANY_FACTS, NULL);
  const LzPoly *epsilon = epsilon_for(p.goal, o);
  const LzName b = lz_fresh(p.goal, NULL, "b"), clock = lz_fresh(p.goal, NULL, "t");
  const LzPoly *floor = lz_poly_add(lz_poly_var(b), lz_poly_mul(epsilon, lz_poly_var(clock)));
  const LzFormula *invariant = above(goal, p.ode, floor);
  const LzProgress how = {lz_ode_join(p.ode, lz_ode_single(clock, lz_poly_int(1))), o->order + 1};
  const LzFormula *where = lz_and(lz_and(p.set, lz_progress(&how, p.set, LZ_NECESSARY)), invariant);
  if (!lz_formula_is_closed(invariant, how.ode->moved))
    lz_fail(g, goal, _("a strict comparison in the goal never changes; remove it with M first"));
  lz_pursuit_require_rate(&p, epsilon, lz_vars_add(how.ode->moved, b), where,
                          lz_progress(&how, invariant, LZ_SUFFICIENT));

  p.goal = lz_let(let_floor(p.goal, b, lz_formula_polys(goal)), clock, lz_poly_int(0));
  lz_leave(lz_pursuit_wait(&p, clock, floor), "exists");
  const LzSplit cut = LZ_SPLIT(p.goal, LZ_DC, invariant);
  const LzSplit induction = LZ_SPLIT(cut.show, LZ_SAI, .depth = how.depth);
  lz_obviously(induction.show);
  if (induction.use != cut.show)
    lz_obviously(induction.use);
  lz_by_domain(cut.use);
}

/* dV≽Γ: the solution need only last until the line from `start` passes 0. */
static void by_deadline(LzGoal *g, const Options *o, const LzPoly *start) {
  const LzFormula *goal = lz_claim(g)->body, *domain = lz_claim(g)->domain;
  LzName clock = NULL;
  LZ_EACH (equation, lz_claim(g)->ode->field)
    clock = lz_poly_equal(equation->value, lz_poly_int(1)) ? equation->name : clock;
  if (!clock)
    g = lz_add_clock(g, clock = lz_fresh(g, NULL, "t"));
  if (lz_failed(g))
    return;
  const LzFormulas *gamma = lz_gamma(g);
  const LzOde *ode = lz_claim(g)->ode;
  const LzPoly *line = lz_poly_add(start, lz_poly_mul(o->epsilon, lz_poly_var(clock)));
  const LzFormula *is_above = lz_compare_polys(goal->poly, LZ_GE, line);
  g->work->variant = "dV≽Γ";
  g = lz_require(g, lz_without_modalities(gamma), is_above, "start");
  g = lz_require_on(g, gamma, ode->moved, lz_and(lz_formula_negation(goal), domain),
                    lz_compare_polys(lz_derivative(goal->poly, ode, 1), LZ_GE, o->epsilon),
                    "progress");
  const LzSplit premises = lz_progress_to(g, lz_atom(line, LZ_GT));
  lz_by_domain(lz_integrate(premises.show, is_above));
  lz_leave(lz_keep(premises.use, gamma), "lasts");
}

void lz_derive_dv(LzGoal *g, const LzArgument *arguments) {
  const Options o = {lz_gamma(g), arguments[0].poly, MAX(arguments[1].number, 1)};
  const LzPoly *zero = arguments[2].poly, *start = arguments[3].poly;
  const LzFormula *claim = lz_claim(g), *goal = claim->body;
  const bool has_domain = claim->domain->kind != LZ_TRUE;
  const bool is_inequality =
      goal->kind == LZ_ATOM && (goal->relation == LZ_GE || goal->relation == LZ_GT);
  g = lz_need_constant(lz_need_constant(g, o.epsilon, _("eps")), start, _("the starting value"));
  if (goal->has_quantifier || goal->has_modality)
    lz_fail(g, goal, _("it needs a goal without quantifiers or modalities; use M first"));
  if (start && (!o.epsilon || !is_inequality || zero || o.order > 1))
    lz_fail(g, goal, _("“from” needs “eps”, one inequality as the goal, and no other argument"));
  if (lz_failed(g))
    return;
  if (start) {
    by_deadline(g, &o, start);
  } else if (zero) {
    g->work->variant = has_domain ? "dV=ᴹ&" : "dV=ᴹ";
    g = lz_require_on(g, o.gamma, claim->ode->moved, lz_and(claim->domain, lz_atom(zero, LZ_EQ)),
                      goal, "implies");
    const LzSplit premises = lz_progress_to(g, lz_atom(zero, LZ_EQ));
    lz_by_domain(premises.show);
    by_equation(premises.use, &o);
  } else if (goal->kind == LZ_ATOM && goal->relation == LZ_EQ) {
    g->work->variant = has_domain ? "dV=&" : "dV=";
    by_equation(g, &o);
  } else {
    (is_inequality ? by_inequality : by_all_atoms)(g, &o);
  }
}
