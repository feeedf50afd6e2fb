#include "numeric/region/outline.h"

#include <math.h>
#include <string.h>

struct LzShape {
  const LzRegion *region;
  size_t n;
  const LzPlanePoly **boundaries;
};

const LzShape *lz_shape_new(const LzRegion *region, LzName x, LzName y, double stretch) {
  const LzPolys *polys = lz_region_boundaries(region);
  LzShape *shape = LZ_NEW(LzShape);
  *shape = (LzShape){LZ_HOLD(shape, region), polys->n,
                     LZ_HOLD(shape, LZ_ARRAY(const LzPlanePoly *, polys->n))};
  for (size_t k = 0; k < polys->n; k++)
    shape->boundaries[k] = LZ_HOLD(shape, lz_plane_poly_continued(polys->at[k], x, y, stretch));
  return shape;
}

static double value_at(const LzShape *shape, size_t k, LzPoint p) {
  return lz_plane_value(shape->boundaries[k], p);
}

static int sign_of(double value) {
  return value > 0 ? 1 : -1;
}

static void signs_at(const LzShape *shape, LzPoint p, int *signs) {
  for (size_t k = 0; k < shape->n; k++)
    signs[k] = sign_of(value_at(shape, k, p));
}

bool lz_shape_contains(const LzShape *shape, LzPoint point) {
  g_autofree int *signs = g_new(int, shape->n + 1);
  signs_at(shape, point, signs);
  return lz_region_contains(shape->region, signs);
}

bool lz_shape_separates(const LzShape *shape, LzPoint a, LzPoint b) {
  for (size_t k = 0; k < shape->n; k++)
    if (sign_of(value_at(shape, k, a)) != sign_of(value_at(shape, k, b)))
      return true;
  return false;
}

bool lz_shape_is_near(const LzShape *shape, LzPoint point, double reach) {
  enum { NODES = 13 };
  LZ_POOL;
  const LzGrid nearby = {point.x - 1.021 * reach, point.y - 1.047 * reach, 2 * reach / (NODES - 1),
                         NODES, NODES};
  return lz_shape_contains(shape, point) || lz_outline_new(shape, nearby)->curves->n > 0;
}

LzPoint lz_shape_snap(const LzShape *shape, LzPoint point, double reach) {
  for (size_t i = 0; i < 4 * shape->n; i++) {
    LzPoint moved = point;
    if (lz_plane_project(shape->boundaries[i % shape->n], &moved) &&
        lz_distance(moved, point) < reach)
      point = moved;
  }
  return point;
}

/* From a flat place, Newton's method would jump over many periods. So this walks outwards along
 * rays, until the sign changes on one. */
static bool find_near(const LzPlanePoly *p, LzPoint *near) {
  enum { RAYS = 16, STEPS = 120 };
  for (int step = 0; step < STEPS; step++)
    for (int i = 0; i < RAYS; i++) {
      const LzPoint ray = {cos(2 * G_PI * i / RAYS), sin(2 * G_PI * i / RAYS)},
                    inner = lz_along(*near, ray, 0.01 * (pow(1.1, step) - 1));
      LzPoint outer = lz_along(*near, ray, 0.01 * (pow(1.1, step + 1) - 1));
      if (lz_plane_value(p, inner) * lz_plane_value(p, outer) <= 0 && lz_plane_project(p, &outer) &&
          lz_length(outer) < 1 + 2 * lz_length(inner)) {
        *near = outer;
        return true;
      }
    }
  return false;
}

/* The point nearest to `from`, and for a curved boundary also its far sides. */
void lz_shape_landmarks(const LzShape *shape, LzPoint from, GArray *points) {
  for (size_t k = 0; k < shape->n; k++) {
    const LzPoint beside = {from.x + 1e-3, from.y + 1.3e-3};
    LzPoint near = beside;
    const bool has_function = lz_plane_has_function(shape->boundaries[k]);
    if (has_function ? !find_near(shape->boundaries[k], &near)
                     : !lz_plane_project(shape->boundaries[k], &near))
      continue;
    near = (LzPoint){near.x == beside.x ? from.x : near.x, near.y == beside.y ? from.y : near.y};
    g_array_append_val(points, near);
    const double distance = 2 * lz_distance(near, from);
    const bool is_curved =
        has_function || lz_poly_degree(lz_region_boundaries(shape->region)->at[k]) > 1;
    for (int i = 0; i < 8 && is_curved; i++) {
      LzPoint far = {near.x + distance * cos(i * G_PI / 4 + 0.1),
                     near.y + distance * sin(i * G_PI / 4 + 0.1)};
      if (lz_plane_project(shape->boundaries[k], &far) &&
          lz_distance(far, from) < (has_function ? 1.5 : 3) * distance)
        g_array_append_val(points, far);
    }
  }
}

typedef struct {
  const LzShape *shape;
  LzGrid grid;
  size_t k;       /* the boundary that is traced */
  double *values; /* its values at the nodes */
  int *signs;
  GPtrArray *curves;
} Tracer;

static LzPoint point_at(LzGrid grid, double column, double row) {
  const LzPoint p = {grid.x + column * grid.step, grid.y + row * grid.step};
  return grid.unit > 0 ? lz_disc_to_plane(p, grid.unit) : p;
}

/* The point that is `right` and `up` steps from a node. */
static LzPoint point_by(LzGrid grid, size_t node, double right, double up) {
  const size_t row = node / grid.columns;
  return point_at(grid, (double)(node % grid.columns) + right, (double)row + up);
}

LzPoint lz_grid_node(LzGrid grid, size_t node) {
  return point_by(grid, node, 0, 0);
}

const LzCurve *lz_curve_new(const LzPoint *points, size_t n, bool is_included) {
  LzCurve *curve = lz_value_new(sizeof(LzCurve) + n * sizeof(LzPoint), NULL);
  curve->is_included = is_included;
  curve->n = n;
  if (n > 0)
    memcpy(curve->at, points, n * sizeof(LzPoint));
  return curve;
}

static void add_curve(const Tracer *t, const LzPoint *points, size_t n, bool is_included) {
  g_ptr_array_add(t->curves, (void *)lz_curve_new(points, n, is_included));
}

static bool contains_with(const Tracer *t, size_t k, int sign) {
  const int before = t->signs[k];
  t->signs[k] = sign;
  const bool contains = lz_region_contains(t->shape->region, t->signs);
  t->signs[k] = before;
  return contains;
}

typedef enum { HIDDEN, EXCLUDED, INCLUDED } Look;

static Look look_at(const Tracer *t, LzPoint p) {
  signs_at(t->shape, p, t->signs);
  const bool on = contains_with(t, t->k, 0);
  return on == contains_with(t, t->k, 1) && on == contains_with(t, t->k, -1) ? HIDDEN
         : on                                                                ? INCLUDED
                                                                             : EXCLUDED;
}

/* Marks where a later boundary crosses the segment, if that point differs from all around it. */
static void mark_crossings(const Tracer *t, LzPoint a, LzPoint b) {
  for (size_t other = t->k + 1; other < t->shape->n; other++) {
    const double from = value_at(t->shape, other, a), to = value_at(t->shape, other, b),
                 s = from / (from - to);
    if (sign_of(from) == sign_of(to))
      continue;
    const LzPoint p = {a.x + s * (b.x - a.x), a.y + s * (b.y - a.y)};
    signs_at(t->shape, p, t->signs);
    t->signs[t->k] = t->signs[other] = 0;
    const bool on = lz_region_contains(t->shape->region, t->signs);
    if (on != contains_with(t, t->k, 1) && on != contains_with(t, t->k, -1) &&
        on != contains_with(t, other, 1) && on != contains_with(t, other, -1))
      add_curve(t, &p, 1, on);
  }
}

/* Cuts a traced line into the pieces that bound the set. */
static void add_line(const Tracer *t, const LzPoint *points, size_t n) {
  Look look = HIDDEN;
  for (size_t i = 0, start = 0; i < n; i++) {
    const Look next = i + 1 < n ? look_at(t, (LzPoint){(points[i].x + points[i + 1].x) / 2,
                                                       (points[i].y + points[i + 1].y) / 2})
                                : HIDDEN;
    if (i + 1 < n)
      mark_crossings(t, points[i], points[i + 1]);
    if (next != look && look != HIDDEN)
      add_curve(t, points + start, i - start + 1, look == INCLUDED);
    start = next != look ? i : start;
    look = next;
  }
}

/* Edge 2·node runs to the right from its node, and 2·node + 1 upwards. */
static size_t far_node(LzGrid grid, size_t edge) {
  return edge / 2 + (edge % 2 ? grid.columns : 1);
}

static LzPoint point_on(const Tracer *t, size_t edge, double along) {
  return point_by(t->grid, edge / 2, edge % 2 ? 0 : along, edge % 2 ? along : 0);
}

/* NaN where the sign changes by a jump, as that of exp(1/x) − 2 does at 0. */
static LzPoint crossing(const Tracer *t, size_t edge) {
  enum { BISECTIONS = 12 };
  double ends[] = {0, 1}, values[] = {t->values[edge / 2], t->values[far_node(t->grid, edge)]};
  const double rise = fabs(values[1] - values[0]);
  const bool has_function = lz_plane_has_function(t->shape->boundaries[t->k]);
  for (int i = 0; has_function && i < BISECTIONS; i++) {
    const double middle = (ends[0] + ends[1]) / 2,
                 value = value_at(t->shape, t->k, point_on(t, edge, middle));
    const bool side = (value > 0) == (values[1] > 0);
    ends[side] = middle;
    values[side] = value;
  }
  const double gap = values[0] - values[1];
  return has_function && !(fabs(gap) < rise / 4)
             ? (LzPoint){NAN, NAN}
             : point_on(t, edge, ends[0] + (ends[1] - ends[0]) * values[0] / gap);
}

/* Marching squares. Each piece keeps the positive side on its left, so pieces join head to tail:
 * next[edge] − 1 is the edge at which the line that enters a cell by `edge` leaves it. */
static void link_cell(const Tracer *t, size_t node, guint32 *next, bool *has_predecessor) {
  const size_t w = t->grid.columns, corners[] = {node, node + 1, node + w + 1, node + w};
  const size_t edges[] = {2 * node, 2 * (node + 1) + 1, 2 * (node + w), 2 * node + 1};
  bool is_positive[4];
  for (int c = 0; c < 4; c++)
    is_positive[c] = t->values[corners[c]] > 0;
  for (int c = 0; c < 4; c++) {
    if (!is_positive[c] || is_positive[(c + 1) % 4])
      continue;
    int exit = (c + 1) % 4;
    while (!is_positive[(exit + 1) % 4])
      exit = (exit + 1) % 4;
    next[edges[c]] = (guint32)edges[exit] + 1;
    has_predecessor[edges[exit]] = true;
  }
}

/* A zero without a change of sign, such as that of x² + y². */
static void mark_lone_zero(const Tracer *t, size_t node) {
  const double *v = t->values + node, sign = sign_of(v[1]), own = sign * v[0];
  const ptrdiff_t w = (ptrdiff_t)t->grid.columns;
  if (own < 0 ||
      !(own < sign * v[1] && own <= sign * v[-1] && own < sign * v[w] && own <= sign * v[-w]))
    return;
  const LzPoint guess = lz_grid_node(t->grid, node);
  LzPoint p = guess;
  if (!lz_plane_project(t->shape->boundaries[t->k], &p) ||
      lz_distance(p, guess) > lz_distance(point_by(t->grid, node, 1, 0), guess))
    return;
  const Look look = look_at(t, p);
  const bool is_lone = contains_with(t, t->k, 0) != contains_with(t, t->k, (int)sign);
  if (look != HIDDEN && is_lone)
    add_curve(t, &p, 1, look == INCLUDED);
}

static void flush_line(const Tracer *t, GArray *line) {
  add_line(t, (const LzPoint *)(void *)line->data, line->len);
  g_array_set_size(line, 0);
}

static void trace(const Tracer *t) {
  const size_t w = t->grid.columns, n_edges = 2 * w * t->grid.rows;
  g_autofree guint32 *next = g_new0(guint32, n_edges);
  g_autofree bool *has_predecessor = g_new0(bool, n_edges);
  for (size_t j = 0; j + 1 < t->grid.rows; j++)
    for (size_t i = 0; i + 1 < w; i++) {
      const double *v = t->values + j * w + i;
      const int positive = (v[0] > 0) + (v[1] > 0) + (v[w] > 0) + (v[w + 1] > 0);
      if (positive % 4 != 0)
        link_cell(t, j * w + i, next, has_predecessor);
      if (i > 0 && j > 0 && fabs(v[0]) <= fabs(v[-1]) && fabs(v[0]) < fabs(v[1]))
        mark_lone_zero(t, j * w + i);
    }
  g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  /* Lines with two ends first; what is left is loops. */
  for (int pass = 0; pass < 2; pass++)
    for (size_t first = 0; first < n_edges; first++) {
      if (!next[first] || (pass == 0 && has_predecessor[first]))
        continue;
      for (size_t edge = first + 1, following; edge; edge = following) {
        const LzPoint p = crossing(t, edge - 1);
        if (isfinite(p.x + p.y))
          g_array_append_val(line, p);
        else
          flush_line(t, line);
        following = next[edge - 1];
        next[edge - 1] = 0;
      }
      flush_line(t, line);
    }
}

static void sample(const LzPlanePoly *p, LzGrid grid, double *values) {
  for (size_t j = 0; j < grid.rows; j++, values += grid.columns)
    if (grid.unit > 0)
      for (size_t i = 0; i < grid.columns; i++)
        values[i] = lz_plane_value(p, point_at(grid, (double)i, (double)j));
    else
      lz_plane_row(p, point_at(grid, 0, (double)j), grid.step, grid.columns, values);
}

const LzOutline *lz_outline_new(const LzShape *shape, LzGrid grid) {
  LZ_POOL;
  const size_t nodes = grid.columns * grid.rows;
  g_autoptr(GPtrArray) curves = g_ptr_array_new();
  Tracer t = {shape, grid, 0, LZ_ARRAY(double, nodes), LZ_ARRAY(int, shape->n), curves};
  bool *is_positive = LZ_ARRAY(bool, nodes * shape->n), *is_inside = LZ_ARRAY(bool, nodes);
  for (; t.k < shape->n; t.k++) {
    sample(shape->boundaries[t.k], grid, t.values);
    for (size_t node = 0; node < nodes; node++)
      is_positive[node * shape->n + t.k] = t.values[node] > 0;
    trace(&t);
  }
  for (size_t node = 0; node < nodes; node++) {
    const bool *own = is_positive + node * shape->n;
    bool is_like_previous = node > 0;
    for (size_t k = 0; k < shape->n && is_like_previous; k++)
      is_like_previous = own[k] == (own - shape->n)[k];
    for (size_t k = 0; k < shape->n && !is_like_previous; k++)
      t.signs[k] = own[k] ? 1 : -1;
    is_inside[node] =
        is_like_previous ? is_inside[node - 1] : lz_region_contains(shape->region, t.signs);
  }
  LzOutline *outline = LZ_NEW(LzOutline);
  *outline =
      (LzOutline){grid, LZ_HOLD(outline, is_inside), LZ_HOLD(outline, lz_curves_from(curves))};
  return LZ_KEEP(outline);
}
