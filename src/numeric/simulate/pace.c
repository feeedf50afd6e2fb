#include "numeric/simulate/pace.h"

#include "numeric/simulate/course.h"

#include <math.h>

typedef struct {
  LzFunction function;
  const LzFloatPolys *course; /* of its argument */
} Hazard;

struct LzPace {
  size_t n_vars, n;
  Hazard *at;
};

/* A smooth wave in the field shows in the error, unless a kink or a steep function hides it. */
static const LzVars *hazards_of(const LzField *field, const LzPolys *watched) {
  const LzVars *all = lz_vars_empty();
  LZ_EACH (p, watched)
    all = lz_vars_union(all, lz_symbols_applications(p->symbols));
  LZ_EACH (symbol, lz_field_all_applications(field)) {
    const LzApplication *a = lz_application(symbol);
    if (a->function == LZ_ABS || a->function == LZ_EXP || a->function == LZ_TANH ||
        lz_function_jumps(a->function))
      all = lz_vars_union(lz_vars_add(all, symbol), lz_symbols_applications(a->symbols));
  }
  return all;
}

const LzPace *lz_pace_new(const LzField *field, const LzPolys *watched) {
  const LzVars *symbols = hazards_of(field, watched);
  LzPace *pace = LZ_NEW(LzPace);
  *pace = (LzPace){field->vars->n, 0, LZ_HOLD(pace, LZ_ARRAY(Hazard, symbols->n))};
  LZ_EACH (symbol, symbols) {
    const LzApplication *a = lz_application(symbol);
    const LzFunction f = a->function;
    if (a->vars->n > 0 &&
        (f == LZ_SIN || f == LZ_COS || f == LZ_ABS || f == LZ_EXP || f == LZ_TANH))
      pace->at[pace->n++] = (Hazard){f, LZ_HOLD(pace, lz_course_new(field, a->argument, 3))};
  }
  return pace->n > 0 ? pace : NULL;
}

/* The time in which a quantity covers `distance`, if it keeps its speed or its acceleration. */
static double time_for(double distance, double speed, double acceleration) {
  return fmin(speed > 0 ? distance / speed : INFINITY,
              acceleration > 0 ? sqrt(distance / acceleration) : INFINITY);
}

/* CVODE heeds a limit only a step later, so two steps must stay short of the hazard. */
static double longest_for(const Hazard *h, const double *row, double time) {
  const double speed = lz_float_poly_value(h->course->at[1], row),
               acceleration = lz_float_poly_value(h->course->at[2], row);
  if (h->function == LZ_SIN || h->function == LZ_COS)
    return time_for(0.4, fabs(speed), fabs(acceleration));
  const double value = lz_float_poly_value(h->course->at[0], row), towards = value > 0 ? -1 : 1;
  const double flat =
      h->function == LZ_ABS ? 1e-4 * (1 + lz_float_poly_magnitude(h->course->at[0], row) / 100) : 4;
  if (!(fabs(value) > flat) || (h->function == LZ_EXP && value > 0))
    return INFINITY;
  return fmax(1e-5 * time, 0.4 * time_for(fabs(value), towards * speed, towards * acceleration));
}

double lz_pace_longest(const LzPace *pace, const double *row) {
  double longest = INFINITY;
  for (size_t i = 0; i < pace->n; i++)
    longest = fmin(longest, longest_for(&pace->at[i], row, row[pace->n_vars]));
  return isfinite(longest) ? longest : 0;
}
