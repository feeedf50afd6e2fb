#include "ui/app/session.h"

#include "engine/document/derivation.h"
#include "engine/document/files.h"

/* Seconds for one premise. It is the user's turn after that. */
static const double patience = 10;

struct _LzSession {
  GObject parent;
  /* owned */
  LzDocument *document;
  char *origin;
  bool may_overwrite;
  size_t number;
  LzDecisions *decisions;
  const LzProof *selected;
  const LzVerdict *verdict;
  const LzScene *scene;
  const LzView *view;
  const char *scene_fault, *script_fault;
  GCancellable *proving, *looking; /* of the task that is running, or NULL */
};

G_DEFINE_FINAL_TYPE(LzSession, lz_session, G_TYPE_OBJECT)

enum { CHANGED, REFUSED, N_SIGNALS };
static guint signals[N_SIGNALS];

/* What a thread works on. It is a value, and holds all that it points to. */
typedef struct {
  LzProofContext context;
  const LzProof *root, *node;
  const LzCommand *command;
  const LzScripts *steps;
  const LzView *view;
  /* results */
  const LzProof *replacement, *new_root;
  const LzVerdict *verdict;
  const LzScene *scene;
  const char *fault;
} Job;

static void changed(LzSession *self) {
  g_signal_emit(self, signals[CHANGED], 0);
}

static Job *job_new(LzSession *self) {
  Job *job = LZ_NEW(Job);
  job->context = (LzProofContext){LZ_HOLD(job, lz_session_entry(self)),
                                  LZ_HOLD(job, self->decisions), .patience = patience};
  job->root = LZ_HOLD(job, lz_session_proof(self));
  job->node = LZ_HOLD(job, self->selected);
  return job;
}

static void stop(GCancellable **running) {
  g_cancellable_cancel(*running);
  g_clear_object(running);
}

static void start(LzSession *self, Job *job, GCancellable **running, GTaskThreadFunc work,
                  GAsyncReadyCallback done) {
  stop(running);
  *running = g_cancellable_new();
  job->context.deadline = lz_deadline_in(G_MAXDOUBLE, *running);
  g_autoptr(GTask) task = g_task_new(self, *running, done, NULL);
  g_task_set_task_data(task, lz_ref(job), (GDestroyNotify)lz_unref);
  g_task_run_in_thread(task, work);
  changed(self);
}

/* The finished job, or NULL if another has taken its place. */
static const Job *finish(GAsyncResult *result, GCancellable **running) {
  if (g_task_get_cancellable(G_TASK(result)) != *running)
    return NULL;
  g_clear_object(running);
  return g_task_get_task_data(G_TASK(result));
}

/* The set that the step at `node` was given. */
static const LzFormula *set_of(const Job *job, const LzProof *node) {
  const LzVocabulary vocabulary = {job->context.entry->scope, job->context.entry->inverses};
  const LzArgument *arguments =
      node && node->command ? lz_command_arguments(node->command, &vocabulary, NULL) : NULL;
  return arguments ? arguments[0].formula : NULL;
}

static void look(GTask *task, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable) {
  LZ_POOL;
  Job *job = data;
  const LzProof *dynamic = job->node;
  while (dynamic && !dynamic->goal->claim->has_modality)
    dynamic = lz_proof_parent(job->root, dynamic);
  const LzSubject subject = {job->node->goal, dynamic ? dynamic->goal : NULL,
                             set_of(job, job->node), job->node->outcome.counterexample};
  g_autoptr(GError) error = NULL;
  job->scene = LZ_HOLD(job, lz_scene_new(&subject, job->view, cancellable, &error));
  job->fault = error ? LZ_HOLD(job, lz_text("%s", error->message)) : NULL;
  job->verdict = LZ_HOLD(job, lz_verdict_new(&job->context, job->root));
  g_task_return_boolean(task, TRUE);
}

static void looked(GObject *source, GAsyncResult *result, void *data G_GNUC_UNUSED) {
  LZ_POOL;
  LzSession *self = LZ_SESSION(source);
  const Job *job = finish(result, &self->looking);
  if (!job)
    return;
  LZ_SET(self->scene, job->scene);
  LZ_SET(self->scene_fault, job->fault);
  LZ_SET(self->verdict, job->verdict);
  /* The user may have moved the view meanwhile. */
  if (job->scene &&
      (!self->view || self->view->x != job->scene->view->x || self->view->y != job->scene->view->y))
    LZ_SET(self->view, job->scene->view);
  changed(self);
}

/* Works out the portrait of the selected goal, and the verdict. */
static void refresh(LzSession *self) {
  Job *job = job_new(self);
  job->view =
      LZ_HOLD(job, self->view ? self->view : lz_document_view(self->document, self->number));
  if (job->node)
    start(self, job, &self->looking, look, looked);
}

/* After the proof has changed: selects what is next to do under `near`, or anywhere. */
static void settle(LzSession *self, const LzProof *near) {
  const LzProof *root = lz_session_proof(self), *open = near ? lz_proof_first_open(near) : NULL;
  open = open ? open : lz_proof_first_open(root);
  LZ_SET(self->selected, open                     ? open
                         : near                   ? near
                         : root->premises->n == 1 ? root->premises->at[0]
                                                  : root);
  LZ_SET(self->verdict, NULL);
  refresh(self);
}

static void prove(GTask *task, void *source G_GNUC_UNUSED, void *data,
                  GCancellable *cancellable G_GNUC_UNUSED) {
  LZ_POOL;
  Job *job = data;
  if (job->root)
    job->replacement =
        LZ_HOLD(job, lz_proof_redo(&job->context, job->node, job->command, job->steps));
  job->new_root = LZ_HOLD(job, job->root ? lz_proof_replace(job->root, job->node, job->replacement)
                                         : lz_proof_new(&job->context, job->steps));
  g_task_return_boolean(task, TRUE);
}

static void proved(GObject *source, GAsyncResult *result, void *data G_GNUC_UNUSED) {
  LZ_POOL;
  LzSession *self = LZ_SESSION(source);
  const Job *job = finish(result, &self->proving);
  if (job && job->command && !job->replacement->derivation) {
    changed(self);
    g_signal_emit(self, signals[REFUSED], 0, job->command, job->replacement->outcome.reason);
  } else if (job) {
    lz_document_set_proof(self->document, self->number, job->new_root);
    settle(self, job->replacement);
  }
}

static void forget_entry(LzSession *self) {
  stop(&self->proving);
  stop(&self->looking);
  LZ_SET(self->selected, NULL);
  LZ_SET(self->verdict, NULL);
  LZ_SET(self->scene, NULL);
  LZ_SET(self->view, NULL);
  LZ_SET(self->scene_fault, NULL);
  LZ_SET(self->script_fault, NULL);
}

void lz_session_choose_entry(LzSession *self, size_t number) {
  LZ_POOL;
  forget_entry(self);
  self->number = number;
  g_autoptr(GError) error = NULL;
  const LzScripts *steps = lz_document_script(self->document, number, &error);
  LZ_SET(self->script_fault, error ? lz_text("%s", error->message) : NULL);
  if (lz_session_proof(self)) {
    settle(self, NULL);
  } else if (lz_session_entry(self)->claim) {
    Job *job = job_new(self);
    job->steps = LZ_HOLD(job, steps ? steps : lz_scripts_empty());
    start(self, job, &self->proving, prove, proved);
  } else {
    changed(self);
  }
}

void lz_session_select(LzSession *self, const LzProof *node) {
  LZ_POOL;
  if (node != self->selected) {
    LZ_SET(self->selected, node);
    refresh(self);
  }
}

void lz_session_apply(LzSession *self, const LzCommand *command) {
  LZ_POOL;
  if (!self->selected || self->proving || self->selected == lz_session_proof(self))
    return;
  Job *job = job_new(self);
  job->command = LZ_HOLD(job, command);
  job->steps = command ? LZ_HOLD(job, lz_proof_steps(self->selected)) : NULL;
  start(self, job, &self->proving, prove, proved);
}

/* The work ends early, and what it has reached is kept. */
void lz_session_cancel(LzSession *self) {
  g_cancellable_cancel(self->proving);
}

static void travel(LzSession *self, void (*step)(LzDocument *document, size_t i)) {
  LZ_POOL;
  if (!lz_session_proof(self))
    return;
  stop(&self->proving);
  step(self->document, self->number);
  settle(self, NULL);
}

void lz_session_undo(LzSession *self) {
  travel(self, lz_document_undo);
}

void lz_session_redo(LzSession *self) {
  travel(self, lz_document_redo);
}

static void set_view(LzSession *self, const LzView *fields) {
  LZ_SET(self->view, lz_view_new(fields));
  lz_document_set_view(self->document, self->number, self->view);
}

void lz_session_move_view(LzSession *self, LzPoint centre, double radius) {
  LZ_POOL;
  if (!self->view)
    return;
  LzView view = *self->view;
  view.centre_x = CLAMP(centre.x, -1e12, 1e12);
  view.centre_y = CLAMP(centre.y, -1e12, 1e12);
  view.radius = CLAMP(radius, 1e-9, 1e12);
  set_view(self, &view);
}

void lz_session_add_orbit(LzSession *self, LzPoint start_point) {
  LZ_POOL;
  if (!self->view)
    return;
  LzView view = *self->view;
  const LzPoly *point[] = {lz_poly_near(view.x ? start_point.x : 0, view.radius / 500),
                           lz_poly_near(start_point.y, view.radius / 500)};
  view.starts = lz_poly_rows_add(view.starts, lz_polys_new(point, 2));
  set_view(self, &view);
  refresh(self);
}

void lz_session_reset_view(LzSession *self) {
  LZ_POOL;
  const LzView *old = lz_document_view(self->document, self->number);
  lz_document_set_view(self->document, self->number,
                       lz_view_new(&(const LzView){old->x, old->y, .values = old->values}));
  LZ_SET(self->view, NULL);
  refresh(self);
}

bool lz_session_save(LzSession *self, const char *path, GError **error) {
  if (!lz_document_save(self->document, path, error))
    return false;
  char *copy = g_strdup(path);
  g_free(self->origin);
  self->origin = copy;
  self->may_overwrite = true;
  changed(self);
  return true;
}

bool lz_session_export_derivation(LzSession *self, const char *path, GError **error) {
  LZ_POOL;
  const LzProof *proof = lz_session_proof(self);
  if (!proof || !proof->outcome.theorem)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("only a proved claim has a derivation"));
  return lz_file_write(path,
                       lz_derivation_write(lz_session_entry(self), proof->outcome.theorem,
                                           lz_proof_user_steps(proof)),
                       error);
}

const LzDocument *lz_session_document(LzSession *self) {
  return self->document;
}

const char *lz_session_path(LzSession *self) {
  return self->may_overwrite ? self->origin : NULL;
}

const char *lz_session_origin(LzSession *self) {
  return self->origin;
}

size_t lz_session_entry_number(LzSession *self) {
  return self->number;
}

const LzEntry *lz_session_entry(LzSession *self) {
  return lz_document_entries(self->document)->at[self->number];
}

const LzProof *lz_session_proof(LzSession *self) {
  return lz_document_proof(self->document, self->number);
}

const LzProof *lz_session_selected(LzSession *self) {
  return self->selected;
}

const LzVerdict *lz_session_verdict(LzSession *self) {
  return self->verdict;
}

const LzScene *lz_session_scene(LzSession *self) {
  return self->scene;
}

const LzView *lz_session_view(LzSession *self) {
  return !self->scene ? NULL : self->view ? self->view : self->scene->view;
}

const char *lz_session_scene_fault(LzSession *self) {
  return self->scene_fault;
}

const char *lz_session_script_fault(LzSession *self) {
  return self->script_fault;
}

bool lz_session_is_proving(LzSession *self) {
  return self->proving;
}

bool lz_session_is_busy(LzSession *self) {
  return self->proving || self->looking;
}

static void finalize(GObject *object) {
  LzSession *self = LZ_SESSION(object);
  forget_entry(self);
  lz_unref(self->decisions);
  lz_document_free(self->document);
  g_free(self->origin);
  G_OBJECT_CLASS(lz_session_parent_class)->finalize(object);
}

static void lz_session_class_init(LzSessionClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  signals[CHANGED] = g_signal_new("changed", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  signals[REFUSED] = g_signal_new("refused", LZ_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_STRING);
}

static void lz_session_init(LzSession *self) {
  LZ_POOL;
  self->decisions = lz_ref(lz_decisions_new());
}

LzSession *lz_session_new(LzDocument *document, const char *path) {
  LzSession *self = g_object_new(LZ_TYPE_SESSION, NULL);
  self->document = document;
  self->origin = g_strdup(path);
  self->may_overwrite = path && lz_document_is_native(document);
  lz_session_choose_entry(self, 0);
  return self;
}
