/* Reading lessons, and judging their steps. tests/ui/lessons.c plays the ones that ship. */
#include "engine/lesson/progress.h"
#include "support/support.h"

#define START "[Lesson]\nTitle=T\n[One]\nClaim=x>0 -> <{x'=1}> x>1\nText=Go\n"

static const LzLesson *read_lesson(const char *text, GError **error) {
  return lz_lesson_read(text, strlen(text), error);
}

static const struct Fault {
  const char *name, *text, *message;
} faults[] = {
    {"no title", "[One]\nText=Go\n", "[Lesson] Title: this is missing"},
    {"no step", "[Lesson]\nTitle=T\n", "no step"},
    {"no claim", "[Lesson]\nTitle=T\n[One]\nText=Go\n", "[One] Claim: this is missing"},
    {"no text", START "[Two]\nHint=h\n", "[Two] Text: this is missing"},
    {"bad claim", START "[Two]\nText=t\nClaim=x >\n", "[Two] Claim: line 1, column 4"},
    {"one backslash", START "Premise1=\\forall x x>0\n",
     "[One] Premise1: a backslash must be written twice"},
    {"misspelt key", START "Hnit=h\n", "[One] Hnit: there is no such key"},
    {"gap", START "Choice1=a\nChoice3=c\nAnswer=1\n",
     "Choice3: the number before this one is missing"},
    {"no answer", START "Choice1=a\n", "Answer: this is missing"},
    {"answer too large", START "Choice1=a\nAnswer=2\n", "expected the number of a choice"},
    {"question and task", START "Choice1=a\nAnswer=1\nAwait=proved\n", "either choices or this"},
    {"unknown task", START "Await=victory\n", "[One] Await: expected"},
    {"unknown rule", START "Await=attempt dZ\n", "[One] Await: expected"},
    {"unknown layer", START "Await=layer cake\n", "[One] Await: expected"},
    {"bad solution", START "Solution=dV(\n", "[One] Solution: line 1"},
    {"premise alone", START "Premise1=1>0\n", "BadStep: this is missing"},
    {"two claims", START "[Two]\nText=t\nClaim=x>0 End. y>0\n", "[Two] Claim: expected one claim"},
    {"bad view", START "View=show(layer=\"cake\")\n", "[One] View: "},
    {"view alone", START "[Two]\nText=t\nView=axes(y=\"x\")\n", "only a step with a Claim"},
    {"bad place", START "Await=orbit x >\n", "[One] Await: line 1"},
    {"bad orbit", START "Orbit=x>1\n", "[One] Orbit: expected a value"},
    {"no key file", "x>0", "x>0"},
};

static void test_fault(const void *data) {
  const struct Fault *f = data;
  g_autoptr(GError) error = NULL;
  g_assert_null(read_lesson(f->text, &error));
  assert_contains(error->message, f->message);
}

static void test_manual_s_example(void) {
  const char *text = strstr(read_text(source_path("docs/lessons.md")), "[Lesson]");
  const LzLesson *lesson = lz_lesson_read(text, (size_t)(strstr(text, "```") - text), NULL);
  g_assert_cmpuint(lesson->steps->n, ==, 2);
  g_assert_cmpint(lesson->steps->at[0]->await, ==, LZ_AWAIT_ANSWER);
  g_assert_cmpuint(lesson->steps->at[1]->entry, ==, 0);
}

static void test_title_stays_text(void) {
  const LzLesson *lesson = read_lesson(replaced(START, "Title=T", "Title=a\" End. \\\\"), NULL);
  g_assert_nonnull(entry(lesson->document)->claim);
}

static bool is_done(const char *await, const char *claim, const char *script) {
  const LzProofContext context = context_for(entry(claim));
  const LzProof *proof = replay(&context, script);
  return lz_lesson_step_is_done(
      read_lesson(lz_text(START "Await=%s\n", await), NULL)->steps->at[0],
      &(const LzLearnerWork){proof, NULL, lz_verdict_new(&context, proof)});
}

static void test_done(void) {
  g_assert_true(is_done("proved", "<{x'=2}> x>1", "dV"));
  g_assert_false(is_done("proved", "x>0 & x<0 -> <{x'=0}> x>1", ""));
  g_assert_false(is_done("proved", "<{x'=0}> x>1", "refute(start=\"x=0\")"));
  g_assert_true(is_done("refuted", "<{x'=0}> x>1", "refute(start=\"x=0\")"));
  g_assert_true(is_done("attempt dV", "<{x'=0}> x>1", "dV"));
  g_assert_false(is_done("attempt dV", "<{x'=2}> x>1", "dV"));
  g_assert_false(is_done("attempt COR", "<{x'=0}> x>1", "dV"));
}

static void test_orbit_starts_where_asked(void) {
  const LzLessonStep *step = read_lesson(START "Await=orbit x<0\n", NULL)->steps->at[0];
  LzView view = {.starts = lz_starts_of(lz_values_read("x=1", NULL, NULL))};
  g_assert_false(lz_lesson_step_is_done(step, &(const LzLearnerWork){.view = &view}));
  view.starts = lz_starts_add(view.starts, lz_values_read("x=-1", NULL, NULL));
  g_assert_true(lz_lesson_step_is_done(step, &(const LzLearnerWork){.view = &view}));
}

static void test_only_a_proved_premise_holds(void) {
  g_assert_true(lz_lesson_premise_holds(formula("<{x'=2}> x>1"), no_hurry()));
  g_assert_false(lz_lesson_premise_holds(formula("<{x'=0}> x>1"), no_hurry()));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/lesson/fault", faults, test_fault);
  g_test_add_func("/lesson/manual-s-example", test_manual_s_example);
  g_test_add_func("/lesson/title-stays-text", test_title_stays_text);
  g_test_add_func("/lesson/done", test_done);
  g_test_add_func("/lesson/orbit-starts-where-asked", test_orbit_starts_where_asked);
  g_test_add_func("/lesson/only-a-proved-premise-holds", test_only_a_proved_premise_holds);
  return g_test_run();
}
