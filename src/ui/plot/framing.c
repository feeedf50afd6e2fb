#include "ui/plot/framing.h"

#include "engine/dynamics/time_limit.h"
#include "ui/plot/landmarks.h"

typedef struct {
  LzSpan at[3];
} Box;

static const Box nowhere = {{{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, {INFINITY, -INFINITY}}};

struct LzFraming {
  Box sets;               /* the start, the goal and the step's set */
  const LzRows *optional; /* the equilibria and the domain, which count if they are near */
  const LzRows *rests;
  const double *anchor; /* the middle of the start, or its point nearest to the origin */
  bool is_open;         /* the start goes on past any frame */
  bool has_curve;       /* a set's shape would suffer from unequal scales */
};

static double size_of(LzSpan span) {
  return fmax(0, span.high - span.low);
}

static double middle_of(LzSpan span) {
  return (span.low + span.high) / 2;
}

static LzSpan joined(LzSpan a, LzSpan b) {
  return (LzSpan){fmin(a.low, b.low), fmax(a.high, b.high)};
}

static Box with_row(const LzScene *scene, Box box, const double *row) {
  for (int axis = scene->view->x ? 0 : 1; axis < lz_view_n_axes(scene->view); axis++) {
    const double x = row[lz_scene_place(scene, axis)];
    box.at[axis] = fabs(x) < 1e15 ? joined(box.at[axis], (LzSpan){x, x}) : box.at[axis];
  }
  return box;
}

static Box with_rows(const LzScene *scene, Box box, const LzRows *rows) {
  LZ_EACH (row, rows)
    box = with_row(scene, box, row);
  return box;
}

static Box with_orbit(const LzScene *scene, Box box, const LzOrbit *orbit, size_t from, size_t to) {
  for (size_t i = from; i < to; i++)
    box = with_row(scene, box, lz_orbit_point(orbit, i));
  return box;
}

/* 0 if it is only rounding that gives it one. */
static double largest_size(Box box) {
  const double size = fmax(size_of(box.at[0]), fmax(size_of(box.at[1]), size_of(box.at[2])));
  return size > 1e-8 ? size : 0;
}

/* Whether `row` is in the box once that has grown on each side by a share of its size. An axis
 * along which it is thin borrows from the others. */
static bool is_near(const LzScene *scene, Box box, const double *row, double share) {
  for (int axis = scene->view->x ? 0 : 1; axis < lz_view_n_axes(scene->view); axis++) {
    const double size = size_of(box.at[axis]), most = largest_size(box);
    if (!(fabs(row[lz_scene_place(scene, axis)] - middle_of(box.at[axis])) <=
          size / 2 + share * (size < 1e-9 * most ? most : size)))
      return false;
  }
  return true;
}

static bool is_curved(const LzScene *scene, const LzFormula *set) {
  LZ_EACH (boundary, scene->view->x ? lz_region_boundaries(lz_formula_region(set)) : NULL)
    if (lz_poly_degree_in(boundary, scene->view->x) > 1 &&
        lz_poly_degree_in(boundary, scene->view->y) > 1)
      return true;
  return false;
}

const LzFraming *lz_framing_new(const LzScene *scene, const double *mark) {
  LzFraming *f = LZ_NEW(LzFraming);
  const LzFormula *start = scene->layers[LZ_ROLE_START].formula;
  double *anchor = LZ_HOLD(f, lz_scene_row(scene, (LzPoint){0, 0}));
  f->is_open = !scene->is_arithmetic && (!start || !lz_scene_bounds(scene, start));
  const Box starts =
      with_rows(scene, nowhere,
                start && !f->is_open ? lz_scene_samples(scene, start, 24)
                                     : lz_role_landmarks(scene, LZ_ROLE_START, anchor));
  for (int axis = 0; axis < lz_view_n_axes(scene->view); axis++)
    anchor[lz_scene_place(scene, axis)] =
        starts.at[axis].low <= starts.at[axis].high ? middle_of(starts.at[axis]) : 0;
  f->anchor = anchor;
  f->sets = mark ? with_row(scene, starts, mark) : starts;
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape && role != LZ_ROLE_DOMAIN && role != LZ_ROLE_FAULT) {
      f->sets = with_rows(scene, f->sets, lz_role_landmarks(scene, role, anchor));
      f->has_curve |= is_curved(scene, scene->layers[role].formula);
    }
  f->rests = LZ_HOLD(f, lz_rest_landmarks(scene, anchor));
  f->optional =
      LZ_HOLD(f, lz_rows_join(f->rests, lz_role_landmarks(scene, LZ_ROLE_DOMAIN, anchor)));
  return f;
}

static Box with_those_near(const LzScene *scene, Box box, const LzRows *rows, double share) {
  Box grown = box;
  LZ_EACH (row, rows)
    grown = is_near(scene, box, row, share) ? with_row(scene, grown, row) : grown;
  return grown;
}

/* With `margin` times its size to each side of the middle. Along an axis where it has no size to
 * speak of, it takes that of the others. */
static Box padded(const LzScene *scene, Box box, double margin) {
  const double most = largest_size(box);
  for (int axis = scene->view->x ? 0 : 1; axis < lz_view_n_axes(scene->view); axis++) {
    const double middle = middle_of(box.at[axis]), own = size_of(box.at[axis]),
                 noise = 1e-9 * fabs(middle) + 1e-12,
                 half = own > noise + 1e-7 * most ? margin * own
                        : most > noise            ? margin * most
                                                  : fmax(2.5, fabs(middle) / 2);
    box.at[axis] = (LzSpan){middle - half, middle + half};
  }
  return box;
}

/* What is framed where no orbit helps. */
static Box without_orbits(const LzFraming *f, const LzScene *scene) {
  Box box = f->sets;
  if (largest_size(box) == 0)
    box = f->is_open ? with_rows(scene, box, f->optional)
                     : with_those_near(scene, padded(scene, with_row(scene, box, f->anchor), 1),
                                       f->optional, 1);
  else
    box = with_those_near(scene, box, f->optional, f->is_open ? 3 : 1);
  box = box.at[1].low > box.at[1].high ? with_row(scene, box, f->anchor) : box;
  return padded(scene, box,
                !f->is_open                                     ? 0.66
                : f->rests->n > 2 && largest_size(f->sets) == 0 ? 0.75
                                                                : 1.15);
}

/* Of an orbit that runs away, only the variables that stay bounded count. */
static Box with_trace(const LzScene *scene, Box box, const LzTrace *trace) {
  const LzOrbit *orbit = trace->orbit;
  const Box whole = with_orbit(scene, box, orbit, 0, orbit->n),
            early = with_orbit(scene, box, orbit, 0, (orbit->n + 1) / 2);
  box = with_orbit(scene, box, orbit, 0, 1);
  for (int axis = 0; axis < 3; axis++)
    if (!trace->runs_away || size_of(whole.at[axis]) <= 1.1 * size_of(early.at[axis]))
      box.at[axis] = whole.at[axis];
  return box;
}

/* Starts that were picked from the first frame would push its edges out for ever. So of their
 * orbits only the way to the goal counts, and where they end up. */
static Box with_sample(const LzScene *scene, Box box, Box first, const LzTrace *trace) {
  const LzOrbit *orbit = trace->orbit;
  if (trace->runs_away)
    return box;
  if (scene->view->z)
    return with_trace(scene, box, trace);
  if (orbit->end != LZ_ORBIT_REACHED)
    return (scene->is_planar && !trace->wanders) || orbit->end != LZ_ORBIT_HORIZON
               ? box
               : with_orbit(scene, box, orbit, orbit->n / 2, orbit->n);
  for (size_t i = 0; i < orbit->n; i++)
    if (!is_near(scene, first, lz_orbit_point(orbit, i), 1))
      return box;
  return with_trace(scene, box, trace);
}

static Box with_orbits(const LzFraming *f, const LzScene *scene, Box first) {
  Box box = f->sets;
  bool has_runaway = false;
  Box loop = nowhere; /* the smallest of the closed samples */
  LZ_EACH (trace, scene->traces) {
    const bool is_sample = f->is_open && trace->kind == LZ_TRACE_START;
    box = is_sample ? with_sample(scene, box, first, trace) : with_trace(scene, box, trace);
    has_runaway |= trace->runs_away && !is_sample;
    const Box own = is_sample && scene->is_bare && trace->n_new < trace->orbit->n
                        ? with_orbit(scene, nowhere, trace->orbit, trace->n_new, trace->orbit->n)
                        : nowhere;
    if (largest_size(own) > 0 &&
        (largest_size(loop) == 0 || largest_size(own) < largest_size(loop)))
      loop = own;
  }
  for (int axis = 0; axis < 3 && f->rests->n > 1; axis++)
    box.at[axis] = joined(box.at[axis], loop.at[axis]);
  LZ_EACH (cycle, scene->cycles)
    box = with_orbit(scene, box, cycle, 0, cycle->n);
  if (largest_size(box) == 0)
    return first;
  box = padded(scene, with_those_near(scene, box, f->optional, 0.7), scene->view->z ? 0.52 : 0.6);
  /* An attractor that is in sight says more than a guess from the equilibria. */
  const bool has_attractor =
      largest_size(f->sets) == 0 &&
      (scene->view->z ||
       ((scene->cycles->n > 0 || (scene->focus && scene->focus->wanders)) && f->rests->n < 2));
  const Box least = has_runaway || (f->is_open && !has_attractor) ? first
                    : largest_size(f->sets) > 0                   ? padded(scene, f->sets, 0.66)
                                                                  : nowhere;
  for (int axis = 0; axis < 3; axis++)
    if (has_runaway || f->is_open || size_of(f->sets.at[axis]) > 1e-6 * largest_size(f->sets))
      box.at[axis] = joined(box.at[axis], least.at[axis]);
  return box;
}

/* When an orbit ends, leaves the frame for good, or comes close to its rest. */
static double time_shown(const LzScene *scene, const LzTrace *trace, LzSpan frame) {
  const LzOrbit *orbit = trace->orbit;
  const size_t y = lz_scene_place(scene, 1);
  const double last = lz_orbit_point(orbit, orbit->n - 1)[y];
  size_t i = orbit->n - 1;
  while (i > 0 && orbit->end == LZ_ORBIT_HORIZON && scene->view->duration == 0 &&
         (fabs(lz_orbit_point(orbit, i - 1)[y] - last) < size_of(frame) / 100 ||
          fabs(lz_orbit_point(orbit, i - 1)[y] - middle_of(frame)) > size_of(frame) / 2))
    i--;
  return lz_orbit_point(orbit, i)[orbit->width - 1];
}

static LzSpan time_span(const LzScene *scene, LzSpan frame) {
  double latest = 0;
  LZ_EACH (trace, scene->traces)
    latest = fmax(latest, time_shown(scene, trace, frame));
  latest = scene->view->duration > 0 ? scene->view->duration / 1.3 : latest > 1e-12 ? latest : 4;
  return (LzSpan){-0.12 * latest, 1.4 * latest};
}

/* 0 if there is none, or it is no number. */
static double deadline_of(const LzScene *scene) {
  const LzFormula *claim = scene->system->modality,
                  *bound = lz_time_limit(claim->ode, claim->domain).bound;
  const LzPoly *time = bound ? lz_poly_substitute(bound->written.rhs->poly, scene->sliders) : NULL;
  return time && time->vars->n == 0 ? lz_poly_to_double(time) : 0;
}

/* A clock that the goal does not speak of runs past its deadline, or else for some turns of a usual
 * input. */
static LzSpan clock_span(const LzScene *scene, LzSpan span) {
  const double end = scene->view->duration > 0 ? scene->view->duration
                     : deadline_of(scene) > 0  ? 1.25 * deadline_of(scene)
                                               : 25;
  return lz_vars_has(scene->system->post->free, scene->view->x) ? span : (LzSpan){-0.08 * end, end};
}

static LzSpan rounded(LzSpan span) {
  const double unit = pow(10, floor(log10(size_of(span) / 3)) - 1);
  return (LzSpan){floor(span.low / unit) * unit, ceil(span.high / unit) * unit};
}

void lz_framing_apply(const LzFraming *f, const LzScene *scene, LzView *view) {
  Box box = without_orbits(f, scene);
  box = scene->traces ? with_orbits(f, scene, box) : box;
  const bool is_timed = !view->x || view->x == scene->system->time;
  if (is_timed)
    box.at[0] = view->x ? clock_span(scene, box.at[0]) : time_span(scene, box.at[1]);
  const double ratio = size_of(box.at[0]) / size_of(box.at[1]),
               side = fmax(size_of(box.at[0]), size_of(box.at[1]));
  const bool is_square =
      !is_timed && !view->z && fmax(ratio, 1 / ratio) < (f->has_curve ? 12 : 1.6);
  for (int axis = 0; axis < lz_view_n_axes(view); axis++)
    box.at[axis] = rounded(
        is_square ? (LzSpan){middle_of(box.at[axis]) - side / 2, middle_of(box.at[axis]) + side / 2}
                  : box.at[axis]);
  if (!lz_view_set_spans(view, box.at, lz_view_n_axes(view)))
    lz_view_set_spans(view, (const LzSpan[]){{-2.5, 2.5}, {-2.5, 2.5}, {-2.5, 2.5}},
                      lz_view_n_axes(view));
  if (is_square)
    lz_view_equalise(view);
  view->is_fitted = true;
}
