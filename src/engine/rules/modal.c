#include "engine/rules/modal.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"

/* Whether the claim is still the modality that an earlier step should have left. */
static bool is_lost(LzGoal *g) {
  return lz_failed(lz_claim(g)->ode ? g
                                    : lz_fail(g, lz_claim(g), _("it needs a box or a diamond")));
}

static const LzTheorem *implies(const LzGoal *g, const LzOde *ode, const LzFormula *a,
                                const LzFormula *b) {
  const LzFormulas *known = lz_formulas_add(lz_sequent_constants(g->sequent, ode->moved), a);
  return lz_ask(g, lz_sequent_new(lz_formulas_add(known, lz_ode_regular(ode)), b), LZ_EFFORT_QUICK)
      ->theorem;
}

const LzFormulas *lz_compatible(const LzGoal *g, const LzOde *ode, const LzFormula *domain) {
  const LzFormulas *usable = lz_formulas_empty();
  for (bool is_growing = true; is_growing;) {
    is_growing = false;
    LZ_EACH (box, lz_gamma(g)) {
      if (box->kind != LZ_BOX || box->body->has_modality || lz_formulas_has(usable, box) ||
          !lz_ode_within(box->ode, ode) ||
          lz_vars_common(lz_vars_minus(ode->moved, box->ode->moved), box->free) ||
          (box->domain->kind != LZ_TRUE && !implies(g, ode, domain, box->domain)))
        continue;
      usable = lz_formulas_add(usable, box);
      domain = lz_and(domain, box->body);
      is_growing = true;
    }
  }
  return usable;
}

/* The second premise of DMP, with the first closed by `theorem`, or else as obvious. */
static LzGoal *widen_by(LzGoal *g, const LzFormula *domain, const LzTheorem *theorem) {
  if (is_lost(g) || lz_formula_equal(domain, lz_claim(g)->domain))
    return g;
  const LzSplit dmp = LZ_SPLIT(g, LZ_DMP, domain);
  LzGoal *implied = LZ_DO(LZ_DO(dmp.show, LZ_DW), LZ_RIGHT);
  if (!lz_close(implied, theorem))
    lz_obviously(implied);
  return dmp.use;
}

LzGoal *lz_widen(LzGoal *g, const LzFormula *domain) {
  return widen_by(g, domain, NULL);
}

LzGoal *lz_use_box(LzGoal *g, const LzFormula *box) {
  if (is_lost(g))
    return g;
  const LzFormula *claim = lz_claim(g);
  const LzVars *extra = lz_vars_minus(claim->ode->moved, box->ode->moved);
  const LzSplit cut = LZ_SPLIT(g, LZ_DC, box->body);
  const bool is_plain =
      box->domain->kind == LZ_TRUE || lz_formula_equal(box->domain, claim->domain);
  LzGoal *same = widen_by(cut.show, box->domain,
                          is_plain ? NULL : implies(g, claim->ode, claim->domain, box->domain));
  LZ_DO(extra->n > 0 ? LZ_DO(same, LZ_DROP_GHOST, .vars = extra) : same, LZ_ID);
  return cut.use;
}

LzGoal *lz_use_boxes(LzGoal *g) {
  if (!is_lost(g))
    LZ_EACH (box, lz_compatible(g, lz_claim(g)->ode, lz_claim(g)->domain))
      g = lz_use_box(g, box);
  return g;
}

void lz_by_domain(LzGoal *g) {
  lz_obviously(LZ_DO(g, LZ_DW));
}

LzGoal *lz_strengthen(LzGoal *g, const LzFormula *post) {
  if (is_lost(g) || lz_formula_equal(post, lz_claim(g)->body))
    return g;
  const LzSplit k = LZ_SPLIT(g, LZ_K, post);
  lz_by_domain(k.show);
  return k.use;
}

LzGoal *lz_have_barrier(LzGoal *g, const LzFormula *box) {
  const LzSplit cut = lz_cut(g, box);
  lz_both_obviously(LZ_SPLIT(cut.show, LZ_BARR));
  return cut.use;
}

LzSplit lz_box_and(LzGoal *g) {
  if (is_lost(g))
    return (LzSplit){g, g};
  const LzFormula *both = lz_claim(g)->body;
  const LzSplit by_right = LZ_SPLIT(g, LZ_K, both->right);
  const LzSplit by_left = LZ_SPLIT(by_right.show, LZ_K, both->left);
  lz_by_domain(by_left.show);
  return (LzSplit){by_left.use, by_right.use};
}

const LzFormula *lz_growth_limit(const LzGrowth *growth) {
  const LzPoly *norm = lz_poly_norm(growth->equations->moved);
  if (growth->bound)
    return lz_compare_polys(norm, LZ_LE, growth->bound);
  return lz_compare_polys(lz_poly_lie(norm, growth->equations->field), LZ_LE,
                          lz_poly_add(lz_poly_mul(growth->l, norm), growth->m));
}

const LzFormula *lz_growth_condition(const LzGrowth *growth) {
  return growth->set ? lz_and(lz_growth_limit(growth), growth->set) : lz_growth_limit(growth);
}

/* A linear ghost z′ = l·z + m that starts at ‖y‖² stays above it, so it is a bound. */
LzSplit lz_add_ghosts(LzGoal *g, const LzGrowth *growth) {
  if (growth->bound)
    return LZ_SPLIT(g, LZ_BDG, growth->set, .ode = growth->equations,
                    .bound = lz_term_poly(growth->bound));
  const LzFormula *condition = lz_growth_condition(growth);
  const LzFormulas *gamma = lz_gamma(g);
  const LzName z = lz_fresh(
      g, lz_vars_union(growth->equations->vars, lz_vars_union(growth->l->vars, growth->m->vars)),
      "z");
  const LzVars *ghost = lz_vars_of(z);
  g = lz_let(g, z, lz_poly_norm(growth->equations->moved));
  g = LZ_DO(g, LZ_DG, .name = z,
            .term = lz_term_poly(lz_poly_add(lz_poly_mul(growth->l, lz_poly_var(z)), growth->m)));
  g = LZ_DO(g, LZ_EXISTS_RIGHT, .term = lz_term_var(z));
  const LzSplit bdg =
      LZ_SPLIT(g, LZ_BDG, growth->set, .ode = growth->equations, .bound = lz_term_var(z));
  const LzSplit cut = LZ_SPLIT(bdg.show, LZ_DC, condition);
  const LzFormula *is_below =
      lz_compare_polys(lz_poly_norm(growth->equations->moved), LZ_LE, lz_poly_var(z));
  lz_both_obviously(
      LZ_SPLIT(lz_strengthen(cut.use, is_below), LZ_DBX, .term = lz_term_poly(growth->l)));
  return (LzSplit){lz_keep(LZ_DO(cut.show, LZ_DROP_GHOST, .vars = ghost), gamma),
                   lz_keep(LZ_DO(bdg.use, LZ_DROP_GHOST, .vars = ghost), gamma)};
}

static const LzFormula *dual_box(const LzFormula *diamond) {
  return lz_box(diamond->ode, diamond->domain, lz_not(diamond->body));
}

LzGoal *lz_assume_never(LzGoal *g) {
  if (is_lost(g))
    return g;
  const LzSplit cases = lz_cases(g, dual_box(lz_claim(g)));
  LZ_DO(LZ_DO(cases.use, LZ_DUAL), LZ_ID);
  return cases.show;
}

LzGoal *lz_contradict(LzGoal *g, const LzFormula *diamond) {
  g = LZ_DO(g, LZ_DUAL_LEFT, diamond);
  return lz_failed(g) ? g : LZ_DO(g, LZ_LEFT, lz_not(dual_box(diamond)));
}

LzSplit lz_refine(LzGoal *g, const LzFormula *diamond) {
  const LzSplit cut = lz_cut(g, diamond);
  return (LzSplit){cut.show, lz_contradict(LZ_DO(LZ_DO(cut.use, LZ_DUAL), LZ_RIGHT), diamond)};
}

LzGoal *lz_contradict_box(LzGoal *g, const LzFormula *box) {
  const LzFormula *escape = lz_diamond(box->ode, box->domain,
                                       box->body->has_modality || box->body->has_quantifier
                                           ? lz_not(box->body)
                                           : lz_formula_negation(box->body));
  const LzSplit cut = lz_cut(g, escape);
  LZ_DO(lz_strengthen(lz_contradict(cut.use, escape), box->body), LZ_ID);
  return cut.show;
}

/* Not by Prog, which would put P, with any modality that it has, in a domain. */
LzSplit lz_strengthen_goal(LzGoal *g, const LzFormula *goal) {
  if (is_lost(g))
    return (LzSplit){g, g};
  const LzFormula *claim = lz_claim(g);
  const LzSplit refined = lz_refine(g, lz_diamond(claim->ode, claim->domain, goal));
  const LzSplit k = LZ_SPLIT(refined.use, LZ_K, lz_not(claim->body));
  LZ_DO(k.use, LZ_ID);
  return (LzSplit){LZ_DO(LZ_DO(LZ_DO(k.show, LZ_DW), LZ_RIGHT), LZ_RIGHT), refined.show};
}

LzSplit lz_progress_to(LzGoal *g, const LzFormula *waypoint) {
  if (is_lost(g))
    return (LzSplit){g, g};
  const LzFormula *claim = lz_claim(g);
  const LzSplit refined = lz_refine(g, lz_diamond(claim->ode, claim->domain, waypoint));
  return (LzSplit){lz_keep(lz_use_box(refined.use, dual_box(claim)), lz_gamma(g)), refined.show};
}

LzSplit lz_change_domain(LzGoal *g, const LzFormula *domain) {
  if (is_lost(g))
    return (LzSplit){g, g};
  const LzFormula *claim = lz_claim(g);
  const LzSplit refined = lz_refine(g, lz_diamond(claim->ode, domain, claim->body));
  const LzSplit cut = LZ_SPLIT(refined.use, LZ_DC, claim->domain);
  LZ_DO(lz_widen(cut.use, claim->domain), LZ_ID);
  return (LzSplit){lz_keep(cut.show, lz_gamma(g)), refined.show};
}

LzGoal *lz_reach_now(LzGoal *g) {
  if (is_lost(g))
    return g;
  const LzFormula *claim = lz_claim(g);
  const LzSplit cut =
      lz_cut(g, lz_and(lz_and(claim->domain, lz_ode_regular(claim->ode)), claim->body));
  lz_obviously(LZ_DO(LZ_DO(LZ_DO(cut.use, LZ_DUAL), LZ_RIGHT), LZ_DX_LEFT, dual_box(claim)));
  return cut.show;
}

LzGoal *lz_require_regular(LzGoal *g) {
  const LzFormula *regular = is_lost(g) ? lz_true() : lz_ode_regular(lz_claim(g)->ode);
  if (regular->kind == LZ_TRUE || lz_formulas_has(lz_gamma(g), regular))
    return g;
  const LzSplit cut = lz_cut(g, regular);
  lz_leave_condition(lz_keep(cut.show, lz_without_modalities(lz_gamma(g))));
  return cut.use;
}

LzGoal *lz_assume_not_yet(LzGoal *g) {
  if (is_lost(g))
    return g;
  const LzSplit cases = lz_cases(lz_require_regular(g), lz_claim(g)->body);
  lz_obviously(lz_reach_now(cases.show));
  return cases.use;
}

static LzGoal *extend_to(LzGoal *g, const LzOde *ode, const LzVars *ghosts) {
  const LzSplit refined = lz_refine(g, lz_diamond(ode, lz_claim(g)->domain, lz_claim(g)->body));
  LZ_DO(LZ_DO(refined.use, LZ_DROP_GHOST, .vars = ghosts), LZ_ID);
  return refined.show;
}

LzGoal *lz_extend(LzGoal *g, const LzOde *ghosts) {
  return is_lost(g) ? g : extend_to(g, lz_ode_join(ghosts, lz_claim(g)->ode), ghosts->moved);
}

LzGoal *lz_add_clock(LzGoal *g, LzName clock) {
  if (is_lost(g))
    return g;
  const LzFormula *claim = lz_claim(g);
  if (lz_vars_has(lz_sequent_free(g->sequent), clock))
    return lz_fail(
        g, claim,
        _("the clock %s is not fresh, because the goal already speaks of it; choose another name"),
        clock);
  g = lz_let(g, clock, lz_poly_int(0));
  if (claim->kind == LZ_BOX)
    return LZ_DO(LZ_DO(g, LZ_DG, .name = clock, .term = lz_term_int(1)), LZ_EXISTS_RIGHT,
                 .term = lz_term_var(clock));
  const LzOde *timed = lz_ode_join(claim->ode, lz_ode_single(clock, lz_poly_int(1)));
  return is_lost(g) ? g : extend_to(g, timed, lz_vars_of(clock));
}
