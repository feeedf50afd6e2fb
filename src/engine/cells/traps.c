#include "engine/cells/traps.h"

#include "engine/arith/points.h"
#include "engine/cells/scout.h"
#include "engine/dynamics/integrals.h"
#include "engine/rules/automatic.h"
#include "engine/rules/modal.h"
#include "numeric/algebra/evaluate.h"

enum { N = LZ_ATLAS_VARIABLES, MAX_TRIED = 64, MAX_TRAPS = 12 };

typedef struct {
  LzAtlas *atlas;
  const LzProver *prover;
  const LzFormula *claim, *constants;
  LzRange reach[N]; /* of the cells in the frame */
  double *scratch;
} Hunt;

static bool widen(void *data, guint i, const LzRange *part G_GNUC_UNUSED) {
  Hunt *h = data;
  const LzRange *box = lz_atlas_box(h->atlas, i);
  for (size_t v = 0; v < h->atlas->n; v++)
    if (isfinite(box[v].high - box[v].low))
      h->reach[v] = (LzRange){MIN(h->reach[v].low, box[v].low), MAX(h->reach[v].high, box[v].high)};
  return true;
}

/* The goal K ⊢ the claim, unless K has been tried. */
static LzGoal *attempt(const Hunt *h, const LzFormula *set, gint64 work) {
  const LzFormula *trap = lz_and(h->constants, set);
  if (h->atlas->no_traps->n >= MAX_TRIED || lz_formulas_has(h->atlas->no_traps, trap))
    return NULL;
  LzProver prover = *h->prover;
  prover.deadline = lz_budget_within(prover.deadline, work);
  return lz_goal_new(&prover, lz_sequent_new(lz_formulas_of(trap), h->claim));
}

static bool conclude(const Hunt *h, const LzGoal *root) {
  const LzTheorem *theorem = lz_prove_rest(root, LZ_EFFORT_QUICK).theorem;
  if (theorem)
    lz_atlas_add_trap(h->atlas, theorem);
  else if (!lz_deadline_passed(h->prover->deadline))
    LZ_SET(h->atlas->no_traps, lz_formulas_add(h->atlas->no_traps, lz_gamma(root)->at[0]));
  return theorem;
}

static const LzFormula *goal_of(const Hunt *h) {
  return lz_and(h->constants, lz_and(h->claim->domain, lz_not(h->claim->body)));
}

/* Sets `extent` to hold what simulation brings to the goal. False if that seems unbounded. */
static bool look_back(const Hunt *h, const LzFormula *goal, LzRange *extent) {
  const LzAtlas *atlas = h->atlas;
  const LzFormula *c = h->claim, *never = lz_connect(LZ_AND, c->body, lz_false());
  const LzOde *ode = lz_ode_reversed(c->ode);
  LzAtlas *back = lz_atlas_new(
      lz_sequent_new(lz_formulas_empty(), lz_diamond(ode, c->domain, never)),
      lz_sequent_new(lz_formulas_empty(), lz_box(ode, c->domain, lz_not(never))), NULL);
  const LzPoints *points = back ? lz_points_in(goal, atlas->vars, 24) : NULL;
  if (!points || points->n == 0)
    return false;
  memcpy(back->frame, atlas->frame, sizeof atlas->frame);
  memcpy(back->units, atlas->units, sizeof atlas->units);
  const LzHand hand = lz_hand_new(back);
  for (size_t i = 0; i < points->n; i++) {
    LzScout scout;
    lz_scout(&hand, lz_points_at(points, i), 1e-5, 600, &scout);
    lz_meter.work += scout.work;
    if (scout.end == LZ_SCOUT_ESCAPES)
      return false;
    for (size_t v = 0; v < atlas->n; v++)
      extent[v] = i == 0 ? scout.extent[v]
                         : (LzRange){MIN(extent[v].low, scout.extent[v].low),
                                     MAX(extent[v].high, scout.extent[v].high)};
  }
  return true;
}

/* If all that can reach the goal lies in a box, the outside of that box is a trap. */
static bool by_looking_back(const Hunt *h) {
  const LzAtlas *atlas = h->atlas;
  const LzFormula *goal = goal_of(h);
  LzRange extent[N];
  if (lz_formulas_has(atlas->no_traps, goal))
    return false;
  const bool is_bounded =
      lz_seems_bounded(goal, h->claim->ode->moved) && look_back(h, goal, extent);
  const LzFormula *outside = lz_false();
  for (size_t v = 0; is_bounded && v < atlas->n; v++) {
    const double room = MAX(extent[v].high - extent[v].low, atlas->units[v] / 8) / 4;
    const LzPoly *x = lz_poly_var(atlas->vars->at[v]);
    if (atlas->field->moves[v])
      outside =
          lz_or(outside,
                lz_or(lz_compare_polys(x, LZ_LE, lz_poly_round(extent[v].low - room, room / 8)),
                      lz_compare_polys(x, LZ_GE, lz_poly_round(extent[v].high + room, room / 8))));
  }
  LzGoal *root = is_bounded ? attempt(h, outside, 1500 * LZ_MILLI) : NULL;
  if (root) {
    const LzSplit premises = LZ_SPLIT(lz_introduce(root), LZ_REVERSE, outside);
    lz_obviously(premises.show);
    lz_leave(lz_cells_cover(lz_introduce(premises.use), NULL, NULL), "start");
  }
  const bool is_trap = root && conclude(h, root);
  if (!lz_deadline_passed(h->prover->deadline))
    LZ_SET(h->atlas->no_traps, lz_formulas_add(atlas->no_traps, goal));
  return is_trap;
}

/* A corner of space: each variable is beyond its edge, on the side of its sign, unless that is 0.
 */
typedef struct {
  int signs[N];
  double edges[N];
} Corner;

/* Whether, at some points of each face, the field points inwards and the claim holds. */
static bool seems_closed(const Hunt *h, const Corner *c) {
  enum { POINTS = 60 };
  const LzAtlas *atlas = h->atlas;
  const LzCondition *domain = lz_atlas_condition(atlas, h->claim->domain);
  const LzCondition *post = lz_atlas_condition(atlas, h->claim->body);
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  for (size_t i = 0; i < POINTS * atlas->n; i++) {
    const size_t face = i % atlas->n;
    double x[N], rates[N];
    LzRange point[N];
    for (size_t v = 0; v < atlas->n; v++) {
      const double u = g_rand_double(dice), far = atlas->units[v] * u * u / (1.02 - u);
      x[v] = !atlas->field->moves[v] ? h->reach[v].low + u * (h->reach[v].high - h->reach[v].low)
             : c->signs[v] == 0      ? (g_rand_boolean(dice) ? far : -far)
                                     : c->edges[v] + (v == face ? 0 : c->signs[v] * far);
      point[v] = (LzRange){x[v], x[v]};
    }
    lz_field_rates(atlas->field, x, h->scratch, rates);
    if (lz_condition_holds(domain, point) &&
        (c->signs[face] * rates[face] < 0 || !lz_condition_meets(post, point)))
      return false;
  }
  return true;
}

/* For the goal of attempt(), which may be NULL. */
static bool by_invariant(const Hunt *h, LzGoal *root, const LzFormula *set) {
  if (!root)
    return false;
  const LzSplit premises = LZ_SPLIT(lz_introduce(root), LZ_DC, set);
  lz_leave(premises.show, "holds");
  lz_leave(premises.use, "then");
  return conclude(h, root);
}

static bool by_corner(const Hunt *h, const Corner *c) {
  const LzFormula *set = lz_true();
  for (size_t v = 0; v < h->atlas->n; v++)
    if (c->signs[v] != 0)
      set = lz_and(set, lz_formula_within(h->atlas->vars->at[v],
                                          c->signs[v] > 0 ? (LzRange){c->edges[v], INFINITY}
                                                          : (LzRange){-INFINITY, c->edges[v]}));
  LzGoal *root =
      set->kind != LZ_TRUE && seems_closed(h, c) ? attempt(h, set, 150 * LZ_MILLI) : NULL;
  return by_invariant(h, root, set);
}

/* Half-spaces and corners that hold `x`: beyond the frame if it has run away, and otherwise just
 * before the place where it has ended. */
static bool by_corners(const Hunt *h, const double *x) {
  const LzAtlas *atlas = h->atlas;
  double rates[N];
  lz_field_rates(atlas->field, x, h->scratch, rates);
  for (int scale = 1; scale < 20; scale *= 4) {
    Corner far = {0}, signs = {0};
    for (size_t v = 0; v < atlas->n; v++) {
      const double size = MAX(MAX(-h->reach[v].low, h->reach[v].high), atlas->units[v] / 2);
      const double edge = scale * exp2(ceil(log2(size)));
      signs.signs[v] = !atlas->field->moves[v] ? 0 : x[v] > 0 ? 1 : -1;
      far.signs[v] = fabs(x[v]) > edge ? signs.signs[v] : 0;
      far.edges[v] = far.signs[v] * edge;
    }
    for (size_t v = 0; v < atlas->n; v++) {
      Corner half = {0}, corner = signs;
      const double room = exp2(floor(log2(atlas->units[v] / 32 / scale)));
      const bool is_far = far.signs[v] != 0;
      half.signs[v] = corner.signs[v] = is_far ? far.signs[v] : (rates[v] > 0) - (rates[v] < 0);
      half.edges[v] = corner.edges[v] =
          is_far ? far.edges[v] : (round(x[v] / room) - half.signs[v]) * room;
      if (by_corner(h, &half) || (is_far && by_corner(h, &corner)))
        return true;
    }
    if (by_corner(h, &far))
      return true;
  }
  return false;
}

/* The set `energy` ≤ c around `x`, for as great a c as keeps it clear of the goal. */
static bool by_level(const Hunt *h, const LzPoly *energy, const double *x) {
  static const double margins[] = {0.002, 0.03, 0.3};
  const LzVars *vars = h->atlas->vars;
  const LzFloatPoly *value = lz_float_poly_new(energy, vars);
  const LzPoints *points = lz_points_in(goal_of(h), vars, 32);
  const double own = lz_float_poly_value(value, x);
  double clear = own, met = INFINITY;
  for (size_t i = 0; i < points->n; i++)
    met = MIN(met, lz_float_poly_value(value, lz_points_at(points, i)));
  if (!(own < met && isfinite(met - own)))
    return false;
  for (int i = 0; i < 12 && !lz_deadline_passed(h->prover->deadline); i++) {
    const double level = clear / 2 + met / 2;
    const LzFormula *below = lz_compare_polys(energy, LZ_LE, lz_poly_exactly(level));
    *(lz_points_near(lz_and(goal_of(h), below), vars, points->values, MIN(points->n, 8))->n > 0
          ? &met
          : &clear) = level;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(margins) && clear > own; i++) {
    const double room = margins[i] * (clear - own);
    const LzFormula *set = lz_compare_polys(energy, LZ_LE, lz_poly_round(clear - room, room / 2));
    if (by_invariant(h, attempt(h, set, 300 * LZ_MILLI), set))
      return true;
  }
  return false;
}

/* No cells close up among closed orbits, but what those conserve may keep them from the goal. */
static void by_levels(const Hunt *h, const double *x) {
  const LzFormulas *point = lz_formulas_empty();
  for (size_t v = 0; v < h->atlas->n; v++)
    point = lz_formulas_add(point, lz_formula_within(h->atlas->vars->at[v], (LzRange){x[v], x[v]}));
  const LzSystem *system = lz_system_new(lz_sequent_new(point, h->claim), NULL);
  LZ_EACH (energy, system ? lz_integrals(system, h->claim->ode) : NULL)
    if (lz_vars_within(energy->vars, h->atlas->vars) &&
        (by_level(h, energy, x) || by_level(h, lz_poly_neg(energy), x)))
      return;
}

/* A goal that the domain only touches cannot be told from it by intervals. */
static void by_domain(const Hunt *h) {
  LzGoal *root = attempt(h, lz_atom(lz_poly_int(1), LZ_GT), 50 * LZ_MILLI);
  if (root) {
    lz_by_domain(lz_introduce(root));
    conclude(h, root);
  }
}

static bool is_trapped(const LzAtlas *atlas, const double *x) {
  LzRange point[N];
  for (size_t v = 0; v < atlas->n; v++)
    point[v] = (LzRange){x[v], x[v]};
  const LzFormula *trap = lz_atlas_trap(atlas);
  return trap && lz_condition_holds(lz_atlas_condition(atlas, trap), point);
}

/* Solutions that run away alike need only one try. */
static guint64 heading_of(const Hunt *h, const double *x) {
  const LzAtlas *atlas = h->atlas;
  double rates[N];
  guint64 far = 0, rising = 0;
  lz_field_rates(atlas->field, x, h->scratch, rates);
  for (size_t v = 0; v < atlas->n; v++) {
    far = 3 * far + (x[v] > atlas->frame[v].high + atlas->units[v]) +
          2 * (guint64)(x[v] < atlas->frame[v].low - atlas->units[v]);
    rising = 2 * rising + (rates[v] > 0);
  }
  return far > 0 ? far : ~rising;
}

bool lz_traps_find(LzAtlas *atlas, const LzProver *prover) {
  LZ_POOL;
  const size_t before = atlas->traps->n, n = atlas->escapes->len / atlas->n;
  if (n == 0 && atlas->haunts->len == 0 && atlas->has_hunted)
    return false;
  Hunt h = {atlas, prover, atlas->goals[LZ_STAYING]->claim, lz_true(),
            .scratch = LZ_ARRAY(double, atlas->field->n_nodes + 1)};
  memcpy(h.reach, atlas->frame, sizeof h.reach);
  lz_atlas_visit(atlas, atlas->frame, widen, &h);
  for (size_t v = 0; v < atlas->n; v++)
    if (!atlas->field->moves[v])
      h.constants = lz_and(h.constants, lz_formula_within(atlas->vars->at[v], h.reach[v]));
  if (!atlas->has_hunted && h.claim->domain->kind != LZ_TRUE)
    by_domain(&h);
  const double *escapes = (const void *)atlas->escapes->data;
  for (size_t i = 0; i < n && atlas->traps->n < MAX_TRAPS && !lz_deadline_passed(prover->deadline);
       i++) {
    const double *x = escapes + i * atlas->n;
    size_t first = 0;
    while (heading_of(&h, escapes + first * atlas->n) != heading_of(&h, x))
      first++;
    if (first == i && !is_trapped(atlas, x) && !by_looking_back(&h))
      by_corners(&h, x);
  }
  for (guint i = 0; i < atlas->haunts->len && atlas->traps->n < MAX_TRAPS; i += atlas->n)
    if (!is_trapped(atlas, &g_array_index(atlas->haunts, double, i)))
      by_levels(&h, &g_array_index(atlas->haunts, double, i));
  g_array_set_size(atlas->escapes, 0);
  g_array_set_size(atlas->haunts, 0);
  atlas->has_hunted = true;
  return atlas->traps->n > before;
}
