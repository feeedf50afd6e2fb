#include "numeric/simulate/pieces.h"

#include "numeric/simulate/course.h"

#include <math.h>

struct LzSeams {
  const LzField *field;
  size_t n;
  const LzSwitch *at;
  /* The rates of their arguments. One may cross its threshold and come back within a step, but it
   * turns in between, and stopping there shows the crossing. */
  const LzFloatPolys *turns;
};

const LzSeams *lz_seams_new(const LzField *field) {
  const LzSwitch *switches = NULL;
  const size_t n = lz_field_switches(field, &switches);
  if (n == 0)
    return NULL;
  LZ_POOL;
  const LzFloatPolys *turns = lz_float_polys_empty();
  LZ_EACH (symbol, lz_field_all_applications(field)) {
    const LzApplication *a = lz_application(symbol);
    if (a->function == LZ_ABS || lz_function_jumps(a->function))
      turns = lz_float_polys_add(turns, lz_course_new(field, a->argument, 2)->at[1]);
  }
  LzSeams *seams = LZ_NEW(LzSeams);
  *seams = (LzSeams){LZ_HOLD(seams, field), n, switches, LZ_HOLD(seams, turns)};
  return LZ_KEEP(seams);
}

struct LzPiecewise {
  const LzSeams *seams;
  double noise;
  double *held;          /* the field's scratch, with the jumps of this piece */
  double *nodes, *rates; /* scratch */
  double *sides;         /* of each switch: see side() */
  double *reach;         /* the largest that its argument has been on that side */
  double entered;        /* the time at which the piece began */
  unsigned n_brief;      /* pieces in a row that took next to no time */
};

/* What stays the same within a piece. */
static double side(const LzSwitch *s, const double *nodes) {
  const double argument = nodes[s->argument];
  return isnan(argument) ? 0 : s->function == LZ_FLOOR ? floor(argument) : argument > 0;
}

LzPiecewise *lz_piecewise_new(const LzSeams *seams, const double *start, double noise) {
  const LzField *field = seams->field;
  LzPiecewise *p = LZ_NEW(LzPiecewise);
  *p = (LzPiecewise){LZ_HOLD(p, seams),
                     noise,
                     LZ_HOLD(p, LZ_ARRAY(double, field->n_nodes)),
                     LZ_HOLD(p, LZ_ARRAY(double, field->n_nodes)),
                     LZ_HOLD(p, LZ_ARRAY(double, field->vars->n)),
                     LZ_HOLD(p, LZ_ARRAY(double, seams->n)),
                     LZ_HOLD(p, LZ_ARRAY(double, seams->n))};
  lz_field_rates(field, start, p->held, p->rates);
  for (size_t i = 0; i < seams->n; i++) {
    p->sides[i] = side(&seams->at[i], p->held);
    p->reach[i] = INFINITY;
  }
  return p;
}

/* A branch may be undefined just past its seam, as x·ln x is. */
void lz_piecewise_rates(const LzPiecewise *p, const double *state, double *rates) {
  const LzField *field = p->seams->field;
  lz_field_piece_rates(field, state, p->held, rates);
  bool is_defined = true;
  for (size_t v = 0; v < field->vars->n; v++)
    is_defined &= !isnan(rates[v]);
  if (!is_defined)
    lz_field_rates(field, state, p->nodes, rates);
}

size_t lz_piecewise_n_events(const LzPiecewise *p) {
  return 2 * p->seams->n + p->seams->turns->n;
}

/* CVODE fails on a function that stays 0. */
static double event(double value, double at_zero) {
  return fabs(value) > 1e-100 ? CLAMP(value, -1e100, 1e100)
                              : 1e-100 * (value > 0   ? 1
                                          : value < 0 ? -1
                                                      : at_zero);
}

void lz_piecewise_events(const LzPiecewise *p, const double *row, double *values) {
  const LzSeams *seams = p->seams;
  lz_field_rates(seams->field, row, p->nodes, p->rates);
  for (size_t i = 0; i < seams->n; i++) {
    const double argument = p->nodes[seams->at[i].argument];
    const bool is_floor = seams->at[i].function == LZ_FLOOR;
    *values++ = is_floor ? event(argument - p->sides[i], 1) : event(argument, -1);
    *values++ = is_floor ? event(argument - (p->sides[i] + 1), 1) : 1;
  }
  LZ_EACH (turn, seams->turns)
    *values++ = event(lz_float_poly_value(turn, row), 1);
}

LzPieceChange lz_piecewise_step(LzPiecewise *p, const double *row) {
  enum { MOST_BRIEF = 40 };
  const LzSeams *seams = p->seams;
  lz_field_rates(seams->field, row, p->nodes, p->rates);
  bool has_jumped = false, has_bent = false;
  for (size_t i = 0; i < seams->n; i++) {
    const LzSwitch *s = &seams->at[i];
    const bool has_crossed = side(s, p->nodes) != p->sides[i];
    has_jumped |= has_crossed && s->function != LZ_ABS;
    has_bent |= has_crossed && p->reach[i] > p->noise;
    p->sides[i] = side(s, p->nodes);
    p->reach[i] = fmax(has_crossed ? 0 : p->reach[i], fabs(p->nodes[s->argument]));
  }
  if (!has_jumped)
    return has_bent ? LZ_PIECE_NEW : LZ_PIECE_SAME;
  lz_field_rates(seams->field, row, p->held, p->rates);
  const double time = row[seams->field->vars->n];
  p->n_brief = time - p->entered <= 1e-9 * time + 1e-15 ? p->n_brief + 1 : 0;
  p->entered = time;
  return p->n_brief > MOST_BRIEF ? LZ_PIECE_SLIDING : LZ_PIECE_NEW;
}
