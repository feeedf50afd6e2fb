#include "engine/search/courses.h"

#include "engine/logic/normal.h"
#include "engine/search/features.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

/* A share of a polynomial's terms, by which a simulated point may be off its boundary. */
static const double noise = 1e-5;

/* For each row, whether it is in a set in normal form. */
static const bool *rows_in(const LzFormula *set, const LzOrbit *orbit, const LzVars *vars) {
  bool *is_in = LZ_ARRAY(bool, orbit->n);
  const bool *left = set->left ? rows_in(set->left, orbit, vars) : NULL,
             *right = set->left ? rows_in(set->right, orbit, vars) : NULL;
  const LzFloatPoly *p = set->kind == LZ_ATOM ? lz_float_poly_new(set->poly, vars) : NULL;
  for (size_t i = 0; i < orbit->n; i++) {
    const double *row = lz_orbit_point(orbit, i), value = p ? lz_float_poly_value(p, row) : 0,
                 slack = p ? noise * lz_float_poly_magnitude(p, row) + 1e-9 : 0;
    is_in[i] = left && right ? (set->kind == LZ_AND ? left[i] && right[i] : left[i] || right[i])
               : !p          ? set->kind == LZ_TRUE
               : set->relation == LZ_EQ ? fabs(value) <= slack
                                        : set->relation == LZ_NE || value >= -slack;
  }
  return is_in;
}

static bool can_be_seen(const LzSurvey *survey, const LzFormula *set) {
  return survey && survey->orbits->n > 0 && !set->has_quantifier && !set->has_modality &&
         lz_vars_within(set->free, survey->system->vars);
}

/* With more rows on the chords, since a simple solution crosses a set in one step. */
static const LzOrbit *filled(const LzOrbit *orbit) {
  enum { ROWS = 1000 };
  const size_t parts = 1 + ROWS / orbit->n, n = (orbit->n - 1) * parts + 1;
  double *points = LZ_ARRAY(double, n * orbit->width);
  for (size_t i = 0; i < n; i++) {
    const double *a = lz_orbit_point(orbit, i / parts),
                 *b = lz_orbit_point(orbit, (i + parts - 1) / parts);
    for (size_t v = 0; v < orbit->width; v++)
      points[i * orbit->width + v] = a[v] + (b[v] - a[v]) * (double)(i % parts) / (double)parts;
  }
  LzOrbit *copy = LZ_NEW(LzOrbit);
  *copy = (LzOrbit){orbit->end, n, orbit->width, points};
  return copy;
}

LzCourses lz_courses_of(const LzSurvey *survey, const LzFormula *set) {
  if (!can_be_seen(survey, set))
    return (LzCourses){LZ_COURSES_UNSEEN};
  LZ_POOL;
  LzCourses courses = {LZ_COURSES_STAY};
  set = lz_formula_normal(set);
  LZ_EACH (orbit, survey->orbits) {
    /* One that ends at once has nothing to wait for. */
    if (orbit->n == 1)
      continue;
    const bool *is_in = rows_in(set, orbit, survey->system->vars);
    if (!is_in[0]) {
      orbit = filled(orbit);
      is_in = rows_in(set, orbit, survey->system->vars);
    }
    size_t first = 0, last = 0;
    while (first < orbit->n && !is_in[first])
      first++;
    while (last < orbit->n && is_in[last])
      last++;
    courses.holds_a_start |= first == 0;
    courses.entry =
        fmax(courses.entry, lz_orbit_point(orbit, MIN(first, orbit->n - 1))[orbit->width - 1]);
    courses.kind = MAX(courses.kind, first == orbit->n ? LZ_COURSES_MISS
                                     : first > 0       ? LZ_COURSES_ENTER
                                     : last < orbit->n ? LZ_COURSES_LEAVE
                                                       : LZ_COURSES_STAY);
  }
  return courses;
}

bool lz_courses_leave_late(const LzSurvey *survey, const LzFormula *set) {
  LZ_POOL;
  LZ_EACH (orbit, can_be_seen(survey, set) ? survey->orbits : NULL) {
    const bool *is_in = rows_in(lz_formula_normal(set), orbit, survey->system->vars);
    for (size_t i = 0; i < orbit->n; i++)
      if (!is_in[i] &&
          3 * lz_orbit_point(orbit, i)[orbit->width - 1] > 2 * lz_orbit_duration(orbit))
        return true;
  }
  return false;
}

const LzFormula *lz_courses_shell(const LzSurvey *survey, const LzVars *vars, double fraction) {
  const LzPoly *distance = lz_poly_int(0);
  LZ_EACH (x, vars) {
    const LzRange range = lz_survey_trace(survey, lz_poly_var(x), MAX(0.3, fraction)).all;
    const LzPoly *middle =
        lz_poly_round((range.low + range.high) / 2, (range.high - range.low) / 10 + 1e-6);
    distance = lz_poly_add(distance, lz_poly_pow(lz_poly_sub(lz_poly_var(x), middle), 2));
  }
  const LzRange range = lz_survey_trace(survey, distance, fraction).all;
  const LzFormula *inside =
      lz_compare_polys(distance, LZ_LE, lz_number_beyond(1.5 * range.high, 0, range.high / 2));
  return range.low < range.high / 1e4
             ? inside
             : lz_and(lz_compare_polys(lz_number_beyond(range.low / 2, 0, -range.low / 4), LZ_LE,
                                       distance),
                      inside);
}

static bool is_number(const LzTerm *term) {
  return term && term->vars->n == 0;
}

/* The inequality with its bound moved to where the solutions go, and by `share` of their range
 * further. */
static const LzFormula *widened(const LzSurvey *survey, const LzFormula *part, double share) {
  const bool is_first = is_number(part->written.lhs),
             is_plain = is_first || is_number(part->written.rhs);
  const LzRelation relation = part->written.relation;
  const LzPoly *measure = !is_plain  ? part->poly
                          : is_first ? part->written.rhs->poly
                                     : part->written.lhs->poly;
  const double level =
      is_plain ? lz_poly_to_double((is_first ? part->written.lhs : part->written.rhs)->poly) : 0;
  const bool is_floor = !is_plain || is_first == (relation == LZ_LE || relation == LZ_LT);
  const LzTrace trace = lz_survey_trace(survey, measure, 0);
  const double reached = is_floor ? trace.all.low : trace.all.high, side = is_floor ? -1 : 1,
               size = trace.all.high - trace.all.low + fabs(reached - level);
  if (side * (reached - level) <= trace.noise)
    return part;
  /* A square's floor must stay above 0, or it bounds nothing. */
  const double room =
      side * (is_floor && reached > 0 ? fmin(share * size, 2 * share * reached) : share * size);
  const LzPoly *bound = lz_number_beyond(reached + (share > 0.1 ? room / 2 : 0), trace.noise, room);
  if (!is_plain)
    return lz_tidy_atom(lz_poly_sub(measure, bound), LZ_GE);
  const LzRelation closed = relation == LZ_LE || relation == LZ_LT ? LZ_LE : LZ_GE;
  return is_first ? lz_compare(lz_term_poly(bound), closed, part->written.rhs)
                  : lz_compare(part->written.lhs, closed, lz_term_poly(bound));
}

static bool is_inequality(const LzFormula *f) {
  return f->kind == LZ_ATOM && (f->relation == LZ_GE || f->relation == LZ_GT);
}

const LzFormulas *lz_enlargements(const LzSurvey *survey, const LzFormula *set) {
  static const double shares[] = {0.05, 0.25};
  const LzFormulas *all = lz_formulas_empty();
  for (size_t i = 0; i < G_N_ELEMENTS(shares) && can_be_seen(survey, set); i++) {
    const LzFormula *larger = lz_true();
    LZ_EACH (part, lz_formula_operands(set, LZ_AND))
      larger = lz_and(larger, is_inequality(part) ? widened(survey, part, shares[i]) : part);
    if (!larger->flaw && lz_courses_of(survey, larger).kind == LZ_COURSES_STAY)
      all = lz_formulas_include(all, larger);
  }
  return all;
}

const LzFormula *lz_with_boundary(const LzFormula *set) {
  const LzRelation relation = set->written.relation;
  if (set->written.lhs && relation != LZ_NE)
    return lz_compare(set->written.lhs,
                      relation == LZ_LT   ? LZ_LE
                      : relation == LZ_GT ? LZ_GE
                                          : relation,
                      set->written.rhs);
  return set->kind == LZ_AND || set->kind == LZ_OR
             ? lz_connect(set->kind, lz_with_boundary(set->left), lz_with_boundary(set->right))
             : lz_closure(set);
}

size_t lz_course_enters_last(const LzSurvey *survey, const LzOrbit *orbit, const LzFormula *set) {
  const bool *is_in = can_be_seen(survey, set)
                          ? rows_in(lz_formula_normal(set), orbit, survey->system->vars)
                          : NULL;
  size_t first = orbit->n - 1;
  while (is_in && first > 0 && is_in[first - 1])
    first--;
  return first;
}

const LzFormulas *lz_late_facts(const LzSurvey *survey, double fraction) {
  const LzFormulas *signs = lz_formulas_empty(), *limits = signs;
  LZ_EACH (p, survey->features) {
    const bool is_plain = lz_poly_is_zero(lz_poly_part(p, p->vars, 0));
    const LzTrace t = lz_survey_trace(survey, p, fraction), whole = lz_survey_trace(survey, p, 0);
    const LzFormula *sign = lz_kept_sign(p, &t, true);
    signs = sign && MIN(fabs(t.first.low), fabs(t.first.high)) > t.noise
                ? lz_formulas_add(signs, sign)
                : signs;
    /* What has died away, such as the transient of a driven system, stays small. */
    const double size = MAX(whole.all.high, -whole.all.low);
    if (lz_poly_has_function(p) && MAX(t.all.high, -t.all.low) < size / 100 &&
        lz_is_darboux(survey->system->modality->ode, p)) {
      const LzPoly *small = lz_poly_round(size / 30, size / 100);
      limits = lz_formulas_add(lz_formulas_add(limits, lz_compare_polys(p, LZ_LE, small)),
                               lz_compare_polys(p, LZ_GE, lz_poly_neg(small)));
    }
    const double edge = t.falls ? t.first.high : t.first.low;
    const double room =
        MIN(MAX(fabs(edge - (t.falls ? whole.all.high : whole.all.low)), 1e3 * t.noise),
            fabs(edge)) /
        4;
    if (is_plain && t.rises != t.falls && room > t.noise)
      limits = lz_formulas_add(
          limits, lz_tidy_atom(lz_poly_sub(p, lz_number_beyond(edge, 0, t.falls ? room : -room)),
                               t.falls ? LZ_LE : LZ_GE));
  }
  return lz_formulas_join(signs, limits);
}
