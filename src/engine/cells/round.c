#include "engine/cells/round.h"

#include "base/share.h"
#include "engine/arith/budget.h"
#include "engine/cells/corners.h"

enum {
  N = LZ_ATLAS_VARIABLES,
  MAX_PICKED = 1024,
  MAX_WAVES = 40,
  NEIGHBOURS = 32, /* are surveyed together */
  BATCH = 96,      /* flights, which know nothing of one another */
  MAX_ESCAPES = 64,
  MAX_BARREN = 3,
};

typedef struct {
  LzAtlas *atlas;
  LzRound *round;
  LzHand hands[LZ_MAX_WORKERS];
  unsigned workers;
  GArray *sorties;
  guint first, room; /* of those that are being worked on; and how many there may be */
  double grain;      /* the mean side of the picked cells, as a part of the frame's */
  bool has_undecided, has_idle;
  GArray *open; /* of Open */
} Run;

typedef struct {
  guint cell;
  double grain;
} Open;

static LzSortie *sortie_at(const Run *run, size_t i) {
  return &g_array_index(run->sorties, LzSortie, i);
}

static double grain_of(const LzAtlas *atlas, guint i) {
  const LzRange *box = lz_atlas_box(atlas, i), *frame = atlas->frame;
  double size = 1;
  unsigned n = 0;
  for (size_t v = 0; v < atlas->n; v++)
    if (lz_range_is_wide(frame[v])) {
      size *= (box[v].high - box[v].low) / (frame[v].high - frame[v].low);
      n++;
    }
  const double grain = n == 2 ? sqrt(size) : n > 0 ? pow(size, 1.0 / n) : 0.125;
  return ldexp(grain, -(int)lz_atlas_cell(atlas, i)->failures);
}

static bool note_open(void *data, guint i, const LzRange *part) {
  Run *run = data;
  const LzCell *cell = lz_atlas_cell(run->atlas, i);
  const LzSide wanted = run->round->wanted;
  if (cell->side != LZ_NEITHER)
    return true;
  const LzFlowTask *task = run->hands->tasks + wanted;
  if (wanted != LZ_NEITHER &&
      (!lz_condition_meets(task->start, part) || lz_condition_holds(task->goal, part)))
    return true;
  const Open open = {i, grain_of(run->atlas, i)};
  run->has_undecided = true;
  run->has_idle |= cell->is_idle;
  if (!cell->is_idle && open.grain >= run->round->finest) {
    g_array_append_val(run->open, open);
    run->grain = MAX(run->grain, open.grain);
  }
  return true;
}

static void enlist(Run *run, guint i) {
  const LzSortie sortie = {i};
  lz_atlas_cell(run->atlas, i)->round = run->atlas->round;
  g_array_append_val(run->sorties, sortie);
}

/* A first look is coarse, but not so coarse that every flight fails. */
static void pick(Run *run) {
  LzAtlas *atlas = run->atlas;
  double sides[N];
  for (size_t v = 0; v < atlas->n; v++)
    sides[v] = MAX((atlas->frame[v].high - atlas->frame[v].low) / (atlas->is_axis[v] ? 10 : 1),
                   1e-9 * atlas->units[v]);
  lz_atlas_carve(atlas, atlas->frame, sides);
  lz_atlas_visit(atlas, atlas->frame, note_open, run);
  lz_meter.work += 20 * (gint64)atlas->cells->len;
  for (guint k = 0; k < run->open->len && run->sorties->len < MAX_PICKED; k++)
    if (g_array_index(run->open, Open, k).grain > 0.8 * run->grain)
      enlist(run, g_array_index(run->open, Open, k).cell);
  run->room = run->sorties->len + (guint)CLAMP(1 / (run->grain * run->grain), 256, 4096);
  run->grain = MIN(run->grain, 0.125);
}

static void survey_job(void *data, unsigned worker, size_t k) {
  lz_free_caches_with_thread();
  const Run *run = data;
  const size_t first = run->first + k * NEIGHBOURS;
  if (!lz_deadline_struck(run->round->deadline))
    lz_sorties_survey(run->hands + worker, sortie_at(run, first),
                      MIN((size_t)NEIGHBOURS, run->sorties->len - first), run->round->wanted);
}

static void fly_job(void *data, unsigned worker, size_t k) {
  lz_free_caches_with_thread();
  const Run *run = data;
  LzSortie *sortie = sortie_at(run, run->first + k);
  if (sortie->side != LZ_NEITHER && !sortie->is_settled &&
      !lz_deadline_struck(run->round->deadline))
    lz_sortie_fly(run->hands + worker, sortie);
}

static bool is_decided(const Run *run, const LzSortie *sortie) {
  return lz_atlas_cell(run->atlas, sortie->cell)->side != LZ_NEITHER;
}

static void decide(const Run *run, const LzSortie *sortie) {
  LzAtlas *atlas = run->atlas;
  LzCell *cell = lz_atlas_cell(atlas, sortie->cell);
  if (!sortie->is_settled && !lz_atlas_has_room(atlas, sortie->side, 1, sortie->landing))
    return;
  cell->side = sortie->side;
  if (sortie->is_settled)
    return;
  lz_atlas_add_flight(atlas, sortie->cell, lz_sortie_piece(sortie),
                      &g_array_index(sortie->hulls, LzRange, (sortie->landing - 1) * atlas->n));
  atlas->flown += sortie->cost * (sortie->landing + 1);
}

static int by_time(const void *a, const void *b) {
  const LzSortie *s = a, *t = b;
  return s->time != t->time ? (s->time > t->time) - (s->time < t->time)
                            : (s->cell > t->cell) - (s->cell < t->cell);
}

/* Surveys the sorties from `first` on, and flies those that arrive soonest first. */
static LzRoundEnd send_wave(Run *run, guint first) {
  LzAtlas *atlas = run->atlas;
  const guint end = run->sorties->len;
  run->first = first;
  const size_t groups = (end - first + NEIGHBOURS - 1) / NEIGHBOURS;
  lz_share(survey_job, run, groups, MIN(run->workers, (unsigned)groups));
  if (lz_deadline_struck(run->round->deadline))
    return LZ_ROUND_LATE;
  for (guint i = first; i < end; i++) {
    const LzSortie *s = sortie_at(run, i);
    if (s->is_failing) {
      memcpy(run->round->failing, s->odd, atlas->n * sizeof(double));
      return LZ_ROUND_FAILING;
    }
    if (s->odd && s->ends & 1U << LZ_SCOUT_ESCAPES && atlas->escapes->len < MAX_ESCAPES * atlas->n)
      g_array_append_vals(atlas->escapes, s->odd, (guint)atlas->n);
  }
  qsort(sortie_at(run, first), end - first, sizeof(LzSortie), by_time);
  for (; run->first < end; run->first += BATCH) {
    const guint n = MIN((guint)BATCH, end - run->first);
    lz_share(fly_job, run, n, n < 8 ? 1 : run->workers);
    for (const LzSortie *s = sortie_at(run, run->first); s < sortie_at(run, run->first + n); s++) {
      lz_meter.work += s->work;
      if (s->is_settled || s->landing > 0)
        decide(run, s);
    }
    if (lz_deadline_passed(run->round->deadline))
      return LZ_ROUND_LATE;
  }
  return LZ_ROUND_UNFINISHED;
}

static bool note_wanted(void *data, guint i, const LzRange *part G_GNUC_UNUSED) {
  Run *run = data;
  const LzCell *cell = lz_atlas_cell(run->atlas, i);
  const double edge = lz_atlas_edge(run->atlas, lz_atlas_box(run->atlas, i));
  if (cell->side == LZ_NEITHER && cell->round != run->atlas->round && edge > 0.7 * run->grain &&
      isfinite(edge))
    enlist(run, i);
  return run->sorties->len < run->room;
}

/* Enlists the cells under the last small box of a flight that has not landed. */
static void follow_up(Run *run, guint k) {
  LzAtlas *atlas = run->atlas;
  const LzSortie *sortie = sortie_at(run, k);
  for (guint i = sortie->steps && !is_decided(run, sortie) ? sortie->steps->len : 0; i-- > 0;) {
    const LzRange *hull = &g_array_index(sortie->hulls, LzRange, i * atlas->n);
    if (lz_atlas_edge(atlas, hull) > 3 * run->grain)
      continue;
    double sides[N];
    for (size_t v = 0; v < atlas->n; v++)
      sides[v] = atlas->field->moves[v] ? 1.5 * run->grain * atlas->units[v]
                                        : 1.1 * (hull[v].high - hull[v].low) + LZ_TINY;
    lz_atlas_carve(atlas, hull, sides);
    lz_atlas_visit(atlas, hull, note_wanted, run);
    return;
  }
}

static bool is_waiting(const Run *run, const LzSortie *s, LzSide side) {
  return s->steps && s->side == side && !is_decided(run, s);
}

/* A cell reaches if its flight ends in cells that have been found to. */
static void spread_reaching(const Run *run) {
  for (bool has_changed = true; has_changed && !lz_deadline_passed(run->round->deadline);) {
    has_changed = false;
    for (LzSortie *s = sortie_at(run, 0); s < sortie_at(run, run->sorties->len); s++)
      if (is_waiting(run, s, LZ_REACHING)) {
        lz_meter.work += 200 * (gint64)s->steps->len;
        if (lz_sortie_land(run->hands, s))
          decide(run, s);
        has_changed |= is_decided(run, s);
      }
  }
}

/* The greatest set of cells whose flights end in that set, or in cells that stay. Returns whether
 * it has any whose solutions lingered. */
static bool close_staying(const Run *run) {
  LzSortie *const first = sortie_at(run, 0), *const end = sortie_at(run, run->sorties->len);
  size_t n_steps = 0;
  for (const LzSortie *s = first; s < end; s++) {
    n_steps += is_waiting(run, s, LZ_STAYING) ? s->steps->len : 0;
    lz_atlas_cell(run->atlas, s->cell)->is_hopeful =
        is_waiting(run, s, LZ_STAYING) &&
        lz_atlas_has_room(run->atlas, LZ_STAYING, run->sorties->len, n_steps);
  }
  bool has_changed = true, has_any = false;
  while (has_changed && !lz_deadline_struck(run->round->deadline)) {
    has_changed = false;
    for (LzSortie *s = first; s < end; s++) {
      LzCell *cell = lz_atlas_cell(run->atlas, s->cell);
      lz_meter.work += cell->is_hopeful ? 100 * (gint64)s->steps->len : 0;
      if (cell->is_hopeful && !lz_sortie_land(run->hands, s)) {
        cell->is_hopeful = false;
        has_changed = true;
      }
    }
  }
  for (const LzSortie *s = first; s < end; s++) {
    LzCell *cell = lz_atlas_cell(run->atlas, s->cell);
    has_any |= cell->is_hopeful && !has_changed && s->ends == 1U << LZ_SCOUT_LINGERS;
    if (cell->is_hopeful && !has_changed)
      decide(run, s);
    cell->is_hopeful = false;
  }
  return has_any;
}

/* Where all solutions linger or run away, and fine cells have not closed up, finer ones will not.
 */
static void cut_failures(const Run *run, bool has_closed) {
  const unsigned aimless = 1U << LZ_SCOUT_LINGERS | 1U << LZ_SCOUT_ESCAPES;
  for (const LzSortie *s = sortie_at(run, 0); s < sortie_at(run, run->sorties->len); s++) {
    LzCell *cell = lz_atlas_cell(run->atlas, s->cell);
    const double finest = s->ends == 1U << LZ_SCOUT_ESCAPES  ? 1.0 / 24
                          : run->round->wanted == LZ_NEITHER ? 1.0 / 100
                                                             : 0;
    if (cell->side != LZ_NEITHER || (has_closed && s->ends == 1U << LZ_SCOUT_LINGERS))
      continue;
    if ((s->ends & ~aimless) == 0 && run->grain < finest)
      cell->is_idle = true;
    else if (!lz_atlas_halve(run->atlas, s->cell, s->across))
      cell->failures++;
  }
}

/* What a round has found out about solutions that linger. */
typedef struct {
  bool has_closed, has_haunt;
  LzRange haunt[N]; /* around where those of some undecided cell end up */
} Lingering;

static void find_haunt(const Run *run, Lingering *found) {
  const LzAtlas *atlas = run->atlas;
  for (guint k = 0; k < run->sorties->len && !found->has_haunt; k++) {
    const LzSortie *s = sortie_at(run, k);
    found->has_haunt =
        s->ends == 1U << LZ_SCOUT_LINGERS && s->side == LZ_STAYING && !is_decided(run, s);
    for (size_t v = 0; found->has_haunt && v < atlas->n; v++) {
      const double room = ldexp(atlas->units[v], -5 - 2 * (int)atlas->n_barren);
      found->haunt[v] = atlas->field->moves[v] ? (LzRange){s->odd[v] - room, s->odd[v] + room}
                                               : lz_atlas_box(atlas, s->cell)[v];
    }
  }
}

static LzRoundEnd run_round(LzAtlas *atlas, LzRound *round, Lingering *found) {
  LZ_POOL;
  g_autoptr(GArray) sorties = g_array_new(FALSE, FALSE, sizeof(LzSortie));
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Open));
  g_array_set_clear_func(sorties, lz_sortie_clear);
  Run run = {atlas,   round,       {lz_hand_new(atlas)}, lz_workers_for(LZ_MAX_WORKERS, INFINITY),
             sorties, .open = open};
  atlas->round++;
  pick(&run);
  if (!run.has_undecided)
    return LZ_ROUND_COVERED;
  if (lz_atlas_is_full(atlas))
    return LZ_ROUND_FULL;
  if (sorties->len == 0)
    return LZ_ROUND_STUCK;
  for (unsigned i = 1; i < run.workers; i++)
    run.hands[i] = lz_hand_new(atlas);
  for (guint first = 0, wave = 0; first < sorties->len; wave++) {
    const guint end = sorties->len;
    const LzRoundEnd result = send_wave(&run, first);
    if (result != LZ_ROUND_UNFINISHED)
      return result;
    for (; first < end; first++)
      if (wave < MAX_WAVES && sorties->len < run.room)
        follow_up(&run, first);
  }
  spread_reaching(&run);
  const bool has_closed = close_staying(&run);
  if (lz_deadline_passed(round->deadline))
    return LZ_ROUND_LATE;
  if (has_closed && run.has_idle)
    lz_atlas_wake(atlas);
  found->has_closed = has_closed;
  find_haunt(&run, found);
  cut_failures(&run, has_closed);
  return LZ_ROUND_UNFINISHED;
}

/* Cells close up around a weak attractor only if they are small, and it would take long to make all
 * of them so. For a while the frame is a small one around it instead. */
static void look_closely(LzAtlas *atlas, const LzRound *round, const LzRange *haunt) {
  const LzAtlas before = *atlas;
  const gint64 end = lz_meter.work + 120 * LZ_MILLI;
  LzRound close = {LZ_NEITHER, 1.0 / 200, round->deadline};
  Lingering found = {0};
  memset(atlas->is_axis, 0, sizeof atlas->is_axis);
  lz_scout_frame(atlas, haunt);
  while (!found.has_closed && lz_meter.work < end &&
         run_round(atlas, &close, &found) == LZ_ROUND_UNFINISHED)
    found.has_haunt = false;
  memcpy(atlas->frame, before.frame, sizeof atlas->frame);
  memcpy(atlas->units, before.units, sizeof atlas->units);
  memcpy(atlas->is_axis, before.is_axis, sizeof atlas->is_axis);
  atlas->n_barren = before.n_barren + !found.has_closed;
  for (size_t v = 0; v < atlas->n && !found.has_closed; v++)
    g_array_append_vals(atlas->haunts, &(double){lz_range_middle(haunt[v])}, 1);
  lz_atlas_wake(atlas);
}

LzRoundEnd lz_round_run(LzAtlas *atlas, LzRound *round) {
  Lingering found = {0};
  const LzRoundEnd end = run_round(atlas, round, &found);
  if (found.has_haunt && !found.has_closed && atlas->n_barren < MAX_BARREN)
    look_closely(atlas, round, found.haunt);
  return end;
}
