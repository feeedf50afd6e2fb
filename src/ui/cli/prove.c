/* lozenge-cli prove. */
#include "engine/document/files.h"
#include "engine/explain/prose.h"
#include "engine/proof/derivation.h"
#include "engine/search/search.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"
#include "ui/cli/progress.h"

typedef struct {
  const LzOptions *options;
  const LzEntry *entry;
  size_t number;
  const LzScripts *script; /* NULL if it is malformed */
  char *fault;             /* why it is */
  /* Set by a worker, and read once `finished` has given the job back. */
  const LzVerdict *verdict;
  const char *report;     /* of a search that failed */
  const LzScripts *steps; /* of one that did not */
  unsigned user_steps;
  double seconds;
  GAsyncQueue *finished;
  const char *method; /* atomic: the words for what the search is trying, or NULL */
} Job;

/* The entries and their searches share the processors: a worker that finds no entry left gives its
 * own to the searches that still run. */
typedef struct {
  Job *jobs;
  int n, next;
  LzDecisions *decisions;
  LzCores cores;
} Batch;

static void note_method(const char *words, void *job) {
  g_atomic_pointer_set(&((Job *)job)->method, words);
}

static void prove(Job *job, Batch *batch) {
  {
    LZ_POOL;
    const gint64 began = g_get_monotonic_time();
    const bool searches = job->script && job->script->n == 0;
    const LzProofContext context = {job->entry, batch->decisions,
                                    lz_deadline_in(job->options->timeout, NULL),
                                    job->options->timeout, searches};
    const LzProof *proof =
        job->entry->claim && job->script ? lz_proof_new(&context, job->script) : NULL;
    const LzSearchOptions options = {&batch->cores, note_method, job};
    const LzFound *found =
        proof && searches ? lz_search_with(&context, proof, proof, &options) : NULL;
    proof = found ? found->root : proof;
    job->report = found ? lz_ref(found->report) : NULL;
    job->steps = found && proof->outcome.theorem ? lz_ref(lz_proof_steps(proof)) : NULL;
    job->verdict = lz_ref(lz_verdict_new(&context, proof));
    job->user_steps = proof ? lz_proof_user_steps(proof) : 0;
    job->seconds = (double)(g_get_monotonic_time() - began) / 1e6;
  }
  g_async_queue_push(job->finished, job);
}

static void *work(void *data) {
  Batch *batch = data;
  for (int k; (k = g_atomic_int_add(&batch->next, 1)) < batch->n;)
    prove(&batch->jobs[k], batch);
  g_atomic_int_inc(&batch->cores.spare);
  return NULL;
}

static const Job *await(const Batch *batch, int k) {
  const guint64 patience = 400 * G_TIME_SPAN_MILLISECOND, interval = 100 * G_TIME_SPAN_MILLISECOND;
  Job *job = &batch->jobs[k];
  LzProgressLine line = {0};
  for (guint64 wait = patience; !g_async_queue_timeout_pop(job->finished, wait); wait = interval) {
    LZ_POOL;
    const char *method = g_atomic_pointer_get(&job->method);
    lz_progress_show(&line, lz_text("[%d/%d] %s%s%s", k + 1, batch->n, job->entry->name,
                                    method ? ": " : "", method ? method : ""));
  }
  lz_progress_clear(&line);
  return job;
}

static void print_result(const Job *job, const char *reason, const char *path) {
  static const char *const verdicts[] = {[LZ_PROVED] = "proved",
                                         [LZ_REFUTED] = "refuted",
                                         [LZ_UNKNOWN] = "unknown",
                                         [LZ_UNSUPPORTED] = "unsupported"};
  const LzVerdict *v = job->verdict;
  const char *explanation = v->explanation ? lz_prose_plain(v->explanation) : NULL;
  if (job->options->json) {
    g_autoptr(JsonObject) result = lz_cli_result(job->entry->name, verdicts[v->kind], v->theorem,
                                                 job->user_steps, job->seconds, v->warnings);
    if (v->counterexample)
      json_object_set_string_member(result, "start", lz_start_print(v->counterexample->start));
    if (job->steps)
      json_object_set_string_member(result, "script", lz_scripts_print(job->steps, 0));
    if (reason)
      json_object_set_string_member(result, "reason", reason);
    json_object_set_string_member(result, "explanation", explanation);
    if (path)
      json_object_set_string_member(result, "derivation", path);
    lz_cli_say_json(result);
    return;
  }
  if (v->kind == LZ_REFUTED)
    lz_cli_say(_("%1$s: refuted: %2$s (%3$s; %4$s s)"), job->entry->name, reason,
               lz_cli_summary(v->theorem, job->user_steps), lz_cli_number("%.3f", job->seconds));
  else if (v->kind == LZ_PROVED)
    lz_cli_say(_("%s: proved (%s; %s s)"), job->entry->name,
               lz_cli_summary(v->theorem, job->user_steps), lz_cli_number("%.3f", job->seconds));
  else
    lz_cli_say(v->kind == LZ_UNKNOWN ? _("%s: unknown: %s") : _("%s: unsupported: %s"),
               job->entry->name, reason);
  if (explanation && job->options->explain)
    lz_cli_say("  %s", explanation);
  g_auto(GStrv) lines = g_strsplit(job->steps ? lz_scripts_print(job->steps, 2) : "", "\n", -1);
  for (char **line = lines; *line && **line; line++)
    lz_cli_say("%s", *line);
  LZ_EACH (warning, v->warnings)
    lz_cli_say(_("  warning: %s"), warning);
  if (path)
    lz_cli_say(_("  derivation: %s"), path);
}

static LzExit report_system(const Job *job) {
  if (job->options->json) {
    g_autoptr(JsonObject) result =
        lz_cli_result(job->entry->name, NULL, NULL, 0, 0, job->entry->system->warnings);
    lz_cli_say_json(result);
  } else {
    lz_cli_say(_("%s: a system with no claim"), job->entry->name);
  }
  return LZ_EXIT_SUCCESS;
}

static LzExit report(const Job *job) {
  LZ_POOL;
  if (job->entry->system)
    return report_system(job);
  const LzTheorem *theorem = job->verdict->theorem;
  const char *reason = job->report && job->verdict->kind == LZ_UNKNOWN ? job->report
                       : job->verdict->reason                          ? job->verdict->reason
                                                                       : job->fault;
  const char *path = theorem && job->options->out
                         ? lz_cli_derivation_path(job->options, job->number, job->entry->name, "")
                         : NULL;
  const bool is_malformed = job->entry->claim ? job->fault != NULL : !job->entry->is_unsupported;
  g_autoptr(GError) error = NULL;
  if (path && lz_file_spare_input(job->options->file, path, &error))
    lz_file_write(path, lz_derivation_write(job->entry, theorem, job->user_steps), &error);
  if (!is_malformed || job->options->json)
    print_result(job, reason, error ? NULL : path);
  if (is_malformed || error)
    return lz_cli_complain(error ? path : job->options->file, "%s",
                           error ? error->message : reason);
  return job->verdict->kind == LZ_REFUTED ? LZ_EXIT_REJECTED
         : theorem                        ? LZ_EXIT_SUCCESS
                                          : LZ_EXIT_UNDECIDED;
}

LzExit lz_cli_prove(const LzOptions *options) {
  g_autoptr(LzDocument) document = lz_cli_open(options);
  g_autoptr(GArray) chosen = document ? lz_cli_choose(options, document) : NULL;
  if (!chosen || !lz_cli_make_folder(options))
    return LZ_EXIT_BAD_INPUT;

  g_autofree Job *jobs = g_new0(Job, chosen->len);
  for (guint k = 0; k < chosen->len; k++) {
    g_autoptr(GError) error = NULL;
    const size_t i = g_array_index(chosen, size_t, k);
    const LzScripts *script =
        options->automatic ? lz_scripts_empty() : lz_document_script(document, i, &error);
    jobs[k] =
        (Job){options, lz_document_entries(document)->at[i],    i,
              script,  error ? g_strdup(error->message) : NULL, .finished = g_async_queue_new()};
  }
  const guint wanted = MIN((guint)options->jobs, chosen->len);
  Batch batch = {jobs, (int)chosen->len, 0, lz_decisions_new(), lz_cores_beside(wanted)};
  g_autoptr(GPtrArray) workers = g_ptr_array_new();
  for (GThread *worker;
       workers->len < wanted && (worker = g_thread_try_new("prove", work, &batch, NULL));)
    g_ptr_array_add(workers, worker);
  static const int gravity[] = {
      [LZ_EXIT_UNDECIDED] = 1, [LZ_EXIT_REJECTED] = 2, [LZ_EXIT_BAD_INPUT] = 3};
  LzExit status = LZ_EXIT_SUCCESS;
  bool has_only_systems = true;
  for (guint k = 0; k < chosen->len; k++) {
    has_only_systems &= jobs[k].entry->system != NULL;
    if (workers->len == 0) /* the system allows no more threads */
      prove(&jobs[k], &batch);
    const LzExit own = report(await(&batch, (int)k));
    status = gravity[own] > gravity[status] ? own : status;
    lz_unref(jobs[k].verdict);
    lz_unref(jobs[k].report);
    lz_unref(jobs[k].steps);
    g_free(jobs[k].fault);
  }
  for (guint k = 0; k < workers->len; k++)
    g_thread_join(workers->pdata[k]);
  for (guint k = 0; k < chosen->len; k++)
    g_async_queue_unref(jobs[k].finished);
  /* A script takes 0 for “proved”. */
  return has_only_systems ? LZ_EXIT_UNDECIDED : status;
}
