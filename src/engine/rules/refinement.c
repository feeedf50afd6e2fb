/* The user's rules that trade one diamond for another. Some apply to boxes too. */
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"

static const LzFormula *or_true(const LzFormula *formula) {
  return formula ? formula : lz_true();
}

void lz_derive_prog(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = lz_progress_to(g, arguments[0].formula);
  g->work->variant = "K⟨&⟩";
  lz_leave(premises.show, "before");
  lz_leave(premises.use, "reach");
}

void lz_derive_dr(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = lz_change_domain(g, or_true(arguments[0].formula));
  g->work->variant = "DR⟨·⟩";
  lz_leave(premises.show, "stay");
  lz_leave(premises.use, "reach");
}

void lz_derive_cor(LzGoal *g, const LzArgument *arguments) {
  lz_leave(LZ_DO(g, LZ_COR, or_true(arguments[0].formula)), "start");
  lz_leave(lz_premise_at(g, 1), "stay");
  lz_leave(lz_premise_at(g, 2), "reach");
}

void lz_derive_sar(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = LZ_SPLIT(g, LZ_SAR, or_true(arguments[0].formula));
  lz_leave(premises.show, "stay");
  lz_leave(premises.use, "reach");
}

void lz_derive_interior(LzGoal *g, const LzArgument *arguments) {
  lz_leave(LZ_DO(g, LZ_CR, or_true(arguments[1].formula), arguments[0].formula), "inside");
  lz_leave(lz_premise_at(g, 1), "start");
  lz_leave(lz_premise_at(g, 2), "stay");
  lz_leave(lz_premise_at(g, 3), "reach");
}

void lz_derive_closed(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *r = or_true(arguments[0].formula);
  const LzFormulas *gamma = lz_gamma(g);
  const LzFormula *strict = lz_formula_retune(claim->domain, LZ_GE, LZ_GT);
  if (!strict) {
    lz_fail(g, claim->domain, _("it needs a domain built from ≤ and ≥ alone; use COR or SAR"));
    return;
  }
  g = lz_assume_not_yet(lz_require(g, gamma, claim->domain, "start"));
  lz_obviously(LZ_DO(g, LZ_CR, r, strict));
  lz_obviously(lz_premise_at(g, 1));
  const LzSplit enclosure = LZ_SPLIT(lz_premise_at(g, 2), LZ_ENC);
  lz_obviously(enclosure.show);
  lz_leave(lz_keep(lz_widen(enclosure.use, lz_and(lz_and(r, lz_not(claim->body)), claim->domain)),
                   gamma),
           "stay");
  lz_leave(lz_keep(lz_premise_at(g, 3), gamma), "reach");
}

void lz_derive_m(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *r = arguments[0].formula;
  const LzFormulas *known =
      lz_formulas_add(lz_sequent_constants(g->sequent, claim->ode->moved), claim->domain);
  LzSplit premises;
  if (claim->kind == LZ_BOX) {
    g->work->variant = "M[′]";
    premises = LZ_SPLIT(g, LZ_K, r);
    premises.show = LZ_DO(LZ_DO(premises.show, LZ_DW), LZ_RIGHT);
  } else {
    g->work->variant = "M⟨′⟩";
    premises = lz_strengthen_goal(g, r);
  }
  lz_leave(lz_restate(premises.show,
                      lz_formulas_add(lz_formulas_add(known, lz_ode_regular(claim->ode)), r),
                      claim->body),
           "implies");
  lz_leave(premises.use, claim->kind == LZ_BOX ? "then" : "reach");
}

void lz_derive_dc(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *cut = arguments[0].formula;
  const LzSplit premises =
      claim->kind == LZ_BOX
          ? LZ_SPLIT(g, LZ_DC, cut)
          : lz_cut(g, lz_box(claim->ode,
                             lz_and(claim->domain,
                                    claim->body->has_modality ? lz_true() : lz_not(claim->body)),
                             cut));
  lz_leave(premises.show, "holds");
  lz_leave(premises.use, "then");
}

void lz_derive_dx(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  lz_leave(lz_claim(g)->kind == LZ_BOX ? LZ_DO(g, LZ_DX) : lz_reach_now(g), "then");
}

void lz_derive_dgt(LzGoal *g, const LzArgument *arguments) {
  const LzVars *names = arguments[0].names;
  if (names && names->n != 1)
    lz_fail(g, NULL, _("it adds one clock at a time"));
  lz_leave(lz_add_clock(g, names ? names->at[0] : lz_fresh(g, NULL, "t")), "then");
}

static void remove_ghosts(LzGoal *g, const LzVars *ghosts, LzGrowth growth) {
  const LzFormula *claim = lz_claim(g);
  const LzOde *rest = lz_ode_restrict(claim->ode, lz_vars_minus(claim->ode->moved, ghosts));
  const LzFormula *smaller = lz_diamond(rest, claim->domain, claim->body);
  const LzName used = lz_vars_common(ghosts, smaller->free);
  const LzName own = lz_vars_common(
      ghosts, growth.bound ? growth.bound->vars : lz_vars_union(growth.l->vars, growth.m->vars));
  if (!lz_vars_within(ghosts, claim->ode->moved) || rest->moved->n == 0)
    lz_fail(g, claim,
            _("it removes variables that the ODE moves, but not all of them; add a clock with dGt "
              "first"));
  if (used)
    lz_fail(
        g, smaller,
        _("%s cannot be removed, because the rest depends on it; remove those that read it too"),
        used);
  if (own)
    lz_fail(g, NULL, _("the bound must not mention %s, which it bounds"), own);
  growth.equations = lz_ode_restrict(claim->ode, ghosts);
  const LzSplit refined = lz_refine(g, smaller);
  const LzSplit added = lz_add_ghosts(refined.use, &growth);
  LZ_DO(added.use, LZ_ID);
  lz_leave(lz_keep(added.show, lz_gamma(g)), "bound");
  lz_leave(refined.show, "reach");
}

void lz_derive_dbdg(LzGoal *g, const LzArgument *arguments) {
  g->work->variant = "BDG⟨·⟩";
  remove_ghosts(g, arguments[0].names,
                (LzGrowth){.bound = arguments[1].poly, .set = arguments[2].formula});
}

void lz_derive_dddg(LzGoal *g, const LzArgument *arguments) {
  g->work->variant = "DDG⟨·⟩";
  remove_ghosts(g, arguments[0].names,
                (LzGrowth){.l = arguments[1].poly,
                           .m = arguments[2].poly ? arguments[2].poly : lz_poly_int(0),
                           .set = arguments[3].formula});
}

void lz_derive_dual(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *assumption = arguments[0].formula;
  g->work->variant = "⟨·⟩";
  if (!assumption)
    lz_leave(LZ_DO(g, LZ_DUAL), "then");
  else if (assumption->kind != LZ_BOX || !lz_formulas_has(lz_gamma(g), assumption))
    lz_leave(lz_contradict(g, assumption), "then");
  else
    lz_leave(lz_contradict_box(g, assumption), "then");
}
