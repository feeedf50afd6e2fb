/* The prover for boxes. It gathers candidates from the postcondition, the hints and the start, and
 * cuts in each one that it can prove from those before, until the postcondition follows. */
#include "engine/arith/points.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/automatic.h"
#include "engine/rules/derived.h"
#include "engine/rules/pursuit.h"
#include "engine/rules/ranks.h"
#include "engine/rules/rest.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

enum { MAX_CANDIDATES = 80 };

#define LEAST_FOR_ATTEMPT (300 * LZ_MILLI)
#define FIRST_BUDGET (4500 * LZ_MILLI)

typedef struct {
  const LzProver *prover;
  const LzSequent *goal; /* a box, with no box among its assumptions */
  LzEffort effort;
} Attempt;

static const LzTheorem *prove_invariant(const Attempt *a);

/* One question that does not come back must leave work for the other attempts. */
static LzDeadline for_attempt(const Attempt *a) {
  const LzDeadline whole = a->prover->deadline;
  if (a->goal->claim->has_function)
    return lz_budget_share(whole, 0.6);
  return lz_budget_within(whole, MAX(LEAST_FOR_ATTEMPT, lz_budget_left(whole) / 3));
}

static const LzTheorem *by(const Attempt *a, LzDerivation *derive, LzArgument argument) {
  LzProver brief = *a->prover;
  brief.deadline = for_attempt(a);
  return lz_deadline_passed(brief.deadline)
             ? NULL
             : lz_prove_by(&brief, a->goal, derive, &argument, a->effort);
}

static const LzTheorem *briefly(const Attempt *a, LzDerivation *derive, LzArgument argument) {
  LzProver brief = *a->prover;
  brief.deadline = lz_budget_share(brief.deadline, 0.25);
  return by(&(const Attempt){&brief, a->goal, a->effort}, derive, argument);
}

/* With functions, what the domain implies is often easier to show at the boundary. */
static const LzTheorem *by_domain(const Attempt *a) {
  return (a->goal->claim->has_function ? briefly : by)(a, lz_derive_dw, (LzArgument){0});
}

static bool follows(const Attempt *a, LzGoal *g) {
  return !lz_failed(g) &&
         lz_close(g, prove_invariant(&(const Attempt){a->prover, g->sequent, a->effort}));
}

static const LzTheorem *finish(const LzGoal *root) {
  return lz_goal_theorem(root, lz_theorems_empty(), NULL);
}

/* Enc: a strict inequality may assume its own closure. */
static const LzTheorem *by_enclosure(const Attempt *a) {
  LzGoal *root = lz_goal_new(a->prover, a->goal);
  const LzSplit premises = LZ_SPLIT(LZ_DO(root, LZ_DX), LZ_ENC);
  const Attempt inner = {a->prover, premises.use->sequent, a->effort};
  if (lz_failed(root))
    return NULL;
  const LzTheorem *theorem = by(&inner, lz_derive_dw, (LzArgument){0});
  theorem = theorem ? theorem : by(&inner, lz_derive_di, (LzArgument){0});
  if (!theorem && a->goal->claim->body->kind == LZ_ATOM)
    theorem = by(&inner, lz_derive_dbx, (LzArgument){0});
  return lz_close(premises.use, theorem) ? lz_prove_rest(root, a->effort).theorem : NULL;
}

/* Derivative number `order` of the postcondition's polynomial, in `relation` to 0. */
static const LzFormula *rate_is(const Attempt *a, unsigned order, LzRelation relation) {
  const LzFormula *claim = a->goal->claim;
  return lz_atom(lz_poly_cancel(lz_derivative(claim->body->poly, claim->ode, order)), relation);
}

/* Whether a point of the domain is found at which `set` holds. Arithmetic with functions is slow to
 * fail, so samples choose among the rules. */
static bool seems_possible(const Attempt *a, const LzFormula *set) {
  const LzFormula *claim = a->goal->claim;
  set = lz_and(lz_and(lz_conjunction(lz_sequent_constants(a->goal, claim->ode->moved)), set),
               lz_and(claim->domain, lz_ode_regular(claim->ode)));
  return !set->flaw && lz_points_in(set, set->free, 1)->n > 0;
}

static bool seems_to_cross(const Attempt *a, LzRelation relation) {
  return seems_possible(a, lz_and(rate_is(a, 0, LZ_EQ), rate_is(a, 1, relation)));
}

/* Whether the flow seems to run along the boundary, or to rest on it. Samples do not converge to
 * such a place, so they are taken near it. */
static bool seems_flat(const Attempt *a) {
  const LzPoly *p = a->goal->claim->body->poly, *tiny = lz_poly_near(1e-4, 1e-9);
  const LzFormula *near =
      lz_and(lz_compare_polys(p, LZ_LT, tiny), lz_compare_polys(lz_poly_neg(p), LZ_LT, tiny));
  const LzPoly *bend = lz_poly_pow(rate_is(a, 2, LZ_GT)->poly, 2);
  return !seems_to_cross(a, LZ_NE) && seems_possible(a, near) &&
         (a->goal->claim->body->relation == LZ_EQ ||
          !seems_possible(a,
                          lz_and(near, lz_compare_polys(bend, LZ_GT, lz_poly_near(0.04, 1e-9)))));
}

/* With functions, ṗ may be 0 wherever p is, and yet no multiple of it. A Lipschitz constant then
 * serves as the cofactor: of p where that is positive, and of p² where it is 0. */
static const LzTheorem *by_lipschitz(const Attempt *a, const LzPoly *constant) {
  const LzFormula *post = a->goal->claim->body;
  const LzFormula *positive = lz_atom(post->poly, LZ_GT), *zero = lz_atom(post->poly, LZ_EQ);
  LzGoal *root = lz_goal_new(a->prover, a->goal), *g = LZ_DO(root, LZ_DX);
  const bool starts_positive =
      lz_ask(g, lz_sequent_new(lz_gamma(g), positive), LZ_EFFORT_QUICK)->theorem;
  const bool is_either = post->relation == LZ_GE && !starts_positive;
  const LzSplit cases = is_either ? lz_cases(g, positive) : (LzSplit){g, g};
  if (post->relation != LZ_EQ) {
    const LzSplit enclosure = LZ_SPLIT(lz_strengthen(cases.show, positive), LZ_ENC);
    lz_leave(enclosure.show, "start");
    lz_derive_dbx(enclosure.use, &(const LzArgument){.poly = lz_poly_neg(constant)});
  }
  if (post->relation == LZ_EQ || is_either) {
    const LzSplit squared =
        LZ_SPLIT(lz_strengthen(cases.use, zero), LZ_K, lz_atom(lz_poly_pow(post->poly, 2), LZ_LE));
    lz_derive_dw(squared.show, NULL);
    lz_derive_dbx(squared.use, &(const LzArgument){.poly = constant});
  }
  LzProver brief = *a->prover;
  brief.deadline = for_attempt(a);
  root->work->prover = brief;
  return lz_prove_rest(root, LZ_EFFORT_QUICK).theorem;
}

static const LzTheorem *prove_flat(const Attempt *a) {
  const LzOde *ode = a->goal->claim->ode;
  const LzTheorem *theorem = by_lipschitz(a, lz_poly_int(10));
  const LzPoly *large =
      lz_poly_mul(lz_poly_int(100), lz_poly_add(lz_poly_norm(ode->vars), lz_poly_int(1)));
  const LzPoly *p = a->goal->claim->body->poly;
  return theorem || lz_poly_has_function(p) ? theorem : by_lipschitz(a, large);
}

static const LzTheorem *prove_atom(const Attempt *a, bool is_flat) {
  const LzFormula *claim = a->goal->claim, *post = claim->body;
  const LzPoly *cofactor = lz_find_cofactor(post->poly, claim->ode, claim->domain);
  const LzTheorem *theorem = by(a, lz_derive_di, (LzArgument){0});
  if (!theorem && !lz_poly_is_zero(cofactor))
    theorem = by(a, lz_derive_dbx, (LzArgument){.poly = cofactor});
  if (theorem || post->relation == LZ_EQ)
    return !theorem && is_flat ? prove_flat(a) : theorem;
  theorem = (is_flat ? briefly : by)(a, lz_derive_barr, (LzArgument){0});
  theorem = !theorem && is_flat ? prove_flat(a) : theorem;
  /* Where p is small beside its derivative's terms, any large enough constant will do. */
  for (long g = -1; !theorem && a->effort > LZ_EFFORT_QUICK && g <= 1; g += 2)
    theorem = by(&(const Attempt){a->prover, a->goal, LZ_EFFORT_QUICK}, lz_derive_dbx,
                 (LzArgument){.poly = lz_poly_int(g)});
  return theorem;
}

/* Whichever side holds at the start goes on holding. */
static const LzTheorem *prove_either(const Attempt *a) {
  const LzFormula *post = a->goal->claim->body;
  for (int choice = 0; choice < 3; choice++) {
    LzGoal *root = lz_goal_new(a->prover, a->goal);
    const LzSplit cases = choice == 2 ? lz_cases(root, post->left) : (LzSplit){root, root};
    if ((choice == 1 || follows(a, lz_strengthen(cases.show, post->left))) &&
        (choice == 0 || follows(a, lz_strengthen(cases.use, post->right))))
      return finish(root);
  }
  return NULL;
}

/* The postcondition is in normal form, and is proved without further cuts. */
static const LzTheorem *prove_invariant(const Attempt *a) {
  LZ_POOL;
  const LzFormula *claim = a->goal->claim, *post = claim->body;
  const LzSequent *start =
      lz_sequent_new(lz_formulas_add(a->goal->assumptions, claim->domain), post);
  if (!lz_decide(a->prover->decisions, start, a->effort, for_attempt(a))->theorem)
    return NULL;
  const LzTheorem *theorem =
      by_domain(&(const Attempt){a->prover, a->goal, MIN(a->effort, LZ_EFFORT_FULL)});
  const bool is_open_atom = !theorem && claim->has_function && post->kind == LZ_ATOM;
  if (is_open_atom && seems_to_cross(a, LZ_LT))
    return NULL;
  const bool is_flat = is_open_atom && seems_flat(a);
  if (!theorem && (post->kind == LZ_ATOM || post->kind == LZ_OR))
    theorem = post->kind == LZ_ATOM ? prove_atom(a, is_flat) : prove_either(a);
  theorem = theorem ? theorem : by_enclosure(a);
  for (unsigned depth = post->kind == LZ_ATOM ? 2 : 1;
       !theorem && !is_flat && depth <= (a->effort > LZ_EFFORT_QUICK ? 3 : 2); depth++)
    theorem = by(a, lz_derive_sai, (LzArgument){.number = depth});
  return LZ_KEEP(theorem);
}

const LzTheorem *lz_prove_invariant(const LzProver *prover, const LzSequent *goal,
                                    LzEffort effort) {
  return prove_invariant(&(const Attempt){prover, goal, effort});
}

static const LzFormulas *offer(const LzFormulas *candidates, const LzFormula *formula,
                               const LzOde *ode) {
  if (formula->has_modality || formula->has_quantifier || formula->flaw)
    return candidates;
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(formula), LZ_AND))
    if (lz_vars_common(part->free, ode->moved) && candidates->n < MAX_CANDIDATES)
      candidates = lz_formulas_include(candidates, part);
  return candidates;
}

/* What is assumed at the start, and the signs of the variables whose rates they divide. */
static const LzFormulas *guesses(const LzSequent *goal) {
  const LzOde *ode = goal->claim->ode;
  const LzFormulas *candidates = lz_formulas_empty();
  LZ_EACH (assumption, goal->assumptions)
    candidates = offer(candidates, assumption, ode);
  LZ_EACH (atom, candidates)
    if (atom->kind == LZ_ATOM && atom->relation == LZ_EQ)
      candidates =
          offer(candidates, lz_and(lz_atom(atom->poly, LZ_GE), lz_atom(atom->poly, LZ_LE)), ode);
  LZ_EACH (equation, ode->field) {
    const LzPoly *x = lz_poly_var(equation->name);
    if (lz_poly_is_zero(lz_poly_coefficient(equation->value, equation->name, 0)))
      for (LzRelation relation = LZ_GE; relation <= LZ_GT; relation++)
        candidates =
            offer(candidates, lz_and(lz_atom(x, relation), lz_atom(lz_poly_neg(x), relation)), ode);
  }
  return candidates;
}

typedef struct {
  LzGoal *goal;
  const LzFormulas *wanted, *hinted, *guessed; /* not yet in the domain */
} Saturation;

/* Cuts in those of `*candidates` that are invariant now, and removes them. Returns whether any
 * were. */
static bool cut_in(Saturation *s, const LzFormulas **candidates, LzEffort effort) {
  const size_t before = (*candidates)->n;
  for (size_t i = 0; i < (*candidates)->n && !lz_failed(s->goal) && s->wanted->n > 0 &&
                     !lz_deadline_passed(s->goal->work->prover.deadline);) {
    const LzFormula *claim = lz_claim(s->goal), *candidate = (*candidates)->at[i];
    const Attempt a = {
        &s->goal->work->prover,
        lz_sequent_new(lz_gamma(s->goal), lz_box(claim->ode, claim->domain, candidate)), effort};
    const bool is_known = lz_formulas_has(lz_formula_operands(claim->domain, LZ_AND), candidate);
    const LzTheorem *theorem = is_known ? NULL : prove_invariant(&a);
    if (theorem) {
      const LzSplit cut = LZ_SPLIT(s->goal, LZ_DC, candidate);
      lz_close(cut.show, theorem);
      s->goal = cut.use;
    }
    if (theorem || is_known)
      *candidates = lz_formulas_remove(*candidates, i);
    else
      i++;
  }
  return (*candidates)->n < before;
}

/* Parts that hold each other up must be proved together. */
static bool cut_in_together(Saturation *s, LzEffort effort) {
  const LzFormulas *groups[] = {s->wanted, s->hinted, lz_formulas_join(s->wanted, s->hinted)};
  for (size_t i = 0; i < (s->hinted->n > 0 ? G_N_ELEMENTS(groups) : 1); i++) {
    const LzFormulas *whole = lz_formulas_of(lz_conjunction(groups[i]));
    if (groups[i]->n > 1 && cut_in(s, &whole, effort))
      return true;
  }
  return false;
}

static bool saturate(Saturation *s, LzEffort effort) {
  for (bool is_growing = true; is_growing && !lz_failed(s->goal);) {
    const Attempt a = {&s->goal->work->prover, s->goal->sequent, effort};
    if (lz_close(s->goal, by_domain(&a)))
      return true;
    is_growing = cut_in(s, &s->hinted, effort) || cut_in(s, &s->wanted, effort) ||
                 cut_in(s, &s->guessed, LZ_EFFORT_QUICK) || cut_in_together(s, effort);
  }
  return false;
}

/* No solution starts outside the domain. */
static const LzTheorem *from_outside(const LzProver *prover, const LzSequent *goal) {
  if (goal->claim->domain->kind == LZ_TRUE)
    return NULL;
  LzGoal *root = lz_goal_new(prover, goal), *g = LZ_DO(root, LZ_DX);
  return lz_close(g, lz_ask(g, g->sequent, LZ_EFFORT_LINEAR)->theorem) ? finish(root) : NULL;
}

static const LzTheorem *prove_box(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  LZ_POOL;
  const LzFormula *claim = goal->claim;
  const LzFormulas *hinted = lz_formulas_empty();
  const LzTheorem *vacuous = from_outside(prover, goal);
  if (vacuous)
    return LZ_KEEP(vacuous);
  LzGoal *root = lz_goal_new(prover, goal), *g = lz_use_boxes(root);
  g = lz_keep(g, lz_without_modalities(lz_gamma(g)));
  g = claim->ode->has_function ? lz_use_rest(g) : g;
  const LzFormulas *guessed = guesses(goal);
  LZ_EACH (hint, prover->hints) {
    hinted = offer(hinted, hint, claim->ode);
    g = lz_let_old(g, hint->free);
  }
  const LzFormulas *wanted = offer(lz_formulas_empty(), claim->body, claim->ode);
  Saturation s = {g, wanted->n > 0 ? wanted : lz_formulas_of(lz_false()), hinted, guessed};
  const bool is_closed =
      saturate(&s, LZ_EFFORT_QUICK) || (effort > LZ_EFFORT_QUICK && saturate(&s, effort));
  return is_closed ? LZ_KEEP(finish(root)) : NULL;
}

/* Where the caller sets no budget, the attempts share larger and larger ones. */
const LzTheorem *lz_prove_box(const LzProver *prover, const LzSequent *goal, LzEffort effort) {
  if (prover->deadline.work > 0)
    return prove_box(prover, goal, effort);
  LzProver limited = *prover;
  for (gint64 work = FIRST_BUDGET;; work *= 4) {
    const unsigned shortfalls = lz_meter.shortfalls;
    limited.deadline = lz_budget_of(prover->deadline, work);
    const LzTheorem *theorem = prove_box(&limited, goal, effort);
    if (theorem || lz_meter.shortfalls == shortfalls || lz_deadline_struck(prover->deadline) ||
        work > LZ_UNLIMITED / 4)
      return theorem;
  }
}
