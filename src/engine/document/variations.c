#include "engine/document/variations.h"

#include "engine/arith/decide.h"
#include "engine/arith/points.h"
#include "engine/dynamics/system.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { SAMPLES = 16 };

typedef struct {
  const LzProblemForm *form;
  const LzFormula *start, *goal, *domain;
  const LzVars *vars;       /* all that are free */
  const LzVars *states;     /* those that the ODE moves, and the start leaves open */
  const LzVars *parameters; /* the others that it leaves open */
} Claim;

static bool is_plain(const LzFormula *f) {
  return f && !f->has_modality && !f->has_quantifier;
}

static const LzVariation *variation_new(const Claim *claim, LzVariationKind kind,
                                        const LzFormula *f) {
  if (!f)
    return NULL;
  LzProblemForm form = *claim->form;
  const char *text = lz_print_formula(f, LZ_ASCII);
  if (kind == LZ_WIDEN_GOAL)
    form.parts[LZ_PART_GOAL] = text;
  else
    form.parts[LZ_PART_START] = lz_part_and(form.parts[LZ_PART_START], text);
  LzVariation *variation = LZ_NEW(LzVariation);
  *variation = (LzVariation){kind, LZ_HOLD(variation, lz_print_formula(f, LZ_UNICODE)),
                             LZ_HOLD(variation, lz_problem_join(&form))};
  return variation;
}

/* NULL if none of `vars` has a value. */
static const LzFormula *equations(const LzVars *vars, const LzBindings *values) {
  const LzFormula *all = lz_true();
  LZ_EACH (name, vars)
    if (lz_bindings_get(values, name))
      all = lz_and(all, lz_compare_polys(lz_poly_var(name), LZ_EQ, lz_bindings_get(values, name)));
  return all->kind == LZ_TRUE ? NULL : all;
}

static const LzFormula *fixed_parameters(const Claim *claim, const LzBindings *values) {
  const LzFormula *fixed = equations(claim->parameters, values);
  return fixed && lz_points_in(lz_and(claim->start, fixed), claim->vars, 1)->n > 0 ? fixed : NULL;
}

static double norm_at(const Claim *claim, const LzPoints *points, size_t i) {
  return sqrt(lz_float_poly_value(lz_float_poly_new(lz_poly_norm(claim->states), points->vars),
                                  lz_points_at(points, i)));
}

/* The starts from which something is left to show. */
static const LzPoints *telling_starts(const Claim *claim) {
  const LzFormula *pending = claim->form->question == LZ_STAYS ? claim->goal : lz_not(claim->goal);
  return lz_points_in(lz_and(claim->start, lz_and(claim->domain, pending)), claim->vars, SAMPLES);
}

/* A ball around the origin, twice as wide as it must be to hold one of `starts`. */
static const LzFormula *ball(const Claim *claim, const LzPoints *starts) {
  if (starts->n == 0 || claim->states->n == 0 || lz_seems_bounded(claim->start, claim->states))
    return NULL;
  double nearest = INFINITY;
  for (size_t i = 0; i < starts->n; i++)
    nearest = MIN(nearest, norm_at(claim, starts, i));
  const double reach = MAX(2 * nearest, 2);
  const LzPoly *radius = lz_poly_round(reach, reach / 4), *x = lz_poly_var(claim->states->at[0]);
  return claim->states->n > 1
             ? lz_compare_polys(lz_poly_norm(claim->states), LZ_LE, lz_poly_pow(radius, 2))
             : lz_and(lz_compare_polys(lz_poly_neg(radius), LZ_LE, x),
                      lz_compare_polys(x, LZ_LE, radius));
}

/* The one of `starts` that is the shortest to write. */
static const LzFormula *single_start(const Claim *claim, const LzPoints *starts) {
  const LzFormula *best = NULL;
  for (size_t i = 0; i < starts->n; i++) {
    const LzBindings *point = lz_points_round(starts, i, 0.25);
    const LzFormula *f = point && lz_formula_value(claim->start, point) == 1
                             ? equations(claim->states, point)
                             : NULL;
    if (f &&
        (!best || strlen(lz_print_formula(f, LZ_ASCII)) < strlen(lz_print_formula(best, LZ_ASCII))))
      best = f;
  }
  return best;
}

/* `atom` with its right side moved by 1/`parts`, or by that share of it if it is a number below 1.
 */
static const LzFormula *moved_by(const LzFormula *atom, LzRelation relation, long parts) {
  const LzPoly *rhs = atom->written.rhs->poly, *unit = lz_poly_int(1);
  if (lz_poly_is_number(rhs) && !lz_poly_is_zero(rhs) && fabs(lz_poly_to_double(rhs)) < 1)
    unit = lz_poly_sign(rhs) > 0 ? rhs : lz_poly_neg(rhs);
  const LzPoly *room = lz_poly_div(unit, lz_poly_int(relation == LZ_LE ? parts : -parts));
  return lz_compare(atom->written.lhs, relation, lz_term_poly(lz_poly_add(rhs, room)));
}

/* An equation gets a tenth on each side. An inequality that seems to hold only as an equation, as
 * one of squares does, gets the square of that. Returns `goal` itself if it is not thin. */
static const LzFormula *widened(const LzFormula *goal) {
  if (!goal->written.lhs && (goal->kind == LZ_AND || goal->kind == LZ_OR)) {
    const LzFormula *left = widened(goal->left), *right = widened(goal->right);
    return left == goal->left && right == goal->right ? goal
           : goal->kind == LZ_AND                     ? lz_and(left, right)
                                                      : lz_or(left, right);
  }
  if (goal->kind != LZ_ATOM || goal->free->n == 0)
    return goal;
  if (goal->relation == LZ_EQ)
    return lz_and(moved_by(goal, LZ_GE, 10), moved_by(goal, LZ_LE, 10));
  if (goal->relation == LZ_GE && lz_points_in(lz_atom(goal->poly, LZ_GT), goal->free, 1)->n == 0)
    return moved_by(goal, goal->written.relation, 100);
  return goal;
}

static const LzVars *left_open(const LzVars *vars, const LzBindings *fixed) {
  LZ_EACH (binding, fixed)
    vars = lz_vars_minus(vars, lz_vars_of(binding->name));
  return vars;
}

const LzVariations *lz_variations_for(const LzEntry *entry, const LzBindings *values) {
  const LzVariations *all = lz_variations_empty();
  const LzProblemForm *form = entry->claim ? lz_problem_split(entry) : NULL;
  if (!form || *form->prefix)
    return all;
  const LzFormula *whole = entry->statement->formula,
                  *modality = whole->kind == LZ_IMPLY ? whole->right : whole;
  const bool is_nested = form->question == LZ_SETTLES || form->question == LZ_RECURS;
  Claim claim = {form, whole->kind == LZ_IMPLY ? whole->left : lz_true(),
                 is_nested && modality->ode ? modality->body->body : modality->body,
                 modality->domain, whole->free};
  if (!modality->ode || !is_plain(claim.start) || !is_plain(claim.goal) || !is_plain(claim.domain))
    return all;
  const LzVars *open = left_open(claim.vars, lz_fixed_values(claim.start, lz_bindings_empty()));
  claim.states = lz_vars_shared(open, modality->ode->moved);
  claim.parameters = lz_vars_minus(open, modality->ode->moved);
  const LzPoints *starts = telling_starts(&claim);
  const LzFormula *wider = widened(claim.goal);
  const LzVariation *found[] = {
      variation_new(&claim, LZ_FIX_PARAMETERS, fixed_parameters(&claim, values)),
      variation_new(&claim, LZ_BOUND_START, ball(&claim, starts)),
      variation_new(&claim, LZ_SHRINK_START, single_start(&claim, starts)),
      variation_new(&claim, LZ_WIDEN_GOAL, wider == claim.goal ? NULL : wider)};
  for (size_t i = 0; i < G_N_ELEMENTS(found); i++)
    all = found[i] ? lz_variations_add(all, found[i]) : all;
  return all;
}
