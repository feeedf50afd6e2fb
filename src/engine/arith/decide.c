#include "engine/arith/decide.h"

#include "engine/arith/finders.h"

enum { CAPACITY = 4096 };

/* A certificate is worth some waiting, but a solver must get its turn. */
static const double search_seconds = 2.5;

typedef struct {
  LzDecision decision;
  LzEffort effort; /* what was tried, if it is undecided */
  bool seems_false;
} Record;

struct LzDecisions {
  GMutex mutex;
  GHashTable *records;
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
  g_mutex_clear(&known->mutex);
}

LzDecisions *lz_decisions_new(void) {
  LzDecisions *known = lz_value_new(sizeof(LzDecisions), clear);
  g_mutex_init(&known->mutex);
  known->records =
      g_hash_table_new_full(hash, equal, (GDestroyNotify)lz_unref, (GDestroyNotify)lz_unref);
  return known;
}

unsigned lz_decisions_hits(LzDecisions *known) {
  g_mutex_lock(&known->mutex);
  const unsigned hits = known->hits;
  g_mutex_unlock(&known->mutex);
  return hits;
}

static bool is_enough(const Record *record, LzEffort effort) {
  return record &&
         (record->decision.theorem || record->decision.is_false || record->effort >= effort);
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
    const LzPoly *value = lz_poly_substitute(f->poly, point);
    return lz_poly_is_number(value) ? lz_sign_satisfies(lz_poly_sign(value), f->relation) : -1;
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

static void ask_solvers(Record *record, const LzSequent *sequent, LzDeadline deadline) {
  const LzFormulas *kept = lz_formulas_empty();
  LZ_EACH (assumption, sequent->assumptions)
    kept = assumption->has_modality ? kept : lz_formulas_add(kept, assumption);
  const bool is_whole = kept->n == sequent->assumptions->n;
  g_autoptr(GError) error = NULL;
  const LzTheorem *theorem =
      close_by(lz_sequent_new(kept, sequent->claim), &(const LzStep){LZ_SOLVER}, &deadline, &error);
  if (theorem && !is_whole) {
    const LzFormula *culprit = NULL;
    const LzInference *weakening = lz_kernel_infer(
        sequent, &(const LzStep){LZ_WEAKEN, .formulas = kept}, NULL, &culprit, &error);
    theorem = weakening ? lz_theorem_new(weakening, lz_theorems_of(theorem), &error) : NULL;
  }
  record->decision.theorem = LZ_HOLD(record, theorem);
  if (g_error_matches(error, LZ_ERROR, LZ_ERROR_REFUSED))
    record->decision.is_false = is_whole;
  else if (error)
    record->decision.reason = LZ_HOLD(record, lz_text("%s", error->message));
}

const LzDecision *lz_decide(LzDecisions *known, const LzSequent *sequent, LzEffort effort,
                            LzDeadline deadline) {
  LZ_POOL;
  const Record *earlier = recall(known, sequent, effort);
  if (is_enough(earlier, effort))
    return LZ_KEEP(&earlier->decision);
  Record *record = LZ_NEW(Record);
  record->effort = effort;
  if (!earlier || (earlier->effort < LZ_EFFORT_FULL && !earlier->seems_false)) {
    const double share = lz_deadline_left(deadline) * (effort == LZ_EFFORT_SOLVER ? 0.5 : 1);
    const LzFinding finding = lz_search_arithmetic(
        sequent, effort, lz_deadline_within(deadline, MIN(share, search_seconds)));
    const LzStep step = {LZ_CERTIFICATE, .certificate = finding.certificate};
    record->decision.theorem =
        finding.certificate ? LZ_HOLD(record, close_by(sequent, &step, NULL, NULL)) : NULL;
    record->decision.counterexample =
        finding.point ? LZ_HOLD(record, confirm(sequent, finding.point)) : NULL;
    record->decision.is_false = record->decision.counterexample;
    record->seems_false = finding.seems_false;
  }
  if (effort == LZ_EFFORT_SOLVER && !record->decision.theorem && !record->decision.is_false)
    ask_solvers(record, sequent, deadline);
  /* More time, or a solver that has since been installed, may yet decide it. */
  const bool is_decided = record->decision.theorem || record->decision.is_false;
  if (is_decided || (effort < LZ_EFFORT_SOLVER && !lz_deadline_passed(deadline)))
    remember(known, sequent, record);
  return LZ_KEEP(&record->decision);
}
