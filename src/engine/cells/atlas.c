#include "engine/cells/atlas.h"

#include "engine/logic/regular.h"

/* With many variables, boxes take the memory. */
enum { MAX_RANGES = 4000000 };
/* In a derivation file: the most that all cells may take, which leaves room for formulas; and the
 * most that one piece, and one of its steps, takes besides what is counted. */
enum { MAX_BYTES = LZ_MAX_FILE_BYTES / 8 * 7, PIECE_BYTES = 32, STEP_BYTES = 28 };

static void clear(void *value) {
  LzAtlas *atlas = value;
  for (guint i = 0; i < atlas->cells->len; i++)
    lz_unref(lz_atlas_cell(atlas, i)->flight);
  lz_unref(atlas->traps);
  lz_unref(atlas->no_traps);
  GArray *const arrays[] = {atlas->cells, atlas->boxes, atlas->ends, atlas->haunts, atlas->escapes};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_unref(arrays[i]);
}

static void add_cell(LzAtlas *atlas, const LzRange *box, guint depth) {
  const LzCell cell = {.side = LZ_NEITHER, .depth = depth};
  g_array_append_val(atlas->cells, cell);
  g_array_append_vals(atlas->boxes, box, (guint)atlas->n);
  g_array_append_vals(atlas->ends, box, (guint)atlas->n);
}

LzAtlas *lz_atlas_new(const LzSequent *reaching, const LzSequent *staying, GError **error) {
  LZ_POOL;
  LzFlowTask tasks[2];
  if (!lz_flaw_check(lz_flaw_worse(reaching->flaw, staying->flaw), error) ||
      !lz_cells_task_init(tasks + LZ_REACHING, reaching, NULL, error) ||
      !lz_cells_task_init(tasks + LZ_STAYING, staying, NULL, error))
    return NULL;
  const LzVars *vars = tasks->vars;
  if (!lz_vars_within(vars, tasks[1].vars) || !lz_vars_within(tasks[1].vars, vars))
    return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED,
                        _("a variable matters only to where the claim’s terms are defined"));
  const LzOde *ode = reaching->claim->ode;
  LzAtlas *atlas = lz_value_new(sizeof(LzAtlas), clear);
  *atlas = (LzAtlas){
      LZ_HOLD(atlas, vars),
      vars->n,
      {LZ_HOLD(atlas, reaching), LZ_HOLD(atlas, staying)},
      {LZ_HOLD(atlas, lz_true()), LZ_HOLD(atlas, lz_true())},
      lz_ref(lz_theorems_empty()),
      lz_ref(lz_formulas_empty()),
      false,
      LZ_HOLD(atlas, lz_field_new(lz_ode_graph(ode, vars), ode->field, lz_ode_applications(ode))),
      INFINITY,
      g_array_new(FALSE, FALSE, sizeof(LzCell)),
      g_array_new(FALSE, FALSE, sizeof(LzRange)),
      g_array_new(FALSE, FALSE, sizeof(LzRange)),
      .haunts = g_array_new(FALSE, FALSE, sizeof(double)),
      .escapes = g_array_new(FALSE, FALSE, sizeof(double))};
  LzRange all[LZ_ATLAS_VARIABLES];
  for (size_t v = 0; v < vars->n; v++)
    all[v] = (LzRange){-INFINITY, INFINITY};
  add_cell(atlas, all, 0);
  return LZ_KEEP(atlas);
}

const LzFormula *lz_atlas_trap(const LzAtlas *atlas) {
  const LzFormula *any = lz_false();
  LZ_EACH (trap, atlas->traps)
    any = lz_or(any, lz_theorem_sequent(trap)->assumptions->at[0]);
  return atlas->traps->n > 0 ? any : NULL;
}

void lz_atlas_add_trap(LzAtlas *atlas, const LzTheorem *trap) {
  LZ_SET(atlas->traps, lz_theorems_add(atlas->traps, trap));
  lz_atlas_wake(atlas);
}

void lz_atlas_wake(LzAtlas *atlas) {
  for (guint i = 0; i < atlas->cells->len; i++)
    lz_atlas_cell(atlas, i)->is_idle = false;
}

bool lz_atlas_is_full(const LzAtlas *atlas) {
  return atlas->cells->len + 2 >= 2 * LZ_MAX_CELLS || atlas->boxes->len > MAX_RANGES ||
         atlas->n_steps > LZ_MAX_CELL_STEPS / 2 ||
         atlas->cut_bytes + MAX(atlas->flight_bytes[0], atlas->flight_bytes[1]) >
             (size_t)MAX_BYTES / 8 * 7;
}

bool lz_atlas_has_room(const LzAtlas *atlas, LzSide side, size_t n_flights, size_t n_steps) {
  return atlas->n_steps + n_steps <= LZ_MAX_CELL_STEPS &&
         atlas->cut_bytes + atlas->flight_bytes[side] + n_flights * PIECE_BYTES +
                 n_steps * STEP_BYTES <=
             MAX_BYTES;
}

/* A number with few binary digits has about as many decimal places as binary ones. */
static size_t length_of(double x) {
  const double size = fabs(x);
  for (int places = 0; places <= 12 && size < 1000; places++)
    if (ldexp(size, places) == floor(ldexp(size, places)))
      return (size_t)places + 5;
  return 24;
}

void lz_atlas_add_flight(LzAtlas *atlas, guint i, const LzPiece *flight, const LzRange *end) {
  LzCell *cell = lz_atlas_cell(atlas, i);
  size_t *bytes = atlas->flight_bytes + cell->side;
  cell->flight = lz_ref(flight);
  memcpy(lz_atlas_end(atlas, i), end, atlas->n * sizeof(LzRange));
  atlas->n_steps += flight->n;
  *bytes += 8 + length_of(flight->rank);
  for (size_t k = 0; k < flight->n; k++)
    *bytes +=
        k > 0 && flight->steps[k] == flight->steps[k - 1] ? 1 : 3 + length_of(flight->steps[k]);
}

static bool cut(LzAtlas *atlas, guint i, size_t v, double at) {
  LzCell *cell = lz_atlas_cell(atlas, i);
  const guint depth = cell->depth + 1;
  if (lz_atlas_is_full(atlas) || depth >= LZ_MAX_CELL_DEPTH || !isfinite(at))
    return false;
  atlas->cut_bytes += strlen(atlas->vars->at[v]) + length_of(at) + 8;
  *cell = (LzCell){atlas->cells->len, (guint)v, at, LZ_NEITHER};
  LzRange box[LZ_ATLAS_VARIABLES];
  memcpy(box, lz_atlas_box(atlas, i), atlas->n * sizeof(LzRange));
  const LzRange side = box[v];
  box[v].high = at;
  add_cell(atlas, box, depth);
  box[v] = (LzRange){at, side.high};
  add_cell(atlas, box, depth);
  return true;
}

/* The number with the fewest binary digits near the middle, so that files stay short. */
static double round_middle(LzRange side) {
  const double middle = lz_range_middle(side), room = (side.high / 2 - side.low / 2) / 8;
  int exponent = 0;
  frexp(room, &exponent);
  for (int shift = 4;; shift--) {
    const double at = ldexp(round(ldexp(middle, -exponent - shift)), exponent + shift) + 0.0;
    if (fabs(at - middle) <= room || shift < -2)
      return at;
  }
}

bool lz_atlas_halve(LzAtlas *atlas, guint i, size_t v) {
  const LzRange side = lz_atlas_box(atlas, i)[v];
  return lz_range_is_wide(side) && cut(atlas, i, v, round_middle(side));
}

typedef struct {
  const LzAtlas *atlas;
  LzRange box[LZ_ATLAS_VARIABLES];
  LzCellVisitor *visitor;
  void *data;
} Visit;

/* A fence at one value leaves a flat cell as the lower part of an upper part. */
static bool visit(Visit *q, guint i) {
  if (!lz_atlas_cell(q->atlas, i)->parts && !q->visitor(q->data, i, q->box))
    return false;
  const LzCell *cell = lz_atlas_cell(q->atlas, i);
  const guint lower = cell->parts, v = cell->v;
  const double at = cell->at;
  const LzRange side = q->box[v];
  if (!lower)
    return true;
  if (side.high <= at && (side.low < at || lz_atlas_box(q->atlas, i)[v].low == at))
    return visit(q, lower);
  if (side.low >= at)
    return visit(q, lower + 1);
  q->box[v].high = at;
  bool goes_on = visit(q, lower);
  q->box[v] = (LzRange){at, side.high};
  goes_on = goes_on && visit(q, lower + 1);
  q->box[v] = side;
  return goes_on;
}

bool lz_atlas_visit(const LzAtlas *atlas, const LzRange *box, LzCellVisitor *visitor, void *data) {
  Visit q;
  q.atlas = atlas;
  q.visitor = visitor;
  q.data = data;
  memcpy(q.box, box, atlas->n * sizeof(LzRange));
  return visit(&q, 0);
}

const LzCell *lz_atlas_find(const LzAtlas *atlas, const double *point) {
  guint i = 0;
  for (const LzCell *cell; (cell = lz_atlas_cell(atlas, i))->parts;) {
    const double x = point[cell->v];
    const bool is_lower =
        x < cell->at || (x == cell->at && lz_atlas_box(atlas, i)[cell->v].low == x);
    i = cell->parts + !is_lower;
  }
  return lz_atlas_cell(atlas, i);
}

typedef struct {
  LzAtlas *atlas;
  const LzRange *box;
  size_t v;
  const double *sides;
} Carving;

static bool fence_cell(void *data, guint i, const LzRange *part G_GNUC_UNUSED) {
  const Carving *c = data;
  const LzRange side = lz_atlas_box(c->atlas, i)[c->v], ends = c->box[c->v];
  if (lz_atlas_cell(c->atlas, i)->side == LZ_NEITHER &&
      (side.low < ends.low || side.high > ends.high))
    cut(c->atlas, i, c->v, side.low < ends.low ? ends.low : ends.high);
  return true;
}

void lz_atlas_fence(LzAtlas *atlas, const LzRange *box, size_t v) {
  lz_atlas_visit(atlas, box, fence_cell, &(Carving){atlas, box, v});
}

static double power_beyond(double x) {
  int exponent = 0;
  frexp(x, &exponent);
  return ldexp(1, exponent);
}

static bool carve_cell(void *data, guint i, const LzRange *part) {
  const Carving *c = data;
  const LzRange *box = lz_atlas_box(c->atlas, i);
  size_t v = 0;
  double most = 0;
  for (size_t w = 0; w < c->atlas->n; w++) {
    const double excess = (box[w].high - box[w].low) / c->sides[w];
    v = excess > most ? w : v;
    most = excess > most ? excess : most;
  }
  const LzRange side = box[v];
  const LzCell *cell = lz_atlas_cell(c->atlas, i);
  if (cell->side != LZ_NEITHER || cell->round == c->atlas->round || most <= 1)
    return true;
  if (isinf(side.low) && isinf(side.high))
    cut(c->atlas, i, v, 0);
  else if (isinf(side.high))
    cut(c->atlas, i, v, power_beyond(MAX(fabs(part[v].high), fabs(side.low) + c->sides[v])));
  else if (isinf(side.low))
    cut(c->atlas, i, v, -power_beyond(MAX(fabs(part[v].low), fabs(side.high) + c->sides[v])));
  else
    lz_atlas_halve(c->atlas, i, v);
  return true;
}

void lz_atlas_carve(LzAtlas *atlas, const LzRange *box, const double *sides) {
  lz_atlas_visit(atlas, box, carve_cell, &(Carving){atlas, .sides = sides});
}

const LzPoly *lz_poly_exactly(double x) {
  LZ_RATIONAL(value);
  int exponent = 0;
  fmpq_set_si(&value, (slong)ldexp(frexp(x, &exponent), DBL_MANT_DIG), 1);
  exponent -= DBL_MANT_DIG;
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(&value, &value, (ulong)abs(exponent));
  return lz_poly_rational(&value);
}

const LzFormula *lz_formula_within(LzName var, LzRange range) {
  const LzPoly *x = lz_poly_var(var);
  return lz_and(
      isinf(range.low) ? lz_true() : lz_compare_polys(x, LZ_GE, lz_poly_exactly(range.low)),
      isinf(range.high) ? lz_true() : lz_compare_polys(x, LZ_LE, lz_poly_exactly(range.high)));
}
