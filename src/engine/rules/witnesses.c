/* Arithmetic with quantifiers: a simple witness keeps a proof certified, and is quicker than a
 * solver. */
#include "engine/logic/substitute.h"
#include "engine/rules/automatic.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/rules/tactics.h"
#include "numeric/algebra/divide.h"

enum { MAX_CANDIDATES = 60, MAX_UNDECIDED = 12 };

typedef struct {
  const LzPolys *list;
  const LzVars *bound; /* what a witness cannot mention */
} Candidates;

static void offer(Candidates *c, const LzPoly *p) {
  if (!p->flaw && !lz_vars_common(p->vars, c->bound) && !lz_polys_has(c->list, p) &&
      c->list->n < MAX_CANDIDATES)
    c->list = lz_polys_add(c->list, p);
}

/* The values of `x` at which a factor of `p` that is linear in it is 0. */
static const LzPolys *roots(const LzPoly *p, LzName x) {
  const LzPolys *found = lz_polys_empty();
  LZ_EACH (factor, lz_poly_degree_in(p, x) > 1 ? lz_poly_factors(p) : lz_polys_of(p)) {
    const LzPoly *root =
        lz_poly_div(lz_poly_neg(lz_poly_coefficient(factor, x, 0)), lz_poly_derive(factor, x));
    found = root->flaw ? found : lz_polys_add(found, root);
  }
  return found;
}

/* What `limit` comes to where one of `polys` is 0. */
static void offer_on_boundaries(Candidates *c, const LzPoly *limit, const LzPolys *polys) {
  LZ_EACH (p, polys) {
    LZ_EACH (x, lz_vars_shared(lz_vars_shared(p->vars, limit->vars), c->bound))
      LZ_EACH (root, lz_poly_degree_in(p, x) == 1 ? roots(p, x) : lz_polys_empty())
        offer(c, lz_poly_substitute(limit, lz_bindings_of(lz_binding_new(x, root))));
    offer(c, lz_poly_divide(limit, lz_polys_of(p))->at[1]);
  }
}

/* For ∃ε (ε > 0 ∧ …): small numbers, and small multiples of what is known to be positive. */
static void offer_small(Candidates *c, const LzSequent *goal) {
  const LzPolys *const one = lz_polys_of(lz_poly_int(1)), *positive = one;
  LZ_EACH (assumption, goal->assumptions)
    if (assumption->kind == LZ_ATOM && assumption->relation != LZ_EQ &&
        assumption->relation != LZ_GE && lz_vars_common(assumption->free, goal->claim->free))
      positive = lz_polys_add(positive,
                              lz_poly_pow(assumption->poly, assumption->relation == LZ_NE ? 2 : 1));
  for (long divisor = 1; divisor <= 100000000; divisor *= divisor < 10000 ? 10 : 100)
    LZ_EACH (p, divisor <= 100 ? positive : one)
      offer(c, lz_poly_div(p, lz_poly_int(divisor)));
  for (size_t i = 1; i < positive->n; i++)
    for (size_t j = 1; j <= i; j++)
      offer(c, lz_poly_mul(positive->at[i], positive->at[j]));
}

/* For a bound: large numbers, and large multiples of the constant parts of the comparisons. */
static void offer_large(Candidates *c, const LzPolys *polys) {
  const LzPoly *sum = lz_poly_int(1), *squares = sum;
  LZ_EACH (p, polys) {
    const LzPoly *constant = lz_poly_part(p, c->bound, 0);
    const bool is_quadratic = !lz_poly_is_zero(lz_poly_part(p, c->bound, 2));
    squares = lz_poly_add(squares, lz_poly_pow(constant, 2));
    sum = lz_poly_add(sum, is_quadratic ? constant : lz_poly_pow(constant, 2));
  }
  for (long factor = 1; factor <= 1000000000000; factor *= factor < 100 ? 10 : 100)
    offer(c, lz_poly_int(factor));
  for (long factor = 1; factor <= 10000 && !lz_poly_is_number(squares); factor *= 100) {
    offer(c, lz_poly_mul(sum, lz_poly_int(factor)));
    offer(c, lz_poly_mul(squares, lz_poly_int(factor)));
  }
}

static const LzPolys *candidates(const LzSequent *goal) {
  const LzFormula *claim = goal->claim, *body = claim->body;
  Candidates c = {lz_polys_empty(), lz_formula_bound(claim)};
  const LzPolys *polys = lz_formula_polys(body);
  const bool is_small =
      body->kind == LZ_AND && lz_formula_equal(body->left, lz_atom(lz_poly_var(claim->var), LZ_GT));
  LZ_EACH (p, polys)
    LZ_EACH (root, roots(p, claim->var)) {
      offer(&c, root);
      if (is_small)
        offer_on_boundaries(&c, root, polys);
    }
  if (is_small)
    offer_small(&c, goal);
  else
    offer_large(&c, polys);
  return c.list;
}

/* Takes the claim apart as far as its quantifiers, and decides the parts. */
static LzOutcome prove_parts(LzGoal *g, LzEffort effort) {
  const LzProver *prover = &g->work->prover;
  g = lz_claim(g)->has_quantifier ? lz_introduce(g) : g;
  const LzFormula *claim = lz_claim(g);
  if (lz_failed(g))
    return (LzOutcome){.reason = lz_text("%s", g->work->error->message)};
  if (claim->has_quantifier && (claim->kind == LZ_AND || claim->kind == LZ_EQUIV)) {
    const LzSplit both = LZ_SPLIT(g, LZ_RIGHT);
    const LzOutcome first = prove_parts(both.show, effort);
    return first.theorem ? prove_parts(both.use, effort) : first;
  }
  unsigned undecided = 0;
  if (effort > LZ_EFFORT_LINEAR && lz_close(g, lz_prove_ellipsoid(prover, g->sequent, true)))
    return (LzOutcome){g->theorem};
  if (claim->kind == LZ_EXISTS && effort > LZ_EFFORT_LINEAR)
    LZ_EACH (witness, candidates(g->sequent)) {
      LzProver brief = *prover;
      if (claim->has_function && prover->deadline.work > 0)
        brief.deadline = lz_budget_share(prover->deadline, 0.3);
      LzGoal *root = lz_goal_new(&brief, g->sequent);
      const LzOutcome outcome =
          prove_parts(LZ_DO(root, LZ_EXISTS_RIGHT, .term = lz_term_poly(witness)), LZ_EFFORT_QUICK);
      if (outcome.theorem && lz_close(g, lz_goal_theorem(root, lz_theorems_empty(), NULL)))
        return outcome;
      undecided += !outcome.is_false;
      if (undecided > MAX_UNDECIDED || lz_deadline_passed(prover->deadline))
        break;
    }
  if (effort > LZ_EFFORT_LINEAR && lz_close(g, lz_prove_ellipsoid(prover, g->sequent, false)))
    return (LzOutcome){g->theorem};
  const LzDecision *decision = lz_ask(g, g->sequent, effort);
  lz_close(g, decision->theorem);
  return (LzOutcome){decision->theorem, NULL, decision->is_false, decision->counterexample,
                     decision->reason};
}

LzOutcome lz_prove_arithmetic(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  const LzFormulas *plain = lz_without_modalities(goal->assumptions);
  LzGoal *root = lz_goal_new(prover, goal);
  const bool is_weakened = plain->n < goal->assumptions->n;
  LzOutcome outcome = {is_weakened ? lz_ask(root, goal, LZ_EFFORT_LINEAR)->theorem : NULL};
  if (!outcome.theorem) {
    outcome = prove_parts(lz_keep(root, plain), effort);
    outcome.theorem = outcome.theorem ? lz_goal_theorem(root, lz_theorems_empty(), NULL) : NULL;
  }
  outcome.method = N_("arithmetic");
  if (is_weakened) {
    outcome.is_false = false;
    outcome.counterexample = NULL;
  }
  return outcome;
}
