/* The rules with a staging set: SP, SPb, SPc, SLyap, Ec and LaSalle. */
#include "engine/logic/normal.h"
#include "engine/rules/automatic.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/rules/pursuit.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/simplify.h"

typedef struct {
  const LzFormulas *gamma;
  const LzFormula *set;
  const LzPoly *variant, *epsilon, *bound;
  unsigned order;
} Stage;

/* Reduces ⟨f & Q⟩P to ⟨f⟩P by SAR, and assumes that the solution waits in the staging set. */
static LzGoal *wait_in(LzGoal *g, const Stage *s) {
  const LzFormula *claim = lz_claim(g), *waiting = lz_not(lz_and(claim->body, claim->domain));
  const LzFormula *stay = lz_box(claim->ode, waiting, s->set);
  g = lz_require(g, s->gamma, stay, "stay");
  if (claim->domain->kind == LZ_TRUE)
    return g;
  if (!lz_formula_equal(s->set, claim->domain))
    g = lz_require_on(g, s->gamma, claim->ode->moved, s->set, claim->domain, "inside");
  const LzSplit inside = lz_cut(g, lz_box(claim->ode, waiting, claim->domain));
  lz_by_domain(lz_use_box(inside.show, stay));
  const LzSplit premises = LZ_SPLIT(inside.use, LZ_SAR, lz_true());
  LZ_DO(premises.show, LZ_ID);
  return premises.use;
}

/* Applies a lemma about a bounded set, and detaches its conditions, which are assumed. Returns the
 * constant that it gives. */
static const LzPoly *by_lemma(LzPursuit *p, LzPrimitive lemma, const LzVars *vars,
                              const LzPoly *radius, const LzPoly *term, const char *stem) {
  const LzName name = lz_fresh(p->goal, term->vars, stem);
  LzGoal *g = LZ_DO(p->goal, lemma, p->set, .vars = vars, .bound = lz_term_poly(radius),
                    .term = lz_term_poly(term), .name = name);
  while (!lz_failed(g) && lz_newest(g)->kind == LZ_IMPLY)
    g = lz_detach(g, lz_newest(g));
  g = LZ_DO(g, LZ_EXISTS_LEFT, lz_newest(g), .name = name);
  p->goal = lz_newest(g)->kind == LZ_AND ? LZ_DO(g, LZ_LEFT, lz_newest(g)) : g;
  return lz_poly_var(name);
}

static const LzPoly *require_rate(LzPursuit *p, const Stage *s) {
  const LzPoly *epsilon =
      s->epsilon ? s->epsilon : lz_poly_var(lz_fresh(p->goal, s->variant->vars, "eps"));
  lz_pursuit_require_rate(
      p, epsilon, p->ode->moved, p->set,
      lz_compare_polys(lz_derivative(s->variant, p->ode, s->order), LZ_GE, epsilon));
  return epsilon;
}

/* Assumes, and returns, [f] ‖vars‖² ≤ `radius`. */
static const LzFormula *assume_bounded(LzPursuit *p, const LzVars *vars, const LzPoly *radius) {
  const LzFormula *box =
      lz_box(p->ode, lz_true(), lz_compare_polys(lz_poly_norm(vars), LZ_LE, radius));
  const LzSplit bounded = lz_cut(p->goal, box);
  lz_by_domain(lz_use_box(bounded.show, lz_box(p->ode, lz_true(), p->set)));
  p->goal = bounded.use;
  return box;
}

static void see_to_existence(LzGoal *g, const LzFormula *bounded, const LzVars *vars) {
  if (vars->n == bounded->ode->moved->n)
    lz_exist(lz_introduce(lz_keep_bounds(g, bounded, bounded->ode)), LZ_EXIST_ASSUMED);
  else
    lz_leave(g, "exists");
}

/* Only the variables that the set and the variant speak of need to be bounded. If those are all,
 * existence follows; otherwise it is a premise. */
static void on_bounded_set(LzGoal *g, const Stage *s, bool is_compact) {
  if (lz_failed(g))
    return;
  const LzOde *ode = lz_claim(g)->ode;
  const LzPoly *rate = lz_derivative(s->variant, ode, s->order);
  const LzVars *spoken = lz_vars_union(s->set->free, lz_vars_union(s->variant->vars, rate->vars));
  const LzVars *vars = lz_vars_shared(ode->moved, spoken);
  LzPursuit p =
      lz_pursuit_begin(g, s->gamma, s->set, is_compact ? LZ_CLOSED_FACTS : LZ_BOUNDED_FACTS, vars);
  const LzPoly *radius = lz_require_bounded(&p.goal, s->gamma, vars, p.set, s->bound),
               *epsilon = NULL;
  if (is_compact) {
    const LzFormula *rises = lz_atom(rate, LZ_GT), *lemma = lz_on_set(vars, p.set, rises);
    const LzSplit cut =
        lz_cut(lz_require_on(p.goal, s->gamma, ode->moved, p.set, rises, "progress"), lemma);
    lz_obviously(
        lz_formulas_has(lz_gamma(cut.show), lemma)
            ? cut.show
            : lz_introduce(lz_keep(cut.show, lz_sequent_constants(cut.show->sequent, vars))));
    p.goal = cut.use;
    epsilon = by_lemma(&p, LZ_LEMMA_MINIMUM, vars, radius, rate, "eps");
  } else {
    epsilon = require_rate(&p, s);
  }
  const LzFormula *bounded = assume_bounded(&p, vars, radius);
  const LzPoly *ceiling = by_lemma(&p, LZ_LEMMA_BOUND, vars, radius, s->variant, "c");
  see_to_existence(lz_pursuit_outrun(&p, s->variant, s->order, epsilon, ceiling), bounded, vars);
}

static LzGoal *need_closed(LzGoal *g, const LzFormula *set, const char *message) {
  const LzFormula *obstacle =
      lz_failed(g) ? NULL : lz_formula_obstacle(set, LZ_CLOSED, lz_claim(g)->ode->moved);
  return obstacle ? lz_fail(g, obstacle, "%s", message) : g;
}

static bool has_domain(const LzGoal *g) {
  return lz_claim(g)->domain->kind != LZ_TRUE;
}

void lz_derive_sp(LzGoal *g, const LzArgument *arguments) {
  const Stage s = {lz_gamma(g), arguments[0].formula,       arguments[1].poly, arguments[2].poly,
                   NULL,        MAX(arguments[3].number, 1)};
  g->work->variant = has_domain(g) ? "SP&" : "SP";
  g = wait_in(lz_need_constant(g, s.epsilon, _("eps")), &s);
  if (lz_failed(g))
    return;
  LzPursuit p = lz_pursuit_begin(g, s.gamma, s.set, LZ_ANY_FACTS, NULL);
  p.goal = lz_require_on(p.goal, s.gamma, p.ode->moved, p.set, lz_atom(s.variant, LZ_LE), "below");
  const LzPoly *epsilon = require_rate(&p, &s);
  lz_leave(lz_pursuit_outrun(&p, s.variant, s.order, epsilon, lz_poly_int(0)), "exists");
}

void lz_derive_spb(LzGoal *g, const LzArgument *arguments) {
  const Stage s = {lz_gamma(g),       arguments[0].formula, arguments[1].poly,
                   arguments[2].poly, arguments[4].poly,    MAX(arguments[3].number, 1)};
  g->work->variant = has_domain(g) ? "SPb&" : "SPb";
  on_bounded_set(wait_in(lz_need_constant(g, s.epsilon, _("eps")), &s), &s, false);
}

void lz_derive_spc(LzGoal *g, const LzArgument *arguments) {
  const Stage s = {lz_gamma(g), arguments[0].formula, arguments[1].poly,
                   NULL,        arguments[3].poly,    MAX(arguments[2].number, 1)};
  g->work->variant = has_domain(g) ? "SPcᵏ&" : s.order > 1 ? "SPcᵏ" : "SPc";
  g = need_closed(g, s.set,
                  _("the staging set is not closed, so it is not compact; write it with ≤, ≥ and = "
                    "alone, or use SPb"));
  on_bounded_set(wait_in(g, &s), &s, true);
}

void lz_derive_ec(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g);
  Stage s = {lz_gamma(g), claim->domain, arguments[0].poly, NULL, arguments[1].poly, 1};
  const LzFormula *rest = lz_and(claim->domain, lz_formula_negation(claim->body));
  g->work->variant = "Ec&";
  g = need_closed(g, rest,
                  _("the domain without the goal is not closed, so it is not compact; use SPc with "
                    "a closed set"));
  g = has_domain(g) ? wait_in(g, &s) : g;
  s.set = rest;
  on_bounded_set(g, &s, true);
}

void lz_derive_slyap(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *not_below = lz_atom(arguments[0].poly, LZ_GE);
  const LzFormula *k = arguments[1].formula ? arguments[1].formula : not_below;
  const LzFormula *level = has_domain(g) ? lz_atom(arguments[0].poly, LZ_GT) : not_below;
  const Stage s = {lz_gamma(g),       lz_and(k, lz_formula_negation(claim->body)),
                   arguments[0].poly, NULL,
                   arguments[2].poly, 1};
  const LzVars *moved = claim->ode->moved;
  const bool is_level = lz_formula_equal(claim->domain, level);
  g->work->variant = !has_domain(g) ? "SLyap" : is_level ? "SLyap&" : "SLyapᴹ&";
  g = need_closed(g, k,
                  _("the set is not closed, so it is not compact; write it with ≤, ≥ and = alone"));
  g = need_closed(g, lz_not(claim->body),
                  _("the goal is not open, so solutions may approach it for ever; use M to aim at "
                    "an open set inside it"));
  g = lz_require(g, lz_without_modalities(s.gamma), level, "start");
  if (arguments[1].formula)
    g = lz_require_on(g, s.gamma, moved, not_below, k, "within");
  g = lz_require_on(g, s.gamma, moved, s.set,
                    lz_atom(lz_derivative(s.variant, claim->ode, 1), LZ_GT), "progress");
  g = lz_have_barrier(g, lz_box(claim->ode, lz_not(claim->body), level));
  if (claim->domain->kind != LZ_TRUE && !is_level) {
    const LzSplit narrowed =
        lz_change_domain(lz_require_on(g, s.gamma, moved, level, claim->domain, "inside"), level);
    lz_by_domain(narrowed.show);
    g = narrowed.use;
  }
  /* Without the user's boxes, the set and so the progress premise stay as they are above. */
  on_bounded_set(lz_drop_domain(g, s.gamma),
                 &(const Stage){lz_without_modalities(s.gamma), s.set, s.variant, NULL, s.bound, 1},
                 true);
}

/* Where `rate` is 0: by its factors that move, each once. */
static const LzFormula *where_zero(const LzPoly *rate, const LzVars *moved) {
  const LzPolys *seen = lz_polys_empty();
  const LzPoly *product = lz_poly_int(1);
  LZ_EACH (factor, lz_poly_is_zero(rate) ? NULL : lz_poly_numerator_factors(rate))
    if (lz_vars_common(factor->vars, moved) && !lz_polys_has(seen, factor)) {
      seen = lz_polys_add(seen, factor);
      product = lz_poly_mul(product, factor);
    }
  return lz_atom(seen->n > 0 ? product : rate, LZ_EQ);
}

void lz_derive_lasalle(LzGoal *g, const LzArgument *arguments) {
  const Stage s = {lz_gamma(g), arguments[0].formula, arguments[1].poly, NULL, arguments[4].poly};
  const LzOde *ode = lz_claim(g)->ode;
  const LzPoly *rate = lz_derivative(s.variant, ode, 1);
  const LzFormula *pause =
      arguments[2].formula ? arguments[2].formula : where_zero(rate, ode->moved);
  const LzVars *vars =
      lz_upstream(ode, lz_vars_union(lz_vars_union(s.set->free, s.variant->vars), pause->free))
          ->moved;
  g = wait_in(
      need_closed(g, s.set,
                  _("the set is not closed, so it is not compact; write it with ≤, ≥ and = alone")),
      &s);
  if (lz_failed(g))
    return;
  LzPursuit p = lz_pursuit_begin(g, s.gamma, s.set, LZ_CLOSED_FACTS, vars);
  const LzPoly *radius = lz_require_bounded(&p.goal, s.gamma, vars, p.set, s.bound);
  const LzFormula *bounded = assume_bounded(&p, vars, radius),
                  *leaves = lz_diamond(ode, lz_true(), lz_not(p.set));
  const LzSplit cut = lz_cut(p.goal, leaves);
  LZ_DO(lz_strengthen(lz_contradict(cut.use, leaves), p.set), LZ_ID);
  g = cut.show;
  LZ_DO(g, LZ_LASALLE, pause, .term = lz_term_poly(s.variant), .bound = lz_term_poly(radius),
        .vars = vars,
        .depth = arguments[3].number ? arguments[3].number : CLAMP((unsigned)vars->n, 2U, 5U) - 1,
        .name = lz_fresh(g, NULL, "t"), .other = lz_fresh(g, NULL, "tau"));
  if (lz_failed(g))
    return;
  const LzFormulas *in_set =
      lz_formulas_add(lz_sequent_constants(lz_sequent_new(s.gamma, leaves), ode->moved), p.set);
  lz_leave(lz_keep(lz_premise_at(g, 0), in_set), "progress");
  if (lz_formula_equal(pause, lz_atom(rate, LZ_EQ)))
    lz_obviously(lz_premise_at(g, 1));
  else
    lz_leave(lz_keep(lz_premise_at(g, 1), lz_formulas_add(in_set, lz_atom(rate, LZ_EQ))), "pause");
  lz_leave(lz_keep(lz_premise_at(g, 2), in_set), "moves");
  lz_obviously(lz_premise_at(g, 3));
  see_to_existence(lz_premise_at(g, 4), bounded, vars);
  lz_leave_condition(lz_keep(lz_premise_at(g, 5), in_set));
}
