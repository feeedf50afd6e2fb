#include "ui/session/sitting.h"

void await_step(LzDeadline deadline) {
  g_assert_false(lz_deadline_passed(deadline));
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(1000);
}

void settle(Sitting *s) {
  AWAIT(!lz_session_has_jobs(s));
}

/* A job that was given up holds the session until its thread ends. */
void leave(Sitting *s) {
  lz_session_close(s);
  g_object_add_weak_pointer(G_OBJECT(s), (void **)&s);
  g_object_unref(s);
  AWAIT(!g_atomic_pointer_get(&s));
}

static void on_notice(GObject *s, const char *heading G_GNUC_UNUSED, const char *message) {
  g_object_set_data_full(s, "notice", g_strdup(message), g_free);
}

const char *notice_of(Sitting *s) {
  const char *message = g_object_get_data(G_OBJECT(s), "notice");
  return message ? message : "";
}

static Sitting *sit(LzDocument *document, const char *path) {
  g_assert_nonnull(document);
  Sitting *s = lz_session_new(document, path, 0);
  g_signal_connect(s, "notice", G_CALLBACK(on_notice), NULL);
  return s;
}

Sitting *begin_with(const char *text) {
  return sit(lz_document_new(text, strlen(text), NULL), NULL);
}

Sitting *open_text(const char *text) {
  Sitting *s = begin_with(text);
  settle(s);
  return s;
}

Sitting *open_file(const char *path) {
  Sitting *s = sit(lz_document_open(path, NULL), path);
  settle(s);
  return s;
}

const char *document_with(const char *claim, const char *script) {
  return lz_text("Lozenge 1.\nArchiveEntry \"A\"\nProblem\n%s\nEnd.\nProof\n%s\nEnd.\nEnd.\n"
                 "End Lozenge.\n",
                 claim, script);
}

void act(Sitting *s, void (*action)(LzSession *self)) {
  action(s);
  settle(s);
}

void edit(Sitting *s, const char *claim) {
  lz_session_restate(s, claim, NULL);
  settle(s);
}

void prove(Sitting *s) {
  g_assert_true(lz_session_can_search(s));
  act(s, lz_session_search);
}

void prepare(Sitting *s, const char *step) {
  lz_session_prepare(s, lz_scripts_read(lz_token_first(step), NULL)->at[0]->command);
  settle(s);
}

void take_step(Sitting *s, const char *step) {
  lz_session_prepare(s, lz_scripts_read(lz_token_first(step), NULL)->at[0]->command);
  act(s, lz_session_apply);
}

const char *steps_of(Sitting *s) {
  return lz_scripts_print(lz_proof_steps(lz_session_proof(s)), 0);
}

const char *own_steps_of(Sitting *s) {
  return lz_scripts_print(lz_scripts_own(lz_proof_steps(lz_session_proof(s))), 0);
}
