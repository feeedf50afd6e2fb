#include "engine/arith/decide.h"

#include "engine/arith/finders.h"
#include "engine/arith/lemmas.h"
#include "engine/solver/solver.h"

enum { CAPACITY = 4096 };

#define MOST_WORK (2500 * LZ_MILLI) /* on one certificate */
#define FIRST_TURN (750 * LZ_MILLI)
#define LEAST_FOR_SOLVERS (250 * LZ_MILLI)
#define LEAST_FOR_FUNCTIONS (16 * LZ_MILLI) /* less would be spent on the lemmas alone */
#define WORK_OF_AN_ANSWER (30 * LZ_MILLI)

typedef struct {
  LzDecision decision;
  /* By effort. The solvers never count as tried: one may since have been installed. */
  bool is_tried[LZ_EFFORT_SOLVER + 1];
  gint64 too_little[LZ_EFFORT_SOLVER + 1]; /* the last budget that ran out */
  bool seems_false;
} Record;

struct LzDecisions {
  GMutex mutex;
  GHashTable *records, *aside;
  LzDecisions *shared;
  bool may_ask;
  unsigned hits;
};

static guint hash(const void *sequent) {
  return ((const LzSequent *)sequent)->hash;
}

static gboolean equal(const void *a, const void *b) {
  return lz_sequent_equal(a, b);
}

static void clear(void *value) {
  LzDecisions *known = value;
  g_hash_table_unref(known->records);
  g_hash_table_unref(known->aside);
  g_mutex_clear(&known->mutex);
}

LzDecisions *lz_decisions_new(void) {
  LzDecisions *known = lz_value_new(sizeof(LzDecisions), clear);
  g_mutex_init(&known->mutex);
  known->records =
      g_hash_table_new_full(hash, equal, (GDestroyNotify)lz_unref, (GDestroyNotify)lz_unref);
  known->aside =
      g_hash_table_new_full(hash, equal, (GDestroyNotify)lz_unref, (GDestroyNotify)lz_unref);
  known->may_ask = true;
  return known;
}

LzDecisions *lz_decisions_apart(LzDecisions *shared) {
  LzDecisions *apart = lz_decisions_new();
  apart->shared = LZ_HOLD(apart, shared);
  apart->may_ask = false;
  return apart;
}

void lz_decisions_allow_solvers(LzDecisions *apart, bool is_allowed) {
  apart->may_ask = is_allowed;
}

void lz_decisions_put_aside(LzDecisions *known, const LzSequent *sequent, void *value) {
  g_mutex_lock(&known->mutex);
  g_hash_table_replace(known->aside, lz_value_ref(sequent), lz_value_ref(value));
  g_mutex_unlock(&known->mutex);
}

void *lz_decisions_take_up(LzDecisions *known, const LzSequent *sequent) {
  g_mutex_lock(&known->mutex);
  void *value = lz_value_pooled(g_hash_table_lookup(known->aside, sequent));
  g_hash_table_remove(known->aside, sequent);
  g_mutex_unlock(&known->mutex);
  return value;
}

unsigned lz_decisions_hits(LzDecisions *known) {
  g_mutex_lock(&known->mutex);
  const unsigned hits = known->hits;
  g_mutex_unlock(&known->mutex);
  return hits;
}

static bool is_enough(const Record *record, LzEffort effort) {
  return record &&
         (record->decision.theorem || record->decision.is_false || record->is_tried[effort]);
}

static const Record *recall(LzDecisions *known, const LzSequent *sequent, LzEffort effort) {
  g_mutex_lock(&known->mutex);
  const Record *record = lz_value_pooled(g_hash_table_lookup(known->records, sequent));
  known->hits += is_enough(record, effort);
  g_mutex_unlock(&known->mutex);
  return record;
}

static void remember(LzDecisions *known, const LzSequent *sequent, const Record *record) {
  g_mutex_lock(&known->mutex);
  if (g_hash_table_size(known->records) >= CAPACITY)
    g_hash_table_remove_all(known->records);
  g_hash_table_replace(known->records, lz_value_ref(sequent), lz_value_ref(record));
  g_mutex_unlock(&known->mutex);
}

int lz_formula_value(const LzFormula *f, const LzBindings *point) {
  if (f->kind == LZ_TRUE || f->kind == LZ_FALSE)
    return f->kind == LZ_TRUE;
  if (f->kind == LZ_ATOM) {
    int sign = 0;
    return lz_constant_sign(lz_poly_substitute(f->poly, point), &sign)
               ? lz_sign_satisfies(sign, f->relation)
               : -1;
  }
  if (!f->left && f->kind != LZ_NOT)
    return -1;
  int a = lz_formula_value(f->left ? f->left : f->body, point);
  a = a >= 0 && (f->kind == LZ_NOT || f->kind == LZ_IMPLY) ? !a : a;
  if (f->kind == LZ_NOT)
    return a;
  const int b = lz_formula_value(f->right, point), decisive = f->kind != LZ_AND;
  if (f->kind != LZ_EQUIV && (a == decisive || b == decisive))
    return decisive;
  return a < 0 || b < 0 ? -1 : f->kind == LZ_EQUIV ? a == b : !decisive;
}

static const LzBindings *confirm(const LzSequent *sequent, const LzBindings *partial) {
  const LzBindings *point = lz_bindings_empty();
  LZ_EACH (var, lz_sequent_free(sequent)) {
    const LzPoly *value = lz_bindings_get(partial, var);
    point = lz_bindings_add(point, lz_binding_new(var, value ? value : lz_poly_int(0)));
  }
  LZ_EACH (assumption, sequent->assumptions)
    if (lz_formula_value(assumption, point) != 1)
      return NULL;
  return lz_formula_value(sequent->claim, point) == 0 ? point : NULL;
}

static const LzTheorem *close_by(const LzSequent *sequent, const LzStep *step,
                                 const LzDeadline *solver, GError **error) {
  const LzFormula *culprit = NULL;
  const LzInference *inference = lz_kernel_infer(sequent, step, solver, &culprit, error);
  return inference ? lz_theorem_new(inference, lz_theorems_empty(), error) : NULL;
}

/* Applies `step`, whose premises `proofs` prove. NULL if the last of those is. */
static const LzTheorem *infer_from(const LzSequent *sequent, const LzStep *step,
                                   const LzTheorems *proofs, GError **error) {
  const LzFormula *culprit = NULL;
  const LzInference *inference =
      proofs->at[proofs->n - 1] ? lz_kernel_infer(sequent, step, NULL, &culprit, error) : NULL;
  return inference ? lz_theorem_new(inference, proofs, error) : NULL;
}

/* The solvers know of the functions only what the lemmas from number `i` on, which are cut in, say.
 */
static const LzTheorem *ask_with(const LzSequent *sequent, const LzLemmas *lemmas, size_t i,
                                 LzDeadline deadline, GError **error) {
  if (i == lemmas->n)
    return close_by(sequent, &(const LzStep){LZ_SOLVER}, &deadline, error);
  const LzFormula *fact = lemmas->at[i]->fact;
  const LzSequent *use =
      lz_sequent_new(lz_formulas_add(sequent->assumptions, fact), sequent->claim);
  const LzCertificate *clash =
      lz_search_arithmetic(lz_sequent_new(lz_formulas_of(fact), fact), LZ_EFFORT_LINEAR, deadline)
          .certificate;
  const LzStep step = {LZ_CERTIFICATE,
                       .certificate = clash ? lz_lemma_use(lemmas->at[i], clash) : NULL};
  const LzTheorem *shown = close_by(lz_sequent_new(sequent->assumptions, fact), &step, NULL, NULL);
  if (!shown)
    return ask_with(sequent, lemmas, i + 1, deadline, error);
  return infer_from(
      sequent, &(const LzStep){LZ_CUT, fact},
      lz_theorems_add(lz_theorems_of(shown), ask_with(use, lemmas, i + 1, deadline, error)), error);
}

static void ask_solvers(Record *record, const LzSequent *sequent, LzDeadline deadline) {
  const LzFormulas *kept = lz_formulas_empty();
  LZ_EACH (assumption, sequent->assumptions)
    kept = lz_solver_takes(assumption) ? lz_formulas_add(kept, assumption) : kept;
  const bool is_whole = kept->n == sequent->assumptions->n;
  const LzSequent *plain = lz_sequent_new(kept, sequent->claim);
  g_autoptr(GError) error = NULL;
  const LzTheorem *theorem =
      ask_with(plain, lz_lemmas_for(lz_facts_of(plain), LZ_LEMMAS_ANALYTIC), 0, deadline, &error);
  if (!is_whole)
    theorem = infer_from(sequent, &(const LzStep){LZ_WEAKEN, .formulas = kept},
                         lz_theorems_of(theorem), &error);
  record->decision.theorem = LZ_HOLD(record, theorem);
  if (g_error_matches(error, LZ_ERROR, LZ_ERROR_REFUSED))
    record->decision.is_false = is_whole;
  else if (error)
    record->decision.reason = LZ_HOLD(record, lz_text("%s", error->message));
}

/* Whether it is worth trying again, with the budget of `deadline`, what `spent` was too little for.
 */
static bool has_more_than(gint64 spent, LzDeadline deadline) {
  const bool has_more = spent == 0 || lz_budget_left(deadline) > spent + spent / 2;
  lz_meter.shortfalls += !has_more;
  return has_more;
}

static bool is_decided(const Record *record) {
  return record->decision.theorem || record->decision.is_false;
}

static void certify(Record *record, const LzSequent *sequent, LzEffort effort,
                    LzDeadline deadline) {
  bool has_function = sequent->claim->has_function;
  LZ_EACH (assumption, sequent->assumptions)
    has_function |= assumption->has_function;
  if (has_function && lz_budget_left(deadline) > 0)
    deadline = lz_budget_of(deadline, MAX(lz_budget_left(deadline), LEAST_FOR_FUNCTIONS));
  if (is_decided(record) || record->is_tried[effort] ||
      (record->seems_false && effort > LZ_EFFORT_LINEAR) ||
      !has_more_than(record->too_little[effort], deadline))
    return;
  const gint64 budget = MIN(lz_budget_left(deadline), MOST_WORK);
  const unsigned shortfalls = lz_meter.shortfalls;
  const LzFinding finding = lz_search_arithmetic(sequent, effort, lz_budget_of(deadline, budget));
  const LzStep step = {LZ_CERTIFICATE, .certificate = finding.certificate};
  record->decision.theorem =
      finding.certificate ? LZ_HOLD(record, close_by(sequent, &step, NULL, NULL)) : NULL;
  record->decision.counterexample =
      finding.point ? LZ_HOLD(record, confirm(sequent, finding.point)) : NULL;
  record->decision.is_false = record->decision.counterexample;
  record->seems_false |= finding.seems_false;
  if (is_decided(record) || budget == MOST_WORK)
    lz_meter.shortfalls = shortfalls;
  for (LzEffort lower = LZ_EFFORT_LINEAR; lower <= effort; lower++)
    record->is_tried[lower] |= lz_meter.shortfalls == shortfalls;
  record->too_little[effort] = budget;
}

/* An answer is charged the same however long it took, and a time-out all that was allowed. */
static void ask_within_budget(Record *record, const LzSequent *sequent, LzDeadline deadline) {
  if (is_decided(record) || lz_deadline_passed(deadline) ||
      !has_more_than(record->too_little[LZ_EFFORT_SOLVER], deadline))
    return;
  const gint64 allowed = MAX(lz_budget_left(deadline), LEAST_FOR_SOLVERS), before = lz_meter.work;
  const LzDeadline timed =
      lz_deadline_within(lz_budget_lifted(deadline), (double)allowed / (1000 * LZ_MILLI));
  ask_solvers(record, sequent, timed);
  const bool is_late = !is_decided(record) && lz_deadline_passed(timed) && deadline.work > 0;
  lz_meter.work = before + (is_late ? allowed : WORK_OF_AN_ANSWER);
  lz_meter.shortfalls += is_late;
  record->too_little[LZ_EFFORT_SOLVER] = is_late ? allowed : 0;
}

/* A certificate is worth some waiting, but the solvers must get their turn. */
static void certify_or_ask(Record *record, const LzSequent *sequent, LzDeadline deadline) {
  if (deadline.work > 0) {
    certify(record, sequent, LZ_EFFORT_FULL, lz_budget_share(deadline, 0.5));
  } else {
    certify(record, sequent, LZ_EFFORT_FULL, lz_budget_of(deadline, FIRST_TURN));
    if (!record->is_tried[LZ_EFFORT_FULL] && !record->seems_false)
      ask_within_budget(record, sequent, lz_budget_of(deadline, FIRST_TURN));
    certify(record, sequent, LZ_EFFORT_FULL, deadline);
  }
  ask_within_budget(record, sequent, deadline);
}

const LzDecision *lz_decide(LzDecisions *known, const LzSequent *sequent, LzEffort effort,
                            LzDeadline deadline) {
  LZ_POOL;
  if (effort == LZ_EFFORT_SOLVER && !known->may_ask)
    effort = LZ_EFFORT_QUICK;
  const Record *earlier = recall(known, sequent, effort);
  if (is_enough(earlier, effort))
    return LZ_KEEP(&earlier->decision);
  Record *record = LZ_NEW(Record);
  *record = earlier ? *earlier : *record;
  record->decision = (LzDecision){0};
  if (effort == LZ_EFFORT_SOLVER)
    certify_or_ask(record, sequent, deadline);
  else
    certify(record, sequent, effort, deadline);
  if (effort == LZ_EFFORT_SOLVER && !is_decided(record) && !record->decision.reason)
    record->decision.reason = LZ_HOLD(record, lz_text("%s", _("time ran out")));
  if (is_decided(record) || !lz_deadline_struck(deadline))
    remember(known, sequent, record);
  if (is_decided(record) && known->shared)
    remember(known->shared, sequent, record);
  return LZ_KEEP(&record->decision);
}
