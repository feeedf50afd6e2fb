#include "engine/cells/sortie.h"

#include "engine/flow/flight.h"

/* The remainder of a step, as a part of the set's radius. */
#define TOLERANCE 0.0007

enum {
  N = LZ_ATLAS_VARIABLES,
  ORDER = 6,
  DEGREE = 2,
  MAX_STEPS = 400,
  STEPS_OF_A_GUESS = 60, /* for a cell whose solutions linger */
  PLAIN_STEPS = 24,      /* before any aligning step, which loosens the bound on the time */
};

void lz_sortie_clear(void *sortie) {
  LzSortie *s = sortie;
  g_clear_pointer(&s->odd, g_free);
  g_clear_pointer(&s->steps, g_array_unref);
  g_clear_pointer(&s->times, g_array_unref);
  g_clear_pointer(&s->hulls, g_array_unref);
}

double lz_atlas_edge(const LzAtlas *atlas, const LzRange *box) {
  double edge = 0;
  for (size_t v = 0; v < atlas->n; v++)
    edge = MAX(edge, atlas->field->moves[v] ? lz_range_width(box[v]) / atlas->units[v] : 0);
  return edge;
}

/* Three binary digits, so that steps repeat and files stay short. */
static double round_step(double h, double (*direction)(double)) {
  int exponent = 0;
  const double digits = direction(frexp(h, &exponent) * 8);
  return ldexp(digits, exponent - 3);
}

/* The greatest of each over the variables that move, in the atlas's units. */
typedef struct {
  double radius, error, remainder;
} Gauge;

static Gauge gauge(const LzAtlas *atlas, const LzEnclosure *e) {
  Gauge g = {0};
  for (size_t v = 0; v < atlas->n; v++)
    if (atlas->field->moves[v]) {
      const double scale =
          1 / MAX(atlas->units[v], fabs(e->cover[v].mid - atlas->frame[v].low) / 4);
      g = (Gauge){MAX(g.radius, e->cover[v].rad * scale),
                  MAX(g.error, e->errors->rows[v].norm * scale),
                  MAX(g.remainder, e->remainder[v] * scale)};
    }
  return g;
}

typedef struct {
  const LzHand *hand;
  const LzFlowTask *task;
  LzSortie *sortie;
  gint64 cost;
  double time, h, radius; /* the last is the set's at the start, or a little */
  bool aligns;
  double effects[LZ_MAX_MODEL_COORDINATES]; /* of the cell's sides on the set's width */
} Pilot;

/* Tries steps until one is accurate and stays where it must. Returns its size, or else 0. */
static double find_step(Pilot *p) {
  LzStepper *s = p->task->stepper;
  const LzSortie *sortie = p->sortie;
  const double left = sortie->time - p->time;
  const bool aims = sortie->is_in_goal && left > 0 && left < p->h;
  if (aims)
    p->h = round_step(MAX(left, p->h / 16), ceil);
  const unsigned patience = p->time == 0 ? 24 : 7;
  const double kind = p->aligns && sortie->steps->len >= PLAIN_STEPS && sortie->landing == 0 &&
                              lz_set_is_drawn_out(s)
                          ? -1
                          : 1;
  for (unsigned i = 0; i < patience; i++) {
    const double h = p->h;
    p->sortie->work += s->expanded ? p->cost / 2 : p->cost;
    p->h = h / 2;
    if (!lz_stepper_try(s, kind * h))
      continue;
    const Gauge g = gauge(p->hand->atlas, s->next);
    const double excess = g.remainder / (TOLERANCE * MAX(g.radius, p->radius / 64));
    if (excess > 6 || !lz_flow_stays(p->task))
      continue;
    const bool is_at_goal = sortie->is_in_goal && p->time + h >= sortie->time &&
                            lz_condition_meets(p->task->goal, s->next->hull);
    const double factor = excess > 1                      ? 0.8
                          : i > 0                         ? 1
                          : excess < 0.002 && !is_at_goal ? 2
                          : excess < 0.2                  ? 1.25
                                                          : 1;
    p->h = round_step(h * factor, round);
    return kind * h;
  }
  return 0;
}

/* The time in which the cell's middle moves by a small part of a unit. */
static double first_step(const LzHand *hand, const LzRange *box, double time) {
  const LzAtlas *atlas = hand->atlas;
  double middle[N], rates[N], speed = 0;
  for (size_t v = 0; v < atlas->n; v++)
    middle[v] = lz_range_middle(box[v]);
  lz_field_rates(atlas->field, middle, hand->scratch, rates);
  for (size_t v = 0; v < atlas->n; v++)
    speed = MAX(speed, fabs(rates[v]) / atlas->units[v]);
  return round_step(CLAMP(MIN(0.05 / speed, time > 0 ? time : 1), 1e-30, 1e6), floor);
}

/* Makes the box after so many steps the landing, if it is one, and the first or clearly the
 * soonest.
 */
static void try_landing(const LzHand *hand, LzSortie *s, guint steps) {
  const double time = g_array_index(s->times, double, steps - 1);
  const LzRange *hull = &g_array_index(s->hulls, LzRange, (steps - 1) * hand->atlas->n);
  double rank = 0;
  if (!lz_hand_lands(hand, s->side, hull, &rank))
    return;
  /* The cells that it is in may be slow, and it there all the same. */
  if (rank > 0 && lz_condition_holds(hand->tasks[s->side].goal, hull))
    rank = 0;
  const double best =
      s->landing > 0 ? g_array_index(s->times, double, s->landing - 1) + s->rank : INFINITY;
  if ((time + rank) * (1 + 0x1p-11) <= MIN(hand->atlas->most, 0.98 * best)) {
    s->landing = steps;
    s->rank = rank;
  }
}

/* Others will land on a large cell and inherit its rank, so it flies on to get a good one. */
static bool is_content(const Pilot *p) {
  const LzSortie *s = p->sortie;
  return s->landing > 0 &&
         (s->rank == 0 || p->radius < 1.0 / 250 || s->steps->len > s->landing + 24);
}

static void fly(Pilot *p, guint patience) {
  const LzAtlas *atlas = p->hand->atlas;
  LzSortie *sortie = p->sortie;
  LzStepper *s = p->task->stepper;
  double longest = 0, h = 0;
  while (sortie->steps->len < patience && p->time < atlas->most && (h = find_step(p)) != 0) {
    lz_stepper_accept(s);
    p->time += fabs(h);
    longest = lz_above(longest + s->now->longest);
    g_array_append_val(sortie->steps, h);
    g_array_append_val(sortie->times, longest);
    g_array_append_vals(sortie->hulls, s->now->hull, (guint)atlas->n);
    for (unsigned i = 0; i < s->coordinates; i++)
      for (size_t v = 0; v < atlas->n; v++)
        p->effects[i] +=
            atlas->field->moves[v] ? fabs(s->now->shape[v].at[LZ_LANES + i]) / atlas->units[v] : 0;
    const Gauge g = gauge(atlas, s->now);
    try_landing(p->hand, sortie, sortie->steps->len);
    if (is_content(p) || g.radius > 1 ||
        (g.error > 0.6 * g.radius && g.radius > MAX(3 * p->radius, 0.01)))
      return;
  }
}

/* Chooses the side whose width has told most, unless it is far thinner than the longest. */
static void advise(const Pilot *p, const LzRange *box) {
  const LzStepper *s = p->task->stepper;
  const double *units = p->hand->atlas->units;
  const size_t longest = p->sortie->across;
  double most = 0;
  for (unsigned i = 0; i < s->coordinates; i++) {
    const size_t v = s->sides[i];
    const double limit = p->hand->atlas->field->moves[longest] ? 4 : 64;
    if (p->effects[i] > most &&
        limit * lz_range_width(box[v]) / units[v] > lz_range_width(box[longest]) / units[longest]) {
      most = p->effects[i];
      p->sortie->across = v;
    }
  }
}

void lz_sortie_fly(const LzHand *hand, LzSortie *sortie) {
  const LzAtlas *atlas = hand->atlas;
  const LzRange *box = lz_atlas_box(atlas, sortie->cell);
  const LzFlowTask *task = hand->tasks + sortie->side;
  LzStepper *s = task->stepper;
  sortie->degree = DEGREE;
  while (!lz_stepper_prepare(s, box, ORDER, sortie->degree) ||
         (s->coordinates > 4 && sortie->degree > 1))
    if (--sortie->degree == 0)
      return;
  if (!lz_stepper_start(s, box) || !lz_condition_holds(task->domain, box))
    return;
  sortie->steps = g_array_new(FALSE, FALSE, sizeof(double));
  sortie->times = g_array_new(FALSE, FALSE, sizeof(double));
  sortie->hulls = g_array_new(FALSE, FALSE, sizeof(LzRange));
  Pilot p = {hand,
             task,
             sortie,
             (gint64)((double)lz_stepper_cost(s) + task->cost),
             .h = first_step(hand, box, sortie->time),
             .radius = MAX(lz_atlas_edge(atlas, box) / 2, 1e-6),
             .aligns = isinf(atlas->most) || atlas->most > 1e14};
  for (size_t v = 0; v < atlas->n; v++)
    p.aligns &= !(fabs(s->pace[v]) > 0);
  sortie->cost = p.cost;
  fly(&p, sortie->ends == 1U << LZ_SCOUT_LINGERS && p.radius > 1e-6 ? STEPS_OF_A_GUESS : MAX_STEPS);
  advise(&p, box);
}

bool lz_sortie_land(const LzHand *hand, LzSortie *sortie) {
  sortie->landing = 0;
  for (guint i = 0;
       sortie->steps && i < sortie->steps->len && (sortie->landing == 0 || sortie->rank > 0); i++)
    try_landing(hand, sortie, i + 1);
  return sortie->landing > 0;
}

const LzPiece *lz_sortie_piece(const LzSortie *sortie) {
  LzPiece *piece =
      lz_piece_new(ORDER, sortie->degree, (const void *)sortie->steps->data, sortie->landing);
  if (sortie->side == LZ_STAYING)
    return piece;
  /* The next number with thirteen binary digits leaves room for the kernel's rounding. */
  int exponent = 0;
  const double time =
      lz_inflate(sortie->rank + g_array_index(sortie->times, double, sortie->landing - 1));
  const double digits = ceil(ldexp(frexp(time, &exponent), 13));
  piece->rank = ldexp(digits, exponent - 13);
  return piece;
}
