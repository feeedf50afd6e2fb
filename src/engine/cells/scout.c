/* The steps are those of Dormand and Prince, of order 5. CVODE takes longer to start than one of
 * these orbits takes to end. */
#include "engine/cells/scout.h"

#include "base/deadline.h"

enum { STAGES = 7, SAMPLES = 8, N = LZ_ATLAS_VARIABLES };

static const double tableau[STAGES][STAGES] = {
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
    /* The error */
    {71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40}};

typedef struct {
  const LzHand *hand;
  size_t n;
  double accuracy, h;
  double x[N], next[N], rates[STAGES][N];
  double anchor[N]; /* it has stayed near this for `calm` steps */
  unsigned calm;
  LzScout *scout;
} Walk;

/* Sets `next`. Returns the error, as a part of what is allowed. */
static double try_step(Walk *w) {
  const LzAtlas *atlas = w->hand->atlas;
  for (size_t stage = 1; stage < STAGES; stage++) {
    for (size_t v = 0; v < w->n; v++) {
      double sum = 0;
      for (size_t k = 0; k < stage; k++)
        sum += tableau[stage - 1][k] * w->rates[k][v];
      w->next[v] = w->x[v] + w->h * sum;
    }
    lz_field_rates(atlas->field, w->next, w->hand->scratch, w->rates[stage]);
  }
  w->scout->work += 300 + 30 * (gint64)atlas->field->n_nodes;
  LzRange chord[N];
  for (size_t v = 0; v < w->n; v++)
    chord[v] = (LzRange){MIN(w->x[v], w->next[v]), MAX(w->x[v], w->next[v])};
  /* It might step over a pole. */
  double worst = lz_condition_holds(w->hand->regular, chord) ? 0 : 16;
  for (size_t v = 0; v < w->n; v++) {
    double sum = 0;
    for (size_t k = 0; k < STAGES; k++)
      sum += tableau[STAGES - 1][k] * w->rates[k][v];
    const double scale = MAX(atlas->units[v], fabs(w->x[v] - atlas->frame[v].low) / 4);
    const double error = fabs(w->h * sum) / (w->accuracy * scale);
    worst = error > worst ? error : isnan(error) ? INFINITY : worst;
  }
  return worst;
}

/* The two goals overlap where the domain was widened, which a start may not use. */
static bool is_in_goal(const Walk *w, const double *x) {
  LzRange point[N];
  for (size_t v = 0; v < w->n; v++)
    point[v] = (LzRange){x[v], x[v]};
  const LzFlowTask *tasks = w->hand->tasks;
  const bool reaches = lz_condition_holds(tasks[LZ_REACHING].goal, point) &&
                       (x != w->x || lz_condition_meets(w->hand->guards[LZ_REACHING], point));
  w->scout->end = reaches ? LZ_SCOUT_REACHES : LZ_SCOUT_STAYS;
  return w->scout->is_in_goal = reaches || lz_condition_holds(tasks[LZ_STAYING].goal, point);
}

static bool is_in_cell(const Walk *w) {
  const LzSide side = lz_atlas_find(w->hand->atlas, w->x)->side;
  w->scout->end = side == LZ_REACHING ? LZ_SCOUT_REACHES : LZ_SCOUT_STAYS;
  return side != LZ_NEITHER;
}

/* A goal may lie between the ends of a step, so one that is near is looked for along a cubic. */
static bool meets_goal(const Walk *w) {
  LzRange around[N];
  for (size_t v = 0; v < w->n; v++) {
    const double bend = fabs(w->h * (w->rates[0][v] - w->rates[STAGES - 1][v])) / 8;
    around[v] = (LzRange){MIN(w->x[v], w->next[v]) - bend, MAX(w->x[v], w->next[v]) + bend};
  }
  const LzFlowTask *tasks = w->hand->tasks;
  if (!lz_condition_meets(tasks[LZ_REACHING].goal, around) &&
      !lz_condition_meets(tasks[LZ_STAYING].goal, around))
    return false;
  for (unsigned k = 1; k <= SAMPLES; k++) {
    const double s = (double)k / SAMPLES;
    double x[N];
    for (size_t v = 0; v < w->n; v++) {
      const double chord = w->next[v] - w->x[v];
      x[v] = w->x[v] + s * chord +
             s * (1 - s) *
                 ((1 - s) * (w->h * w->rates[0][v] - chord) -
                  s * (w->h * w->rates[STAGES - 1][v] - chord));
    }
    if (is_in_goal(w, x)) {
      w->scout->time += s * w->h;
      return true;
    }
  }
  return false;
}

/* Moves on to `next`. */
static void accept(Walk *w, bool *is_far) {
  const LzAtlas *atlas = w->hand->atlas;
  double distance = 0;
  for (size_t v = 0; v < w->n; v++) {
    const double x = w->next[v];
    LzRange *extent = w->scout->extent + v;
    distance = MAX(distance, fabs(x - w->anchor[v]) / atlas->units[v]);
    *is_far |=
        fabs(x) > 200 * (MAX(-atlas->frame[v].low, atlas->frame[v].high) + MAX(atlas->units[v], 1));
    *extent = (LzRange){MIN(extent->low, x), MAX(extent->high, x)};
    w->x[v] = x;
    w->rates[0][v] = w->rates[STAGES - 1][v];
  }
  w->scout->time += w->h;
  w->calm = distance < 100 * w->accuracy ? w->calm + 1 : 0;
  if (w->calm == 0)
    memcpy(w->anchor, w->x, w->n * sizeof(double));
}

/* Whether the extent has kept growing since half time. */
static bool drifts(const Walk *w, const LzRange *before) {
  for (size_t v = 0; v < w->n; v++) {
    const double width = w->scout->extent[v].high - w->scout->extent[v].low;
    const LzRange frame = w->hand->atlas->frame[v];
    if (width > 1.6 * (before[v].high - before[v].low) && width > 2 * (frame.high - frame.low))
      return true;
  }
  return false;
}

static void walk(Walk *w, unsigned patience) {
  LzRange before[N];
  bool is_far = false;
  const unsigned at_rest = patience / 16;
  memcpy(before, w->scout->extent, w->n * sizeof(LzRange));
  for (unsigned i = 0; i < patience && w->calm < at_rest && !is_far; i++) {
    const double error = try_step(w);
    if (error <= 1) {
      if (meets_goal(w))
        return;
      accept(w, &is_far);
      if (is_in_cell(w))
        return;
    }
    w->h *= CLAMP(0.85 / sqrt(sqrt(error + 1e-9)), 0.2, 3);
    is_far |= w->h < (w->calm > at_rest / 2 ? 1e-6 : 1e-10) * w->scout->time;
    if (i == patience / 2)
      memcpy(before, w->scout->extent, w->n * sizeof(LzRange));
  }
  w->scout->end = is_far || w->scout->time == 0 || (w->calm < at_rest && drifts(w, before))
                      ? LZ_SCOUT_ESCAPES
                      : LZ_SCOUT_LINGERS;
}

void lz_scout(const LzHand *hand, const double *start, double accuracy, unsigned patience,
              LzScout *scout) {
  const LzAtlas *atlas = hand->atlas;
  Walk w;
  w.hand = hand;
  w.n = atlas->n;
  w.accuracy = accuracy;
  w.scout = scout;
  w.calm = 0;
  scout->time = 0;
  scout->work = 300;
  double speed = 0;
  lz_field_rates(atlas->field, start, hand->scratch, w.rates[0]);
  for (size_t v = 0; v < w.n; v++) {
    w.x[v] = w.anchor[v] = start[v];
    scout->extent[v] = (LzRange){start[v], start[v]};
    speed = MAX(speed, fabs(w.rates[0][v]) / atlas->units[v]);
  }
  w.h = speed > 0 ? 0.02 / speed : 1;
  if (!is_in_goal(&w, w.x))
    walk(&w, patience);
  memcpy(scout->last, w.x, w.n * sizeof(double));
}

/* A variable with no range of its own gets the greatest of the others'. */
static void set_units(LzAtlas *atlas, const LzRange *extent) {
  double widest = 0;
  for (size_t v = 0; v < atlas->n; v++)
    widest = MAX(widest, lz_range_is_wide(extent[v]) ? lz_range_width(extent[v]) : 0);
  for (size_t v = 0; v < atlas->n; v++) {
    const bool has_own = lz_range_is_wide(atlas->frame[v]) ||
                         (lz_range_is_wide(extent[v]) && lz_range_width(extent[v]) > 1e-9 * widest);
    atlas->units[v] = has_own ? lz_range_width(extent[v]) : widest > 0 ? widest : 1;
  }
}

void lz_scout_frame(LzAtlas *atlas, const LzRange *frame) {
  enum { ORBITS = 12, PATIENCE = 300 };
  LZ_POOL;
  LzRange extent[N];
  memmove(atlas->frame, frame, atlas->n * sizeof(LzRange));
  atlas->n_barren = 0;
  memcpy(extent, atlas->frame, atlas->n * sizeof(LzRange));
  set_units(atlas, extent);
  const LzHand hand = lz_hand_new(atlas);
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  for (unsigned i = 0; i < ORBITS; i++) {
    double start[N];
    for (size_t v = 0; v < atlas->n; v++)
      start[v] = atlas->frame[v].low + g_rand_double(dice) * lz_range_width(atlas->frame[v]);
    LzScout scout;
    lz_scout(&hand, start, 1e-4, PATIENCE, &scout);
    lz_meter.work += scout.work;
    for (size_t v = 0; v < atlas->n && scout.end != LZ_SCOUT_ESCAPES; v++)
      extent[v] = (LzRange){MIN(extent[v].low, scout.extent[v].low),
                            MAX(extent[v].high, scout.extent[v].high)};
  }
  set_units(atlas, extent);
}
