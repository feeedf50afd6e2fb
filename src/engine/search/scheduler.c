#include "engine/search/scheduler.h"

enum { DEPTH = 3, GROWTH = 3, MAX_HELPERS = 3 };

/* In a round, every row first has a turn with certificates alone. The turns in which a solver may
 * be asked come last, and the first round has none. */
typedef enum { CERTIFIED, WITH_SOLVERS, N_PASSES } Pass;
enum { FIRST_ROUND_WITH_SOLVERS = 1 };

#define NEVER G_MAXSIZE

typedef struct {
  LzAssignment assignment;
  LzGround ground;
  const LzProof *proof; /* owned */
  size_t end;           /* the turn that settled it; later ones are void */
} Goal;

/* One row on one goal. Its turns follow one another. */
typedef struct {
  Goal *goal;
  const LzRow *row;
  size_t turn; /* the present one, or the next */
  bool is_busy, has_run;
  bool is_spent[N_PASSES]; /* a larger budget would change nothing */
  LzMemory *memory;        /* owned */
  LzStuck stuck;
  GCancellable *cancellable;
} Lane;

typedef struct {
  const LzProofContext *context;
  const LzSearchOptions *options;
  unsigned rounds;
  Goal *goals;
  size_t n_goals;
  GArray *lanes;
  GMutex mutex; /* for the turns, the goals' ends and proofs, and all that follows */
  GCond has_changed;
  GThread *helpers[MAX_HELPERS];
  unsigned n_helpers;
} Scheduler;

static Lane *lane_at(const Scheduler *s, size_t i) {
  return &g_array_index(s->lanes, Lane, i);
}

static unsigned round_of(const Scheduler *s, const Lane *lane) {
  return (unsigned)(lane->turn / s->lanes->len / N_PASSES);
}

static Pass pass_of(const Scheduler *s, const Lane *lane) {
  return (Pass)(lane->turn / s->lanes->len % N_PASSES);
}

static bool has_turn(const Scheduler *s, const Lane *lane) {
  const unsigned round = round_of(s, lane);
  if (round < lz_row_cost(lane->row)->round || lane->is_spent[pass_of(s, lane)])
    return false;
  /* A method that still has something to try without a solver waits a round longer. */
  const bool waits = lane->row->cost != LZ_COST_GLANCE && !lane->is_spent[CERTIFIED];
  return pass_of(s, lane) == CERTIFIED || round >= (unsigned)FIRST_ROUND_WITH_SOLVERS + waits;
}

static void skip_to_turn(const Scheduler *s, Lane *lane) {
  while (round_of(s, lane) < s->rounds && !has_turn(s, lane))
    lane->turn += s->lanes->len;
  lane->turn = round_of(s, lane) < s->rounds ? lane->turn : NEVER;
}

static gint64 allowance_of(const Scheduler *s, const Lane *lane) {
  const LzCostClass *cost = lz_row_cost(lane->row);
  gint64 work = cost->work;
  for (unsigned round = cost->round; round < round_of(s, lane); round++)
    work *= GROWTH;
  return work;
}

static void announce(Scheduler *s, const char *words) {
  g_mutex_lock(&s->mutex);
  if (s->options->progress)
    s->options->progress(_(words), s->options->data);
  g_mutex_unlock(&s->mutex);
}

static const LzProof *take_turn(Scheduler *s, Lane *lane) {
  const LzProof *leaf = lane->goal->assignment.leaf;
  const Pass pass = pass_of(s, lane);
  const LzMeter before = lz_meter;
  const gint64 allowance = allowance_of(s, lane);
  const LzDeadline clock = {s->context->deadline.time, lane->cancellable};
  const LzSearch search = {s->context->entry,
                           &lane->goal->ground,
                           lane->memory,
                           &lane->stuck,
                           lz_budget_of(clock, allowance),
                           allowance,
                           pass == CERTIFIED ? LZ_EFFORT_QUICK : LZ_EFFORT_SOLVER,
                           lane->goal->assignment.kinds,
                           DEPTH,
                           lz_formulas_empty()};
  if (!lz_row_is_promising(lane->row, &search, leaf->goal)) {
    lane->is_spent[CERTIFIED] = lane->is_spent[WITH_SOLVERS] = true;
    return NULL;
  }
  announce(s, lane->row->words);
  lane->has_run = true;
  lz_decisions_allow_solvers(lane->memory->decisions, pass == WITH_SOLVERS);
  const LzProof *proof = lz_row_run(lane->row, &search, leaf);
  lane->is_spent[pass] = lz_meter.shortfalls == before.shortfalls && !lz_deadline_struck(clock);
  g_debug("round %u: %s: %" G_GINT64_FORMAT " units of work", round_of(s, lane), lane->row->words,
          lz_meter.work - before.work);
  return proof;
}

static void win(Scheduler *s, const Lane *winner, const LzProof *proof) {
  LZ_SET(winner->goal->proof, proof);
  for (Goal *goal = s->goals; goal < s->goals + s->n_goals; goal++)
    if (goal == winner->goal || (proof->start && winner->turn < goal->end)) {
      goal->end = winner->turn;
      LZ_SET(goal->proof, goal == winner->goal ? proof : NULL);
    }
  for (size_t i = 0; i < s->lanes->len; i++)
    if (lane_at(s, i)->turn > lane_at(s, i)->goal->end)
      g_cancellable_cancel(lane_at(s, i)->cancellable);
}

/* Waits for the earliest turn that can be taken. NULL once none is left. */
static Lane *next_lane(Scheduler *s) {
  while (!lz_deadline_struck(s->context->deadline)) {
    Lane *next = NULL;
    bool is_open = false;
    for (size_t i = 0; i < s->lanes->len; i++) {
      Lane *lane = lane_at(s, i);
      if (lane->turn >= lane->goal->end)
        continue;
      is_open = true;
      next = !lane->is_busy && (!next || lane->turn < next->turn) ? lane : next;
    }
    if (next || !is_open)
      return next;
    g_cond_wait(&s->has_changed, &s->mutex);
  }
  return NULL;
}

static void *work(void *scheduler);

static void call_for_help(Scheduler *s) {
  LzCores *cores = s->options->cores;
  const int spare = g_atomic_int_get(&cores->spare);
  if (s->n_helpers == MAX_HELPERS || spare <= 0 ||
      !g_atomic_int_compare_and_exchange(&cores->spare, spare, spare - 1))
    return;
  s->helpers[s->n_helpers] = g_thread_try_new("search", work, s, NULL);
  if (s->helpers[s->n_helpers])
    s->n_helpers++;
  else
    g_atomic_int_inc(&cores->spare);
}

static void *work(void *scheduler) {
  Scheduler *s = scheduler;
  g_mutex_lock(&s->mutex);
  for (Lane *lane; (lane = next_lane(s));) {
    LZ_POOL;
    lane->is_busy = true;
    /* Most claims fall at a glance, and those need no second thread. */
    if (lane->row->cost != LZ_COST_GLANCE || round_of(s, lane) > 0)
      call_for_help(s);
    g_mutex_unlock(&s->mutex);
    const LzProof *proof = take_turn(s, lane);
    g_mutex_lock(&s->mutex);
    if (proof && lane->turn < lane->goal->end)
      win(s, lane, proof);
    lane->is_busy = false;
    lane->turn += s->lanes->len;
    skip_to_turn(s, lane);
    g_cond_broadcast(&s->has_changed);
  }
  g_mutex_unlock(&s->mutex);
  return NULL;
}

static void cancel_all(GCancellable *cancellable G_GNUC_UNUSED, void *scheduler) {
  const Scheduler *s = scheduler;
  for (size_t i = 0; i < s->lanes->len; i++)
    g_cancellable_cancel(lane_at(s, i)->cancellable);
}

static void add_goal(Scheduler *s, LzAssignment assignment) {
  LZ_POOL;
  Goal *goal = &s->goals[s->n_goals++];
  *goal = (Goal){assignment, {assignment.leaf->goal}, NULL, NEVER};
  g_mutex_init(&goal->ground.mutex);
  const unsigned shapes = lz_goal_shapes(assignment.leaf->goal);
  for (size_t i = 0; lz_row_at(i); i++)
    if (lz_row_fits(lz_row_at(i), shapes, assignment.kinds, DEPTH)) {
      const Lane lane = {goal, lz_row_at(i), s->lanes->len,
                         .memory = lz_ref(lz_memory_new(s->context->decisions)),
                         .cancellable = g_cancellable_new()};
      g_array_append_val(s->lanes, lane);
    }
}

static void clear_lane(void *data) {
  Lane *lane = data;
  lz_unref(lane->memory);
  lz_unref(lane->stuck.command);
  lz_unref(lane->stuck.premise);
  g_object_unref(lane->cancellable);
}

/* Also clears `goal`. */
static const LzResult *conclude(const Scheduler *s, Goal *goal) {
  LzStuck stuck = {0};
  const LzTexts *unfinished = lz_texts_empty();
  for (size_t i = 0; i < s->lanes->len; i++) {
    const Lane *lane = lane_at(s, i);
    if (lane->goal != goal)
      continue;
    if (lane->stuck.command && (!stuck.command || lane->stuck.closed > stuck.closed))
      stuck = lane->stuck;
    if (lane->has_run && !lane->is_spent[CERTIFIED])
      unfinished = lz_texts_add(unfinished, lz_text("%s", _(lane->row->words)));
  }
  LzResult *result = LZ_NEW(LzResult);
  *result =
      (LzResult){LZ_HOLD(result, goal->proof),
                 LZ_HOLD(result, goal->ground.survey),
                 {LZ_HOLD(result, stuck.command), LZ_HOLD(result, stuck.premise), stuck.closed},
                 LZ_HOLD(result, unfinished)};
  lz_unref(goal->proof);
  lz_unref(goal->ground.survey);
  g_mutex_clear(&goal->ground.mutex);
  return result;
}

const LzResults *lz_schedule(const LzProofContext *context, const LzSearchOptions *options,
                             const LzAssignment *assignments, size_t n, unsigned rounds) {
  LZ_POOL;
  g_autoptr(GArray) lanes = g_array_new(FALSE, FALSE, sizeof(Lane));
  g_array_set_clear_func(lanes, clear_lane);
  Scheduler s = {context, options, rounds, LZ_ARRAY(Goal, n), 0, lanes};
  g_mutex_init(&s.mutex);
  g_cond_init(&s.has_changed);
  for (size_t i = 0; i < n; i++)
    add_goal(&s, assignments[i]);
  for (size_t i = 0; i < lanes->len; i++)
    skip_to_turn(&s, lane_at(&s, i));

  GCancellable *cancellable = context->deadline.cancellable;
  const gulong handler =
      cancellable ? g_cancellable_connect(cancellable, G_CALLBACK(cancel_all), &s, NULL) : 0;
  work(&s);
  /* No turn is left to take, so no helper is still to come. */
  for (unsigned i = 0; i < s.n_helpers; i++)
    g_thread_join(s.helpers[i]);
  g_atomic_int_add(&options->cores->spare, (int)s.n_helpers);
  g_cancellable_disconnect(cancellable, handler);

  const LzResults *results = lz_results_empty();
  for (size_t i = 0; i < n; i++)
    results = lz_results_add(results, conclude(&s, &s.goals[i]));
  g_cond_clear(&s.has_changed);
  g_mutex_clear(&s.mutex);
  return LZ_KEEP(results);
}
