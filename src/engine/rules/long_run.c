/* Settle and Recur: a modality after another. */
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"

const LzFormula *lz_inner_modality(const LzFormula *claim) {
  const LzFormula *body = claim->ode ? claim->body : NULL,
                  *inner = body && body->kind == LZ_NOT ? body->body : body;
  if (!inner || !inner->ode || inner->body->has_modality || inner->body->has_quantifier)
    return NULL;
  if (inner == body)
    return inner;
  return inner->kind == LZ_BOX
             ? lz_diamond(inner->ode, inner->domain, lz_formula_negation(inner->body))
             : lz_box(inner->ode, inner->domain, lz_not(inner->body));
}

/* The claim is the postcondition of `outer`, and `set` is assumed. Leaves its inner modality. */
static void leave_inner(LzGoal *g, const LzFormula *outer, const LzFormulas *known,
                        const char *label) {
  const LzFormula *body = outer->body;
  g = lz_restate(g, known, body);
  if (body->kind == LZ_NOT) {
    g = LZ_DO(g, LZ_RIGHT);
    g = lz_keep(body->body->kind == LZ_BOX ? lz_contradict_box(g, body->body)
                                           : lz_contradict(g, body->body),
                known);
  }
  lz_leave(g, label);
}

static const LzFormulas *known_in(const LzGoal *g, const LzFormula *set) {
  const LzFormula *claim = lz_claim(g);
  const LzFormulas *known =
      lz_formulas_add(lz_sequent_constants(g->sequent, claim->ode->moved), claim->domain);
  return lz_sequent_new(lz_formulas_add(lz_formulas_add(known, lz_ode_regular(claim->ode)), set),
                        claim)
      ->assumptions;
}

void lz_derive_settle(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *inner = lz_inner_modality(claim);
  if (!inner || inner->kind != LZ_BOX) {
    lz_fail(g, claim, _("it needs a box after the diamond"));
    return;
  }
  const LzSplit premises = lz_strengthen_goal(g, arguments[0].formula);
  leave_inner(premises.show, claim, known_in(g, arguments[0].formula), "then");
  lz_leave(premises.use, "reach");
}

void lz_derive_recur(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g), *inner = lz_inner_modality(claim);
  if (!inner || inner->kind != LZ_DIAMOND) {
    lz_fail(g, claim, _("it needs a diamond after the box"));
    return;
  }
  const LzSplit premises = LZ_SPLIT(g, LZ_K, arguments[0].formula);
  if (arguments[0].formula->kind == LZ_TRUE)
    lz_by_domain(premises.use);
  else
    lz_leave(premises.use, "holds");
  leave_inner(LZ_DO(LZ_DO(premises.show, LZ_DW), LZ_RIGHT), claim,
              known_in(g, arguments[0].formula), "reach");
}
