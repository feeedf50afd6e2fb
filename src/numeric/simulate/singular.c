/* A solution whose distance e from an edge goes as (T − t)ᵃ has τ = −e/ė = (T − t)/a, which falls
 * at the rate 1 − e·ë/ė² = 1/a. That gives the time left, T − t. Where e decays exponentially, τ
 * does not fall, and the time left is infinite. */
#include "numeric/simulate/singular.h"

#include "numeric/simulate/course.h"

#include <math.h>

typedef struct {
  const LzFloatPolys *course;
  bool is_pole;
  int variable; /* the one that the edge is the zero of, or −1 */
} Edge;

struct LzSingularSet {
  const LzField *field;
  const LzRegion *regular;
  const LzFloatPolys *boundaries; /* of that */
  size_t n;
  Edge *at; /* those of them that move */
};

static bool moves(const LzField *field, const LzPoly *p) {
  LZ_EACH (var, p->vars)
    if (field->moves[lz_vars_index(field->vars, var)])
      return true;
  return false;
}

static bool is_pole(const LzField *field, const LzPoly *edge) {
  LZ_EACH (symbol, field->applications) {
    const LzFunction f = lz_application(symbol)->function;
    LZ_EACH (p, f == LZ_INVERSE || f == LZ_LN
                    ? lz_region_boundaries(lz_region_where(lz_vars_of(symbol), true))
                    : NULL)
      if (lz_poly_equal(p, edge))
        return true;
  }
  return false;
}

const LzSingularSet *lz_singular_set_new(const LzField *field) {
  LZ_POOL;
  const LzRegion *regular = lz_region_where(field->applications, true);
  LzSingularSet *e = LZ_NEW(LzSingularSet);
  *e = (LzSingularSet){LZ_HOLD(e, field), LZ_HOLD(e, regular), lz_float_polys_empty(), 0,
                       LZ_HOLD(e, LZ_ARRAY(Edge, lz_region_boundaries(regular)->n))};
  LZ_EACH (p, lz_region_boundaries(regular)) {
    e->boundaries = lz_float_polys_add(e->boundaries, lz_float_poly_continued(p, field->vars));
    if (moves(field, p))
      e->at[e->n++] =
          (Edge){LZ_HOLD(e, lz_course_new(field, p, 3)), is_pole(field, p),
                 lz_poly_length(p) == 1 ? lz_vars_index(field->vars, p->symbols->at[0]) : -1};
  }
  lz_value_hold(e, e->boundaries);
  return LZ_KEEP(e);
}

bool lz_singular_set_misses(const LzSingularSet *edges, const double *state) {
  int *signs = g_newa(int, edges->boundaries->n + 1);
  for (size_t i = 0; i < edges->boundaries->n; i++)
    signs[i] = lz_float_poly_sign(edges->boundaries->at[i], state);
  return lz_region_contains(edges->regular, signs);
}

static double derivative(const Edge *edge, size_t k, const double *row) {
  return lz_float_poly_value(edge->course->at[k], row);
}

size_t lz_singular_set_n_events(const LzSingularSet *edges) {
  return edges->n;
}

/* Where a solution turns, it may touch an edge. CVODE fails on a function that stays 0. */
void lz_singular_set_events(const LzSingularSet *edges, const double *row, double *values) {
  for (size_t i = 0; i < edges->n; i++) {
    const double rate = derivative(&edges->at[i], 1, row);
    values[i] = fabs(rate) > 0 ? CLAMP(rate, -1e150, 1e150) : 1e-100;
  }
}

typedef struct {
  double side;      /* ±1 */
  double first;     /* the distance at the start */
  double time_left; /* as of the last step */
  double longest;   /* what that has been falling from */
  bool has_faded;   /* the distance is lost in the error */
} Approach;

struct LzLookout {
  const LzSingularSet *edges;
  double relative, *absolute;
  Approach *approaches;
  double *gradient; /* scratch */
  const Edge *met;
  double time_left;
};

LzLookout *lz_lookout_new(const LzSingularSet *edges, const double *start, double relative,
                          double absolute) {
  if (edges->n == 0)
    return NULL;
  const size_t n = edges->field->vars->n;
  LzLookout *l = LZ_NEW(LzLookout);
  *l = (LzLookout){LZ_HOLD(l, edges), relative, LZ_HOLD(l, LZ_ARRAY(double, n)),
                   LZ_HOLD(l, LZ_ARRAY(Approach, edges->n)), LZ_HOLD(l, LZ_ARRAY(double, n))};
  for (size_t v = 0; v < n; v++)
    l->absolute[v] = absolute;
  for (size_t i = 0; i < edges->n; i++) {
    const Edge *edge = &edges->at[i];
    const double value = derivative(edge, 0, start);
    l->approaches[i] = (Approach){value > 0 ? 1 : -1, fabs(value), INFINITY};
    if (edge->variable >= 0)
      l->absolute[edge->variable] =
          fmin(absolute, fmax(1e-140, fabs(value) * (edge->is_pole ? 1e-100 : 1e-24)));
  }
  return l;
}

const double *lz_lookout_tolerances(const LzLookout *l) {
  return l->absolute;
}

/* Past the zero of a root the field is continued, so noise may go there. */
bool lz_lookout_is_beyond(const LzLookout *l, const double *state) {
  for (size_t i = 0; i < l->edges->n; i++)
    if ((l->edges->at[i].is_pole || !l->approaches[i].has_faded) &&
        l->approaches[i].side * derivative(&l->edges->at[i], 0, state) <= 0)
      return true;
  return false;
}

/* How far one step may be off in the distance from `edge`. */
static double error_of(const LzLookout *l, const Edge *edge, const double *row) {
  const LzField *field = l->edges->field;
  double error = 1e-15 * lz_float_poly_magnitude(edge->course->at[0], row);
  lz_float_poly_gradient(edge->course->at[0], row, l->gradient);
  for (size_t v = 0; v < field->vars->n; v++)
    if (field->moves[v])
      error += fabs(l->gradient[v]) * (l->relative * fabs(row[v]) + l->absolute[v]);
  return error;
}

/* τ also falls, far faster, just after the solution has turned towards the edge. */
static double time_left(const Edge *edge, const double *row) {
  const double rate = derivative(edge, 1, row), tau = -derivative(edge, 0, row) / rate;
  const double fall = 1 + tau * derivative(edge, 2, row) / rate;
  return tau > 0 && fall > 0.02 && fall < 300 ? tau / fall : INFINITY;
}

static bool meet(LzLookout *l, const Edge *edge, double time) {
  l->met = edge;
  l->time_left = time;
  return true;
}

static bool arrives(LzLookout *l, size_t i, const double *row, bool is_turning) {
  const Edge *edge = &l->edges->at[i];
  Approach *a = &l->approaches[i];
  const double time = row[l->edges->field->vars->n], error = error_of(l, edge, row),
               distance = a->side * derivative(edge, 0, row);
  if (a->has_faded) {
    a->has_faded = distance < 1e4 * error;
    return distance < -1e4 * error && meet(l, edge, 0);
  }
  /* The last correction of a step may still carry it over. */
  if (distance <= 0 && (a->time_left <= time / 10 || distance < -100 * error))
    return meet(l, edge, 0);
  const double left = time_left(edge, row);
  a->longest = left <= a->time_left && isfinite(a->time_left) ? a->longest : left;
  a->time_left = left;
  const bool is_blurred = distance <= 100 * error;
  /* A solution that spirals in seems about to arrive on every lap, but not for long. */
  if (left < a->longest / 20 &&
      left <= time * (is_blurred ? 10 * sqrt(l->relative) : fmax(l->relative / 100, 1e-11)))
    return meet(l, edge, left);
  if (is_turning && is_blurred && a->side * derivative(edge, 2, row) * time * time > a->first / 100)
    return meet(l, edge, 0);
  a->has_faded = distance <= 10 * error && distance < a->first / 100 && left > time / 10;
  return false;
}

bool lz_lookout_step(LzLookout *l, const double *row, const int *found) {
  for (size_t i = 0; i < l->edges->n; i++)
    if (arrives(l, i, row, found && found[i] * l->approaches[i].side > 0))
      return true;
  return false;
}

bool lz_lookout_is_close(LzLookout *l, const double *row) {
  const double time = row[l->edges->field->vars->n];
  for (size_t i = 0; i < l->edges->n; i++) {
    const Edge *edge = &l->edges->at[i];
    const double left = l->approaches[i].has_faded ? INFINITY : time_left(edge, row);
    if (left <= 1e-6 * time ||
        (left <= time / 10 && fabs(derivative(edge, 0, row)) <= 100 * error_of(l, edge, row)))
      return meet(l, edge, left);
  }
  return false;
}

/* The variables of the edge go on until it is 0, and the others for the time that is left. */
bool lz_lookout_arrival(const LzLookout *l, const double *row, double *arrival) {
  const LzField *field = l->edges->field;
  const double distance = lz_float_poly_gradient(l->met->course->at[0], row, l->gradient),
               tau = l->time_left > 0 ? -distance / derivative(l->met, 1, row) : 0;
  for (size_t v = 0; v < field->vars->n; v++) {
    const double change =
        lz_float_poly_value(field->floats->at[v], row) * (l->gradient[v] != 0 ? tau : l->time_left);
    arrival[v] = (int)v == l->met->variable ? 0 : row[v] + (isfinite(change) ? change : 0);
  }
  arrival[field->vars->n] = row[field->vars->n] + l->time_left;
  return l->met->is_pole;
}
