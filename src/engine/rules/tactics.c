#include "engine/rules/tactics.h"

#include "engine/arith/finders.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/logic/substitute.h"
#include "engine/syntax/parse.h"

LzName lz_fresh(const LzGoal *g, const LzVars *also, const char *stem) {
  const LzVars *taken = also ? also : lz_vars_empty();
  LZ_EACH (formula, lz_formulas_add(lz_gamma(g), lz_claim(g)))
    taken = lz_vars_union(taken, lz_vars_union(formula->free, lz_formula_bound(formula)));
  return lz_vars_fresh(taken, lz_name_of_old(stem) ? "old" : stem);
}

LzSplit lz_cut(LzGoal *g, const LzFormula *formula) {
  return LZ_SPLIT(g, LZ_CUT, formula);
}

LzSplit lz_cases(LzGoal *g, const LzFormula *formula) {
  const LzFormula *either = lz_connect(LZ_OR, formula, lz_not(formula));
  const LzSplit cut = lz_cut(g, either);
  LZ_DO(LZ_DO(cut.show, LZ_RIGHT), LZ_ID);
  return LZ_SPLIT(cut.use, LZ_LEFT, either);
}

LzGoal *lz_keep(LzGoal *g, const LzFormulas *assumptions) {
  return lz_sequent_equal(g->sequent, lz_sequent_new(assumptions, lz_claim(g)))
             ? g
             : LZ_DO(g, LZ_WEAKEN, .formulas = assumptions);
}

LzGoal *lz_let(LzGoal *g, LzName name, const LzPoly *value) {
  const LzFormula *exists =
      lz_quantify(LZ_EXISTS, name, lz_compare_polys(lz_poly_var(name), LZ_EQ, value));
  const LzSplit cut = lz_cut(g, exists);
  lz_obviously(
      LZ_DO(lz_keep(cut.show, lz_formulas_empty()), LZ_EXISTS_RIGHT, .term = lz_term_poly(value)));
  return LZ_DO(cut.use, LZ_EXISTS_LEFT, exists, .name = name);
}

LzGoal *lz_let_old(LzGoal *g, const LzVars *vars) {
  const LzFormulas *before = lz_gamma(g), *equations = lz_formulas_empty();
  const LzPairs *olds = lz_pairs_empty();
  LZ_EACH (old, lz_vars_minus(vars, lz_sequent_free(g->sequent))) {
    const LzName x = lz_name_of_old(old);
    if (!x)
      continue;
    g = lz_let(g, old, lz_poly_var(x));
    equations = lz_formulas_add(equations, lz_newest(g));
    olds = lz_pairs_add(olds, lz_pair_new(x, lz_term_var(old)));
  }
  const LzVars *moved = lz_formula_bound(lz_claim(g));
  LZ_EACH (assumption, before) {
    const LzFormula *copy = lz_formula_substitute(assumption, olds, NULL);
    if (!copy || copy->has_quantifier || copy->has_modality || lz_vars_common(copy->free, moved) ||
        lz_formulas_has(lz_gamma(g), copy))
      continue;
    const LzSplit cut = lz_cut(g, copy);
    lz_obviously(lz_keep(cut.show, lz_formulas_add(equations, assumption)));
    g = cut.use;
  }
  return g;
}

/* Frees the name of the claim's quantifier for its body, by renaming it in the assumptions. */
static LzGoal *make_room(LzGoal *g, LzName other) {
  const LzName x = lz_claim(g)->var;
  return lz_vars_has(lz_sequent_free(g->sequent), x)
             ? LZ_DO(g, LZ_RENAME, .name = x, .other = other)
             : g;
}

LzGoal *lz_witness(LzGoal *g, const LzTerm *witness) {
  const LzFormula *claim = lz_claim(g);
  if (claim->kind != LZ_EXISTS ||
      lz_formula_substitute(claim->body, lz_pairs_of(lz_pair_new(claim->var, witness)), NULL))
    return LZ_DO(g, LZ_EXISTS_RIGHT, .term = witness);
  const LzName x = claim->var, earlier = lz_fresh(g, witness->vars, x);
  witness = lz_term_substitute(witness, lz_pairs_of(lz_pair_new(x, lz_term_var(earlier))));
  return LZ_DO(lz_let(make_room(g, earlier), x, witness->poly), LZ_EXISTS_RIGHT,
               .term = lz_term_var(x));
}

static bool by_linear_reasoning(LzGoal *g) {
  const LzCertificate *certificate =
      lz_search_arithmetic(g->sequent, LZ_EFFORT_LINEAR, lz_budget_lifted(g->work->prover.deadline))
          .certificate;
  if (certificate)
    LZ_DO(g, LZ_CERTIFICATE, .certificate = certificate);
  return certificate;
}

void lz_obviously(LzGoal *g) {
  if (lz_failed(g))
    return;
  if (lz_claim(g)->kind == LZ_TRUE || lz_formulas_has(lz_gamma(g), lz_claim(g))) {
    LZ_DO(g, LZ_ID);
    return;
  }
  if (by_linear_reasoning(g))
    return;
  LZ_EACH (assumption, lz_gamma(g))
    for (const LzFormula *f = assumption; f->kind == LZ_FORALL && !f->has_modality; f = f->body)
      g = LZ_DO(g, LZ_ALL_LEFT, f, .term = lz_term_var(f->var));
  if (!lz_failed(g) && !by_linear_reasoning(g))
    lz_fail(g, lz_claim(g), "%s",
            lz_deadline_struck(g->work->prover.deadline)
                ? _("time ran out")
                : _("a routine premise could not be shown"));
}

void lz_both_obviously(LzSplit premises) {
  lz_obviously(premises.show);
  lz_obviously(premises.use);
}

LzGoal *lz_have(LzGoal *g, const LzFormula *formula) {
  if (formula->kind == LZ_TRUE || lz_formulas_has(lz_gamma(g), formula))
    return g;
  const LzSplit cut = lz_cut(g, formula);
  lz_obviously(cut.show);
  return cut.use;
}

void lz_by_squares(LzGoal *g, const LzProducts *squares) {
  const LzProduct *denial = lz_product_new(lz_poly_int(1), lz_poly_int(1),
                                           lz_formulas_of(lz_formula_negation(lz_claim(g))));
  LZ_DO(g, LZ_CERTIFICATE, .certificate = lz_certificate_sum(lz_products_add(squares, denial)));
}

LzGoal *lz_have_square(LzGoal *g, const LzPoly *root) {
  const LzSplit cut = lz_cut(g, lz_atom(lz_poly_pow(root, 2), LZ_GE));
  lz_by_squares(cut.show,
                lz_products_of(lz_product_new(lz_poly_int(1), root, lz_formulas_empty())));
  return cut.use;
}

LzGoal *lz_restate(LzGoal *g, const LzFormulas *assumptions, const LzFormula *claim) {
  LZ_EACH (assumption, assumptions)
    g = lz_have(g, assumption);
  if (!lz_formula_equal(claim, lz_claim(g))) {
    const LzSplit cut = lz_cut(g, claim);
    lz_obviously(cut.use);
    g = cut.show;
  }
  return lz_keep(g, lz_sequent_new(assumptions, claim)->assumptions);
}

LzGoal *lz_deduce(LzGoal *g, const LzFormula *formula, const LzFormula *const *from, size_t n) {
  if (lz_failed(g))
    return g;
  const LzSplit cut = lz_cut(g, formula);
  LzGoal *small =
      lz_restate(cut.show, lz_sequent_new(lz_formulas_new(from, n), formula)->assumptions, formula);
  if (!lz_failed(small) &&
      !lz_close(small, lz_ask(small, small->sequent, LZ_EFFORT_QUICK)->theorem))
    lz_fail(small, formula, _("a routine premise could not be shown"));
  return cut.use;
}

const LzPoly *lz_let_inverse(LzGoal **g, const LzPoly *p) {
  if (lz_poly_is_number(p))
    return lz_poly_div(lz_poly_int(1), p);
  const LzName name = lz_fresh(*g, p->vars, "i");
  *g = LZ_DO(*g, LZ_LEMMA_INVERSE, .term = lz_term_poly(p), .name = name);
  *g = lz_detach(*g, lz_newest(*g));
  *g = LZ_DO(*g, LZ_EXISTS_LEFT, lz_newest(*g), .name = name);
  const LzPoly *i = lz_poly_var(name);
  const LzFormula *is_inverse = lz_newest(*g);
  const LzSplit cut = lz_cut(*g, lz_atom(i, LZ_GT));
  /* −i·p ≥ 0 contradicts i·p = 1. */
  lz_obviously(lz_have_product(
      LZ_DO(lz_restate(cut.show, lz_formulas_add(lz_formulas_of(is_inverse), lz_atom(p, LZ_GT)),
                       lz_atom(i, LZ_GT)),
            LZ_CONTRA),
      lz_poly_neg(i), p));
  *g = cut.use;
  return i;
}

LzGoal *lz_have_product(LzGoal *g, const LzPoly *a, const LzPoly *b) {
  if (a->vars->n == 0 || b->vars->n == 0)
    return g;
  const LzFormulas *facts = lz_formulas_add(lz_formulas_of(lz_atom(a, LZ_GE)), lz_atom(b, LZ_GE));
  const LzSplit cut = lz_cut(g, lz_atom(lz_poly_mul(a, b), LZ_GE));
  lz_by_squares(lz_restate(cut.show, facts, lz_claim(cut.show)),
                lz_products_of(lz_product_new(lz_poly_int(1), lz_poly_int(1), facts)));
  return cut.use;
}

LzGoal *lz_detach(LzGoal *g, const LzFormula *implication) {
  const LzSplit left = LZ_SPLIT(g, LZ_LEFT, implication);
  lz_obviously(left.show);
  return left.use;
}

const LzFormula *lz_newest(const LzGoal *g) {
  return lz_gamma(g)->n > 0 ? lz_gamma(g)->at[lz_gamma(g)->n - 1] : lz_true();
}

static bool hides_conjunction(const LzFormula *f) {
  return f->kind == LZ_NOT &&
         (f->body->kind == LZ_OR || f->body->kind == LZ_IMPLY || f->body->kind == LZ_NOT) &&
         !f->body->written.lhs && !lz_formula_normal(f)->flaw;
}

/* Only whole assumptions are kept as constant, so conjunctions must come apart. */
static LzGoal *unpack(LzGoal *g) {
  for (size_t i = 0; i < lz_gamma(g)->n && !lz_failed(g);) {
    const LzFormula *f = lz_gamma(g)->at[i];
    if (f->kind == LZ_AND && !f->written.lhs) {
      g = LZ_DO(g, LZ_LEFT, f);
    } else if (f->kind == LZ_EXISTS) {
      const bool is_taken = lz_vars_has(lz_sequent_free(g->sequent), f->var);
      g = LZ_DO(g, LZ_EXISTS_LEFT, f, .name = is_taken ? lz_fresh(g, NULL, f->var) : f->var);
    } else if (hides_conjunction(f)) {
      g = lz_have(g, lz_formula_normal(f));
      g = lz_keep(g, lz_formulas_remove(lz_gamma(g), i));
    } else {
      i++;
    }
  }
  return g;
}

LzGoal *lz_introduce(LzGoal *g) {
  while (!lz_failed(g)) {
    const LzFormula *claim = lz_claim(g);
    if (claim->kind == LZ_FORALL)
      g = LZ_DO(make_room(g, lz_fresh(g, NULL, claim->var)), LZ_ALL_RIGHT);
    else if (claim->kind == LZ_IMPLY ||
             (claim->kind == LZ_NOT && (claim->has_modality || claim->has_quantifier)))
      g = LZ_DO(g, LZ_RIGHT);
    else
      break;
  }
  return unpack(g);
}

void lz_leave(LzGoal *g, const char *label) {
  g = lz_introduce(g);
  const LzFormula *claim = lz_claim(g);
  if (lz_failed(g))
    return;
  if (claim->kind == LZ_TRUE) {
    LZ_DO(g, LZ_ID);
  } else if (claim->kind == LZ_AND && claim->has_modality) {
    const LzSplit both = LZ_SPLIT(g, LZ_RIGHT);
    lz_leave(both.show, claim->left->has_modality ? label : "side");
    lz_leave(both.use, claim->right->has_modality ? label : "side");
  } else {
    g->label = label;
  }
}

LzGoal *lz_require(LzGoal *g, const LzFormulas *assumptions, const LzFormula *formula,
                   const char *label) {
  if (formula->kind == LZ_TRUE || lz_formulas_has(lz_gamma(g), formula))
    return g;
  const LzSplit cut = lz_cut(g, formula);
  lz_leave(lz_keep(cut.show, assumptions), label);
  return cut.use;
}

const LzFormula *lz_on_set(const LzVars *vars, const LzFormula *set, const LzFormula *formula) {
  return lz_forall(vars, lz_imply(set, formula));
}

LzGoal *lz_require_on(LzGoal *g, const LzFormulas *assumptions, const LzVars *vars,
                      const LzFormula *set, const LzFormula *formula, const char *label) {
  const LzFormulas *constants = lz_sequent_constants(lz_sequent_new(assumptions, formula), vars);
  const LzVars *used = lz_vars_shared(vars, lz_vars_union(set->free, formula->free));
  return lz_require(g, constants, lz_on_set(used, set, formula), label);
}

const LzFormulas *lz_without_modalities(const LzFormulas *formulas) {
  for (size_t i = formulas->n; i > 0; i--)
    if (formulas->at[i - 1]->has_modality)
      formulas = lz_formulas_remove(formulas, i - 1);
  return formulas;
}

const LzFormula *lz_conjunction(const LzFormulas *parts) {
  const LzFormula *all = lz_true();
  LZ_EACH (part, parts)
    all = lz_and(all, part);
  return all;
}

const LzFormula *lz_closed_by_guard(const LzFormula *formula, const LzVars *vars) {
  const LzVars *moving = lz_applications_of(lz_formula_applications(formula), vars);
  return lz_or(lz_formula_negation(lz_where(LZ_CONTINUOUS, moving, lz_true())), formula);
}
