/* Proves a box by the blow-up of its solution: finds a w with ẇ ≥ w², and if the start is too early
 * for that, follows the solution by Flow until it is not. */
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/rules/tactics.h"
#include "engine/search/features.h"
#include "engine/search/premises.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

typedef struct {
  const LzSurvey *survey;
  const LzOrbit *orbit;
  LzName clock;
  size_t from; /* the point of the orbit at which the argument starts */
} Escape;

static double value_at(const Escape *e, const LzPoly *p, size_t i) {
  LZ_POOL;
  return lz_float_poly_value(lz_float_poly_new(p, e->survey->system->vars),
                             lz_orbit_point(e->orbit, i));
}

/* The multiple w of `p` that has ẇ ≥ w² on the rest of the orbit, or NULL. */
static const LzPoly *scale(const Escape *e, const LzPoly *p) {
  const LzVars *vars = e->survey->system->vars;
  const LzFloatPoly *value = lz_float_poly_new(p, vars);
  const LzFloatPoly *rate =
      lz_float_poly_new(lz_poly_lie(p, e->survey->goal->claim->ode->field), vars);
  double least = INFINITY, most = 0, first = 0, last = 0;
  /* At a pole, the last points may lie on it or beyond. */
  const double enough =
      e->survey->goal->claim->has_function ? 1e4 * value_at(e, p, e->from) : INFINITY;
  for (size_t i = e->from; i < e->orbit->n && !(last > enough); i++) {
    const double w = lz_float_poly_value(value, lz_orbit_point(e->orbit, i));
    const double ratio = lz_float_poly_value(rate, lz_orbit_point(e->orbit, i)) / (w * w);
    if (!(w > 0 && ratio > 0 && isfinite(ratio)))
      return NULL;
    last = w;
    first = i == e->from ? ratio : first;
    least = MIN(least, ratio);
    most = MAX(most, ratio);
  }
  const double growth = last / value_at(e, p, e->from);
  if (least < first / 100 || growth < 100 || lz_vars_has(p->vars, e->clock))
    return NULL;
  return lz_poly_mul(p, most < least * (1 + 1e-9) ? lz_poly_near(least, least * 1e-9)
                                                  : lz_poly_round(0.65 * least, 0.2 * least));
}

/* For each polynomial of the postcondition, that it keeps from 0 while there is time left. */
static const LzFormulas *margins(const Escape *e, const LzPoly *left) {
  const LzFormula *claim = e->survey->goal->claim;
  const LzFormulas *found = lz_formulas_empty();
  LZ_EACH (p, lz_formula_polys(claim->body)) {
    const double slope = value_at(e, p, e->from) / value_at(e, left, e->from) / 2;
    if (lz_vars_common(p->vars, lz_vars_minus(claim->ode->moved, lz_vars_of(e->clock))) &&
        isnormal(slope))
      found = lz_formulas_add(
          found, lz_compare_polys(p, slope > 0 ? LZ_GE : LZ_LE,
                                  lz_poly_mul(lz_poly_round(slope, fabs(slope) / 3), left)));
  }
  return found;
}

/* What grows without bound at a pole, or with an exponential. */
static const LzPolys *explosive(const LzOde *ode) {
  const LzPolys *found = lz_polys_empty();
  LZ_EACH (edge, lz_formula_polys(lz_ode_regular(ode)))
    found = lz_polys_add(found, lz_poly_inverse(edge));
  LZ_EACH (symbol, lz_applications_of(lz_ode_applications(ode), ode->moved))
    if (lz_application(symbol)->function == LZ_EXP)
      found = lz_polys_add(found, lz_poly_var(symbol));
  return found;
}

/* Only a group that is not affine can blow up first. */
static const LzPolys *sizes(const LzSurvey *survey) {
  const LzPolys *found = lz_polys_empty();
  const LzVars *wild = lz_vars_empty();
  const double *last = lz_orbit_point(survey->orbits->at[0], survey->orbits->at[0]->n - 1);
  LZ_EACH (group, lz_dependency_groups(survey->goal->claim->ode)) {
    const LzPoly *sum = lz_poly_int(0);
    LZ_EACH (var, group->moved)
      sum = (last[lz_vars_index(survey->system->vars, var)] < 0 ? lz_poly_sub : lz_poly_add)(
          sum, lz_poly_var(var));
    if (lz_group_is_affine(group))
      continue;
    wild = lz_vars_union(wild, group->vars);
    found = lz_polys_add(lz_polys_add(found, lz_poly_norm(group->moved)), sum);
  }
  const LzPolys *all = lz_polys_empty();
  LZ_EACH (
      p, lz_polys_join(explosive(survey->goal->claim->ode), lz_polys_join(survey->features, found)))
    all = lz_vars_within(p->vars, wild) && lz_poly_is_zero(lz_poly_part(p, p->vars, 0)) &&
                  !lz_polys_has(all, p)
              ? lz_polys_add(all, p)
              : all;
  return all;
}

static const LzProof *blow_up(const LzSearch *s, const LzProof *leaf, const LzPoly *w,
                              const LzPoly *left) {
  const LzCommand *command =
      lz_with_poly(lz_with_poly(lz_command_new("Blowup"), "size", w), "left", left);
  return lz_step_finish(s, lz_step_open(s, leaf, command), lz_solve_by_cuts);
}

static const LzProof *at_once(const LzSearch *s, const LzProof *leaf, const Escape *e,
                              const LzPoly *w) {
  const LzBindings *start = lz_points_round(e->survey->starts, 0, 1e-9);
  const LzPoly *t = lz_poly_var(e->clock);
  const LzPoly *size = start ? lz_poly_substitute(w, start) : NULL;
  if (size && size->vars->n == 0 && lz_poly_has_function(size))
    size = lz_number_beyond(lz_poly_to_double(size), 0, -lz_poly_to_double(size) / 10);
  const LzPoly *end =
      size ? lz_poly_add(lz_poly_substitute(t, start), lz_poly_div(lz_poly_int(1), size)) : NULL;
  return end && !end->flaw ? blow_up(s, leaf, w, lz_poly_sub(end, t)) : NULL;
}

static const LzProof *later(const LzSearch *s, const LzProof *leaf, const Escape *e,
                            const LzPoly *w) {
  const LzPoly *t = lz_poly_var(e->clock);
  const double size = value_at(e, w, e->from);
  const LzPoly *least = lz_number_beyond(size, 0, -size / 3),
               *latest = lz_number_beyond(value_at(e, t, e->from), 0, 0.5 / size);
  const LzPoly *left = lz_poly_sub(lz_poly_add(latest, lz_poly_div(lz_poly_int(1), least)), t);
  if (left->flaw)
    return NULL;
  const LzFormula *grows =
      lz_compare_polys(lz_poly_lie(w, leaf->goal->claim->ode->field), LZ_GE, lz_poly_pow(w, 2));
  const LzFormula *region = lz_compare_polys(w, LZ_GE, least);
  const bool needs_cut = !lz_search_implies(s, leaf->goal, region, grows);
  region = needs_cut ? lz_and(region, grows) : region;
  const LzFormulas *lines = margins(e, left);
  const LzFormula *via =
      lz_and(lz_and(region, lz_compare_polys(t, LZ_LE, latest)), lz_conjunction(lines));
  if (lines->n > 0)
    via = lz_and(
        via, lz_compare_polys(t, LZ_GE, lz_number_beyond(value_at(e, t, e->from), 0, -2 / size)));
  const LzProof *node = lz_step_open(s, leaf, lz_step_on("Chain", "via", via));
  const LzProof *then = lz_premise_named(node, "then");
  const LzProof *cut =
      then && needs_cut ? lz_step_begin(s, then, lz_step_on("dC", "cut", region)) : NULL;
  const LzProof *inner = needs_cut ? lz_premise_named(cut, "then") : then;
  const LzProof *proof = inner ? blow_up(s, inner, w, left) : NULL;
  proof = proof && cut ? lz_proof_replace(cut, inner, proof) : proof;
  return proof ? lz_step_finish(s, lz_proof_replace(node, then, proof), lz_solve_flow_first) : NULL;
}

const LzProof *lz_by_blow_up(const LzSearch *s, const LzProof *leaf) {
  static const double time_left[] = {1, 0.2, 0.02, 1e-3, 1e-5};
  Escape e = {lz_search_survey(s, leaf->goal)};
  LZ_EACH (equation, leaf->goal->claim->ode->field)
    e.clock = lz_poly_equal(equation->value, lz_poly_int(1)) ? equation->name : e.clock;
  if (!e.clock)
    return lz_step_finish(s, lz_step_open(s, leaf, lz_command_new("dGt")), lz_by_blow_up);
  if (!e.survey || e.survey->orbits->n == 0)
    return NULL;
  e.orbit = e.survey->orbits->at[0];
  const size_t time = e.orbit->width - 1;
  const double end = lz_orbit_point(e.orbit, e.orbit->n - 1)[time];
  const LzProof *proof = NULL;
  for (size_t k = 0; k < G_N_ELEMENTS(time_left) && !proof; k++) {
    while (e.from + 1 < e.orbit->n &&
           end - lz_orbit_point(e.orbit, e.from)[time] > time_left[k] * end)
      e.from++;
    LZ_EACH (p, sizes(e.survey)) {
      const LzPoly *w = proof || lz_search_is_over(s)
                            ? NULL
                            : scale(&e, value_at(&e, p, e.from) < 0 ? lz_poly_neg(p) : p);
      const LzSearch part = lz_search_part(s, 0.3);
      proof = w ? (k == 0 ? at_once : later)(&part, leaf, &e, w) : proof;
    }
  }
  return proof;
}
