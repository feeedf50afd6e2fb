/* The user's rules for boxes. */
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"

void lz_derive_dw(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  lz_leave(LZ_DO(lz_use_boxes(g), LZ_DW), "implies");
}

static bool is_inequality(const LzFormula *f) {
  return f->kind == LZ_ATOM && (f->relation == LZ_GE || f->relation == LZ_GT);
}

/* dI, or dbx if there is a cofactor. */
static LzSplit darboux(LzGoal *g, const LzPoly *cofactor) {
  return cofactor ? LZ_SPLIT(g, LZ_DBX, .term = lz_term_poly(cofactor)) : LZ_SPLIT(g, LZ_DI);
}

/* What keeps each atom of `normal` true. */
static const LzFormula *induction_step(const LzFormula *normal, const LzOde *ode,
                                       const LzPoly *cofactor) {
  if (normal->left)
    return lz_and(induction_step(normal->left, ode, cofactor),
                  induction_step(normal->right, ode, cofactor));
  if (normal->kind != LZ_ATOM)
    return lz_true();
  return lz_compare_polys(lz_poly_lie(normal->poly, ode->field),
                          normal->relation == LZ_EQ ? LZ_EQ : LZ_GE,
                          cofactor ? lz_poly_mul(cofactor, normal->poly) : lz_poly_int(0));
}

/* The postcondition is in normal form; it and its induction step are obvious. */
static void induct(LzGoal *g, const LzPoly *cofactor) {
  if (lz_failed(g))
    return;
  const LzFormula *post = lz_claim(g)->body;
  if (is_inequality(post)) {
    lz_both_obviously(darboux(g, cofactor));
  } else if (post->kind == LZ_ATOM) {
    induct(lz_strengthen(g, lz_and(lz_atom(post->poly, LZ_GE), lz_atom(post->poly, LZ_LE))),
           cofactor);
  } else if (post->kind == LZ_AND) {
    const LzSplit both = lz_box_and(g);
    induct(both.show, cofactor);
    induct(both.use, cofactor);
  } else if (post->kind == LZ_OR) {
    const LzSplit cases = lz_cases(g, post->left);
    induct(lz_strengthen(cases.show, post->left), cofactor);
    induct(lz_strengthen(cases.use, post->right), cofactor);
  } else if (post->kind == LZ_TRUE) {
    lz_by_domain(g);
  } else {
    lz_obviously(g);
  }
}

static void by_induction(LzGoal *g, const LzPoly *cofactor) {
  const LzFormula *claim = lz_claim(g), *post = claim->body;
  if (lz_failed(g))
    return;
  if (is_inequality(post)) {
    const LzSplit premises = darboux(g, cofactor);
    lz_leave(lz_keep(premises.show, lz_without_modalities(lz_gamma(premises.show))), "start");
    lz_leave(premises.use, "step");
    return;
  }
  if (post->has_quantifier || post->has_modality) {
    lz_fail(g, post, _("it needs a postcondition without quantifiers or modalities; use M or dC"));
    return;
  }
  const LzFormula *normal = lz_formula_normal(post);
  g = LZ_DO(g, LZ_DX);
  g = lz_require(g, lz_without_modalities(lz_gamma(g)), post, "start");
  g = lz_require_on(g, lz_gamma(g), claim->ode->moved,
                    lz_and(claim->domain, lz_ode_regular(claim->ode)),
                    induction_step(normal, claim->ode, cofactor), "step");
  induct(lz_strengthen(g, normal), cofactor);
}

void lz_derive_di(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  by_induction(lz_use_boxes(g), NULL);
}

void lz_derive_dbx(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *post = lz_claim(g)->body;
  if (post->kind != LZ_ATOM) {
    lz_fail(g, post, _("it needs one comparison between polynomials; use boxAnd or dC first"));
    return;
  }
  g = lz_use_boxes(g);
  by_induction(g, arguments[0].poly
                      ? arguments[0].poly
                      : lz_find_cofactor(post->poly, lz_claim(g)->ode, lz_claim(g)->domain));
}

void lz_derive_barr(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  const LzSplit premises = LZ_SPLIT(lz_use_boxes(g), LZ_BARR);
  lz_leave(lz_keep(premises.show, lz_without_modalities(lz_gamma(premises.show))), "start");
  lz_leave(premises.use, "boundary");
}

void lz_derive_enc(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  const LzSplit premises = LZ_SPLIT(g, LZ_ENC);
  lz_leave(premises.show, "start");
  lz_leave(premises.use, "then");
}

void lz_derive_sai(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g);
  const unsigned depth = arguments[0].number ? arguments[0].number : 2;
  g = lz_use_boxes(g);
  LzGoal *start = LZ_DO(
      g, LZ_SAI, .depth = depth,
      .ranks = depth > 1 ? lz_find_ranks(claim->body, claim->ode, g->work->prover.deadline) : NULL);
  lz_leave(lz_keep(start, lz_without_modalities(lz_gamma(start))), "start");
  const bool has_forward = !lz_formula_is_open(claim->body, claim->ode->moved);
  for (size_t i = 1; lz_premise_at(g, i) != g; i++)
    lz_leave(lz_premise_at(g, i), i == 1 && has_forward ? "forward" : "backward");
}

void lz_derive_k(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = LZ_SPLIT(g, LZ_K, arguments[0].formula);
  lz_leave(premises.show, "implies");
  lz_leave(premises.use, "then");
}

void lz_derive_dmp(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = LZ_SPLIT(g, LZ_DMP, arguments[0].formula);
  lz_leave(premises.show, "implies");
  lz_leave(premises.use, "then");
}

void lz_derive_box_and(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  if (lz_claim(g)->body->kind != LZ_AND) {
    lz_fail(g, lz_claim(g)->body, _("it needs a conjunction after the box"));
    return;
  }
  const LzSplit both = lz_box_and(g);
  lz_leave(both.show, "first");
  lz_leave(both.use, "second");
}

void lz_derive_apart(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  const LzFormula *claim = lz_claim(g), *domain = lz_true();
  const LzVars *others =
      lz_vars_minus(claim->ode->moved, lz_upstream(claim->ode, claim->body->free)->moved);
  if (others->n == 0) {
    lz_fail(g, claim->body, _("the postcondition depends on every equation; use boxAnd first"));
    return;
  }
  g = lz_use_boxes(g);
  LZ_EACH (part, lz_formula_operands(lz_claim(g)->domain, LZ_AND))
    domain = lz_vars_common(part->free, others) ? domain : lz_and(domain, part);
  g = LZ_DO(lz_widen(g, domain), LZ_DROP_GHOST, .vars = others);
  /* An assumption may bear on the rest through another. */
  const LzFormulas *plain = lz_without_modalities(lz_gamma(g)), *kept = lz_formulas_empty();
  const LzVars *bearing = lz_claim(g)->free;
  for (size_t round = 0; round < plain->n; round++)
    LZ_EACH (assumption, plain)
      bearing = lz_vars_common(assumption->free, bearing) ? lz_vars_union(bearing, assumption->free)
                                                          : bearing;
  LZ_EACH (assumption, plain)
    kept = lz_vars_within(assumption->free, bearing) ? lz_formulas_add(kept, assumption) : kept;
  lz_leave(lz_keep(g, kept), "then");
}

void lz_derive_dg(LzGoal *g, const LzArgument *arguments) {
  const LzPairs *ghosts = arguments[0].equations->equations;
  if (ghosts->n != 1) {
    lz_fail(g, NULL, _("it adds one ghost at a time"));
    return;
  }
  if (lz_claim(g)->kind == LZ_DIAMOND) {
    if (lz_vars_has(lz_sequent_free(g->sequent), ghosts->at[0]->name))
      lz_fail(g, lz_claim(g), _("%s must be a new variable, but it is in use"),
              ghosts->at[0]->name);
    g = arguments[1].poly ? lz_let(g, ghosts->at[0]->name, arguments[1].poly) : g;
    lz_leave(lz_extend(g, arguments[0].equations), "then");
    return;
  }
  g = LZ_DO(g, LZ_DG, .name = ghosts->at[0]->name, .term = ghosts->at[0]->term);
  lz_leave(arguments[1].poly ? lz_witness(g, lz_term_poly(arguments[1].poly)) : g, "then");
}

void lz_derive_bdg(LzGoal *g, const LzArgument *arguments) {
  const LzSplit premises = lz_add_ghosts(
      g, &(const LzGrowth){arguments[0].equations, arguments[1].poly, .set = arguments[2].formula});
  lz_leave(premises.show, "bound");
  lz_leave(premises.use, "then");
}
