#include "engine/search/survey.h"

#include "engine/arith/budget.h"
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

enum { STEPS_IN_ALL = 40000, LEAST_STEPS = 2500, MOST_STEPS = 6000 };
static const double horizon = 1e8, tolerance = 1e-8;

static double speed_at(const LzSurvey *survey, const LzOrbit *orbit, size_t i) {
  double speed = 0;
  for (size_t v = 0; v < survey->system->vars->n; v++)
    speed = MAX(speed, fabs(lz_flow_rate(survey->system->flow, v, lz_orbit_point(orbit, i))));
  return speed;
}

/* How many points the orbit has until it all but stops. With a conserved energy, it is then taken
 * to be on a separatrix, and rounding alone to carry it over the saddle. */
static size_t before_saddle(const LzSurvey *survey, const LzOrbit *orbit) {
  const LzOde *ode = survey->system->modality->ode;
  bool is_conservative = false;
  LZ_EACH (p, ode->has_function && orbit->end == LZ_ORBIT_REACHED ? survey->features : NULL)
    is_conservative |= !lz_poly_is_zero(lz_poly_part(p, ode->moved, 2)) &&
                       lz_poly_is_zero(lz_poly_cancel(lz_poly_lie(p, ode->field)));
  double fastest = 0;
  for (size_t i = 0; is_conservative && i < orbit->n; i++) {
    const double speed = speed_at(survey, orbit, i);
    fastest = MAX(fastest, speed);
    if (speed < 2e-3 * MIN(fastest, 3))
      return i;
  }
  return orbit->n;
}

/* No solution leaves the zeros of a Darboux polynomial, but rounding makes an orbit leave a stable
 * manifold. It is cut off there. */
static const LzOrbit *without_drift(const LzSurvey *survey, const LzOrbit *orbit) {
  size_t n = before_saddle(survey, orbit);
  lz_meter.work += (gint64)(30000 + n * (1500 + 400 * orbit->width));
  LZ_EACH (p, survey->features) {
    const LzFloatPoly *f = lz_float_poly_new(p, survey->system->vars);
    const double scale = lz_float_poly_magnitude(f, orbit->points);
    if (fabs(lz_float_poly_value(f, orbit->points)) > 1e-13 * scale ||
        !lz_is_darboux(survey->system->modality->ode, p))
      continue;
    for (size_t i = 1; i < n; i++)
      if (fabs(lz_float_poly_value(f, lz_orbit_point(orbit, i))) >
          1e-3 * (scale + lz_float_poly_magnitude(f, lz_orbit_point(orbit, i))) + 10 * tolerance)
        n = i;
  }
  /* Rounding also carries an orbit over a boundary that the solution only creeps up to. */
  const bool creeps =
      orbit->end != LZ_ORBIT_BLOW_UP && orbit->end != LZ_ORBIT_POLE &&
      speed_at(survey, orbit, orbit->n - 1) < 1e-6 * MIN(speed_at(survey, orbit, 0), 1);
  LzOrbit *shorter = LZ_NEW(LzOrbit);
  *shorter = *LZ_HOLD(shorter, orbit);
  shorter->end =
      n < orbit->n || creeps || !lz_orbit_end_is_event(orbit->end) ? LZ_ORBIT_HORIZON : orbit->end;
  shorter->n = n;
  return shorter;
}

const LzOrbit *lz_survey_orbit(const LzSurvey *survey, const double *start, LzDeadline deadline) {
  const LzVars *vars = survey->system->vars;
  double *state = LZ_ARRAY(double, vars->n);
  for (size_t v = 0; v < vars->n; v++)
    state[v] = start[lz_vars_index(survey->starts->vars, vars->at[v])];
  /* For an existence claim it is enough to see whether the solution ends early. */
  const size_t steps = survey->system->clock ? LEAST_STEPS / 3
                                             : CLAMP(STEPS_IN_ALL / MAX(survey->starts->n, 1),
                                                     LEAST_STEPS, MOST_STEPS);
  const LzDeadline clock = lz_budget_lifted(deadline);
  LzOrbitOptions options = {horizon, tolerance, (unsigned)steps, .deadline = &clock};
  const LzOrbit *orbit = lz_orbit_new(survey->system->flow, state, &options);
  double size = 0;
  for (size_t v = 0; v < vars->n; v++)
    size = MAX(size, fabs(lz_orbit_point(orbit, orbit->n - 1)[v]));
  options.max_steps = LEAST_STEPS;
  if (!lz_orbit_end_is_event(orbit->end) && size > 1e3 && survey->system->clock)
    orbit = lz_orbit_new(survey->system->flow, state, &options);
  return without_drift(survey, orbit);
}

bool lz_survey_fails(const LzSurvey *survey, const LzOrbit *orbit) {
  if (survey->system->modality->kind == LZ_BOX)
    return orbit->end == LZ_ORBIT_REACHED;
  return orbit->end != LZ_ORBIT_REACHED &&
         (orbit->end != LZ_ORBIT_HORIZON || !survey->system->clock);
}

const LzSurvey *lz_survey_within(const LzSequent *goal, const LzFormula *within, size_t count,
                                 LzDeadline deadline) {
  const LzSystem *system = goal->claim->has_modality ? lz_system_new(goal, NULL) : NULL;
  if (!system)
    return NULL;
  LzSurvey *survey = LZ_NEW(LzSurvey);
  const LzFormula *start = lz_and(system->start, within);
  start = lz_and(start, lz_ode_regular(system->modality->ode));
  if (system->modality->kind == LZ_BOX)
    start = lz_and(start, system->modality->domain);
  *survey = (LzSurvey){goal,
                       system,
                       lz_points_in(start, lz_vars_union(system->vars, start->free), count),
                       lz_orbits_empty(),
                       0,
                       lz_features(system),
                       lz_seems_bounded(system->start, system->vars)};
  for (size_t i = 0; i < survey->starts->n && !lz_deadline_passed(deadline); i++) {
    const LzOrbit *orbit = lz_survey_orbit(survey, lz_points_at(survey->starts, i), deadline);
    survey->orbits = lz_orbits_add(survey->orbits, orbit);
    survey->n_failing += lz_survey_fails(survey, orbit);
  }
  const void *const parts[] = {goal, system, survey->starts, survey->orbits, survey->features};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_value_hold(survey, parts[i]);
  return survey;
}

size_t lz_survey_count(const LzSurvey *survey, LzOrbitEnd end) {
  size_t count = 0;
  LZ_EACH (orbit, survey->orbits)
    count += orbit->end == end;
  return count;
}

static void include(LzRange *range, double value) {
  *range = (LzRange){MIN(range->low, value), MAX(range->high, value)};
}

LzTrace lz_survey_trace(const LzSurvey *survey, const LzPoly *p, double fraction) {
  LZ_POOL;
  const LzRange none = {INFINITY, -INFINITY};
  const LzFloatPoly *f = lz_float_poly_new(p, survey->system->vars);
  LzTrace trace = {none, none, none, 1e-7};
  LZ_EACH (orbit, survey->orbits) {
    const size_t from = (size_t)(fraction * (double)(orbit->n - 1));
    const double first = lz_float_poly_value(f, lz_orbit_point(orbit, from));
    double noise = 1e-7;
    lz_meter.work += (gint64)((orbit->n - from) * (10 + 5 * lz_poly_length(p)));
    include(&trace.first, first);
    for (size_t i = from; i < orbit->n; i++) {
      const double value = lz_float_poly_value(f, lz_orbit_point(orbit, i));
      if (i == from || i % 8 == 0)
        noise = MAX(noise, 2e-5 * lz_float_poly_magnitude(f, lz_orbit_point(orbit, i)));
      if (i == from)
        trace.noise = MAX(trace.noise, noise);
      include(&trace.all, fabs(value) < noise && i > from ? 0 : value);
      trace.rises |= value > first + noise;
      trace.falls |= value < first - noise;
      if (i + 1 == orbit->n)
        include(&trace.last, value);
    }
  }
  return trace;
}

const double *lz_survey_rest(const LzSurvey *survey, const LzOrbit *orbit, const LzVars *vars) {
  const double *last = lz_orbit_point(orbit, orbit->n - 1);
  LZ_EACH (var, vars) {
    const size_t v = (size_t)lz_vars_index(survey->system->vars, var);
    if (!(fabs(lz_flow_rate(survey->system->flow, v, last)) < 1e-5 && fabs(last[v]) < 1e5))
      return NULL;
  }
  return vars->n > 0 && orbit->end == LZ_ORBIT_HORIZON ? last : NULL;
}

static const char *describe_ends(const LzSurvey *survey, size_t others) {
  const size_t n = survey->orbits->n, reached = lz_survey_count(survey, LZ_ORBIT_REACHED);
  const size_t left = lz_survey_count(survey, LZ_ORBIT_LEFT_DOMAIN),
               ended = lz_survey_count(survey, LZ_ORBIT_BLOW_UP);
  if (survey->system->modality->kind == LZ_BOX)
    return lz_text(_("in simulation, %1$zu of %2$zu orbits broke the postcondition"), reached, n);
  if (reached == n && n > 1 && !survey->system->clock)
    return lz_text(_("in simulation, all %zu orbits reached the goal"), n);
  if (survey->system->clock)
    return lz_text(_("in simulation, %1$zu of %2$zu orbits blew up and %3$zu left the domain"),
                   ended, n, left);
  return lz_text(_("in simulation, %1$zu of %2$zu orbits reached the goal, %3$zu left the domain, "
                   "%4$zu blew up and %5$zu went on"),
                 reached, n, left, ended, n - reached - left - ended - others);
}

const char *lz_survey_describe(const LzSurvey *survey) {
  size_t given_up = 0;
  LZ_EACH (orbit, survey->orbits)
    given_up += orbit->obstacle != LZ_OBSTACLE_NONE && orbit->end != LZ_ORBIT_POLE &&
                orbit->end != LZ_ORBIT_BRANCH;
  if (survey->orbits->n == 0)
    return _("simulation found no start");
  if (given_up == survey->orbits->n)
    return _("simulation gave up on every orbit before it came to an end");
  const size_t at_edge =
      lz_survey_count(survey, LZ_ORBIT_POLE) + lz_survey_count(survey, LZ_ORBIT_BRANCH);
  const char *ends = describe_ends(survey, given_up + at_edge);
  if (at_edge > 0)
    ends = lz_text(_("%1$s; %2$zu ended at a pole or at the zero of a root"), ends, at_edge);
  return given_up > 0 ? lz_text(_("%1$s, but it gave up on %2$zu"), ends, given_up) : ends;
}

const LzFormula *lz_kept_sign(const LzPoly *p, const LzTrace *t, bool is_strict) {
  const double tiny = t->noise * 1e-4;
  if (t->all.low >= -tiny && t->all.high <= tiny)
    return is_strict ? NULL : lz_tidy_atom(p, LZ_EQ);
  if (t->all.low >= -tiny && (!is_strict || t->first.low > tiny))
    return lz_tidy_atom(p, is_strict ? LZ_GT : LZ_GE);
  if (t->all.high <= tiny && (!is_strict || t->first.high < -tiny))
    return lz_tidy_atom(p, is_strict ? LZ_LT : LZ_LE);
  return NULL;
}
