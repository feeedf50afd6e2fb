#include "engine/lesson/lesson.h"

#include "engine/syntax/encoding.h"
#include "engine/syntax/parse.h"
#include "engine/syntax/print.h"

#define HEADING "Lesson"

enum { MAX_STEPS = 200, MAX_ITEMS = 6, MAX_BYTES = 1 << 20 };

/* After the first error, the functions below return NULL or do nothing. */
typedef struct {
  GKeyFile *file;
  const char *group;
  GError *error;
} Reader;

G_GNUC_PRINTF(3, 4) static void fail(Reader *r, const char *key, const char *format, ...) {
  if (r->error)
    return;
  va_list arguments;
  va_start(arguments, format);
  r->error = g_error_new_valist(LZ_ERROR, LZ_ERROR_INPUT, format, arguments);
  va_end(arguments);
  g_prefix_error(&r->error, "[%s] %s: ", r->group, key);
}

static const char *value_of(Reader *r, const char *key, bool is_required) {
  g_autoptr(GError) error = NULL;
  if (r->error || !g_key_file_has_key(r->file, r->group, key, NULL)) {
    if (is_required)
      fail(r, key, _("this is missing"));
    return NULL;
  }
  g_autofree char *value = g_key_file_get_string(r->file, r->group, key, &error);
  if (error)
    fail(r, key, _("a backslash must be written twice"));
  return error ? NULL : lz_text("%s", value);
}

/* The file's own translation comes before the catalogue's. */
static const char *text_of(Reader *r, const char *key, bool is_required) {
  const char *plain = value_of(r, key, is_required);
  g_autofree char *own =
      plain ? g_key_file_get_locale_string(r->file, r->group, key, NULL, NULL) : NULL;
  return own ? lz_text("%s", *own && g_str_equal(own, plain) ? _(plain) : own) : plain;
}

static const LzFormula *formula_of(Reader *r, const char *key) {
  const char *text = value_of(r, key, false);
  g_autoptr(GError) error = NULL;
  const LzFormula *formula = text ? lz_parse_formula(text, NULL, NULL, &error) : NULL;
  if (error)
    fail(r, key, "%s", error->message);
  return formula;
}

/* A claim or a system, printed afresh, so that no text of the lesson can end its entry. */
static const char *problem_of(Reader *r, const char *key, bool is_required) {
  const char *text = value_of(r, key, is_required);
  if (!text)
    return NULL;
  g_autoptr(GError) error = NULL;
  LzToken token = lz_token_first(text);
  const LzStatement *problem = lz_parse_problem(&token, NULL, NULL, &error);
  if (!problem || token.kind != LZ_TOKEN_END) {
    fail(r, key, "%s", problem ? _("expected one claim, or one system") : error->message);
    return NULL;
  }
  return (problem->is_system ? lz_print_system : lz_print_formula)(problem->formula, LZ_ASCII);
}

/* As a block of a document; empty without that key. */
static const char *view_of(Reader *r) {
  const char *text = value_of(r, "View", false);
  g_autoptr(GError) error = NULL;
  const LzScripts *lines = text ? lz_scripts_read(lz_token_first(text), &error) : NULL;
  const LzView *view = lines ? lz_view_read(lines, &error) : NULL;
  if (error)
    fail(r, "View", "%s", error->message);
  return view ? lz_text("View\n%sEnd.\n", lz_scripts_print(lz_view_write(view), 2)) : "";
}

static void check_keys(Reader *r, const char *const *known) {
  g_auto(GStrv) keys = g_key_file_get_keys(r->file, r->group, NULL, NULL);
  for (char **key = keys; key && *key; key++) {
    const size_t length = strcspn(*key, "[0123456789");
    const char *stem =
        lz_text("%.*s%s", (int)length, *key, g_ascii_isdigit((*key)[length]) ? "1" : "");
    const guint64 number = g_ascii_strtoull(*key + length, NULL, 10);
    if (!g_strv_contains(known, stem) || number > MAX_ITEMS)
      fail(r, *key, _("there is no such key"));
    else if (number > 1 &&
             !g_key_file_has_key(r->file, r->group,
                                 lz_text("%.*s%d", (int)length, *key, (int)number - 1), NULL))
      fail(r, *key, _("the number before this one is missing"));
  }
}

static void read_await(Reader *r, LzLessonStep *step) {
  static const char *const words[] = {[LZ_AWAIT_ORBIT] = "orbit",   [LZ_AWAIT_DRAWING] = "drawing",
                                      [LZ_AWAIT_LAYER] = "layer",   [LZ_AWAIT_ATTEMPT] = "attempt",
                                      [LZ_AWAIT_PROVED] = "proved", [LZ_AWAIT_REFUTED] = "refuted"};
  const char *text = value_of(r, "Await", false);
  if (!text)
    return;
  const char *space = text + strcspn(text, " "), *name = space + strspn(space, " ");
  for (LzAwait await = LZ_AWAIT_ORBIT; await <= LZ_AWAIT_REFUTED; await++)
    step->await =
        g_str_equal(words[await], lz_text("%.*s", (int)(space - text), text)) ? await : step->await;
  while (step->layer < LZ_N_LAYERS && !g_str_equal(lz_layer_name(step->layer), name))
    step->layer++;
  step->rule = lz_rule_find(name);
  g_autoptr(GError) error = NULL;
  if (step->await == LZ_AWAIT_ORBIT && *name)
    step->from = lz_parse_formula(name, NULL, NULL, &error);
  if (error)
    fail(r, "Await", "%s", error->message);
  const bool is_known = step->await == LZ_AWAIT_LAYER ? step->layer < LZ_N_LAYERS
                        : step->await == LZ_AWAIT_ATTEMPT
                            ? step->rule != NULL
                            : step->await != LZ_AWAIT_NOTHING && (step->from || !*name);
  if (!is_known)
    fail(r, "Await",
         _("expected orbit, drawing, proved, refuted, “layer” with a layer, or “attempt” with a "
           "rule"));
}

static void read_question(Reader *r, LzLessonStep *step) {
  step->choices = lz_texts_empty();
  for (const char *choice;
       (choice = text_of(r, lz_text("Choice%zu", step->choices->n + 1), false));)
    step->choices = lz_texts_add(step->choices, choice);
  const char *answer = value_of(r, "Answer", step->choices->n > 0);
  guint64 number = 1;
  if (answer && (step->choices->n == 0 ||
                 !g_ascii_string_to_unsigned(answer, 10, 1, step->choices->n, &number, NULL)))
    fail(r, "Answer", _("expected the number of a choice"));
  if (answer && step->await != LZ_AWAIT_NOTHING)
    fail(r, "Await", _("a step has either choices or this"));
  step->await = answer ? LZ_AWAIT_ANSWER : step->await;
  step->answer = (size_t)number - 1;
}

static void read_solution(Reader *r, LzLessonStep *step) {
  step->repair = problem_of(r, "Repair", false) ? value_of(r, "Repair", true) : NULL;
  step->sketch = formula_of(r, "Sketch") ? value_of(r, "Sketch", true) : NULL;
  step->orbit = value_of(r, "Orbit", false);
  g_autoptr(GError) error = NULL;
  if (step->orbit && !lz_values_read(step->orbit, NULL, &error))
    fail(r, "Orbit", "%s", error->message);
  const char *script = value_of(r, "Solution", false);
  step->solution = script ? lz_scripts_read(lz_token_first(script), &error) : NULL;
  if (error)
    fail(r, "Solution", "%s", error->message);
}

static const LzLessonStep *read_step(Reader *r, size_t entry) {
  static const char *const keys[] = {"Claim",    "Text", "Hint",     "Reply",   "Await",  "Choice1",
                                     "Answer",   "Play", "Premise1", "BadStep", "Repair", "Sketch",
                                     "Solution", "View", "Orbit",    NULL};
  LzLessonStep *step = LZ_NEW(LzLessonStep);
  check_keys(r, keys);
  step->entry = entry;
  step->text = text_of(r, "Text", true);
  step->hint = text_of(r, "Hint", false);
  step->reply = text_of(r, "Reply", false);
  step->plays = g_key_file_get_boolean(r->file, r->group, "Play", NULL);
  read_await(r, step);
  read_question(r, step);
  read_solution(r, step);
  step->premises = lz_formulas_empty();
  for (const LzFormula *premise;
       (premise = formula_of(r, lz_text("Premise%zu", step->premises->n + 1)));)
    step->premises = lz_formulas_add(step->premises, premise);
  step->bad_step = text_of(r, "BadStep", step->premises->n > 0);
  const void *const parts[] = {step->text,     step->hint,     step->reply,  step->choices,
                               step->premises, step->bad_step, step->repair, step->sketch,
                               step->solution, step->from,     step->orbit};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_value_hold(step, parts[i]);
  return step;
}

static void add_entry(GString *document, const char *title, size_t number, const char *problem,
                      const char *view) {
  g_autofree char *name = g_strdelimit(g_strdup(title), "\"\\\n", ' ');
  g_string_append_printf(document, "\nArchiveEntry \"%s (%zu)\"\nProblem\n  %s\nEnd.\n%sEnd.\n",
                         name, number, problem, view);
}

static const LzLesson *read_lesson(Reader *r) {
  static const char *const keys[] = {"Title", "Summary", NULL};
  LzLesson *lesson = LZ_NEW(LzLesson);
  check_keys(r, keys);
  lesson->title = LZ_HOLD(lesson, text_of(r, "Title", true));
  lesson->summary = LZ_HOLD(lesson, text_of(r, "Summary", false));
  GString *document = g_string_new(lz_text("Lozenge %d.\n", LZ_DOCUMENT_VERSION));
  const LzLessonSteps *steps = lz_lesson_steps_empty();
  g_auto(GStrv) groups = g_key_file_get_groups(r->file, NULL);
  size_t entries = 0;
  for (char **group = groups; *group && !r->error; group++) {
    if (g_str_equal(*group, HEADING))
      continue;
    r->group = *group;
    const char *problem = problem_of(r, "Claim", entries == 0), *view = view_of(r);
    if (problem)
      add_entry(document, lesson->title, ++entries, problem, view);
    else if (*view)
      fail(r, "View", _("only a step with a Claim can have this"));
    steps = lz_lesson_steps_add(steps, read_step(r, entries - 1));
    if (steps->n > MAX_STEPS)
      fail(r, "Text", _("past the limit on steps, which is %d"), MAX_STEPS);
  }
  if (steps->n == 0 && !r->error)
    g_set_error(&r->error, LZ_ERROR, LZ_ERROR_INPUT, _("the lesson has no step"));
  lesson->document = LZ_HOLD(lesson, lz_text_finish(g_string_append(document, "\nEnd Lozenge.\n")));
  lesson->steps = LZ_HOLD(lesson, steps);
  return r->error ? NULL : lesson;
}

size_t lz_lesson_resumption(const LzLesson *lesson, size_t number) {
  const LzLessonSteps *steps = lesson->steps;
  size_t first = number < steps->n ? number : 0;
  while (first > 0 && steps->at[first - 1]->entry == steps->at[first]->entry)
    first--;
  return first;
}

const LzLesson *lz_lesson_read(const char *bytes, size_t length, GError **error) {
  LZ_POOL;
  if (length > MAX_BYTES)
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT,
                        _("past the limit on a lesson’s size, which is %d bytes"), MAX_BYTES);
  const char *text = lz_text_decode(bytes, length, error);
  g_autoptr(GKeyFile) file = g_key_file_new();
  if (!text || !g_key_file_load_from_data(file, text, strlen(text), G_KEY_FILE_NONE, error))
    return NULL;
  Reader r = {file, HEADING};
  const LzLesson *lesson = read_lesson(&r);
  if (r.error)
    g_propagate_error(error, r.error);
  return LZ_KEEP(lesson);
}
