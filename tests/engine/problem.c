/* Editing the text of a claim. */
#include "engine/document/problem.h"
#include "engine/document/journal.h"
#include "support/run.h"

#include <string.h>

typedef struct {
  const char *text;
  const char *parts; /* joined by “;”; NULL if it does not split */
} Split;

static const Split splits[] = {
    {"x>0 -> <{x'=y, y'=max(1,2) & x<1 & y<1}> (x>1 | y>1)",
     "x'=y,\ny'=max(1,2);x>0;x<1 & y<1;x>1 | y>1"},
    {"\\forall tau <{t'=1}> t>tau", "t'=1;;;t>tau"},
    {"(x>0 -> y>0) -> [{x'=1}@invariant(x>0)] (x>0) // why", "x'=1;x>0 -> y>0;;(x>0) // why"},
    {"x≥0 → ⟨x′=1⟩ x²>1", "x' = 1;x >= 0;;x^2 > 1"},
    {"x> -> <{x'=}> x>", "x'=;x>;;x>"},
    {"x ∈ (0,1] -> <{x'=-x^{2} & y'=1 & y ∈ [0,9)}> x<1",
     "x'=-x^{2} & y'=1;x ∈ (0,1];y ∈ [0,9);x<1"},
    {"x(0)=1, x'(0)=0 -> <{x''+x=0 & x'<=0}> x'<0", "x''+x=0;x(0)=1, x'(0)=0;x'<=0;x'<0"},
    {"<{x'=1}> x>0 & y>0", NULL},
    {"x>0 | <{x'=1}> x>0", NULL},
    {"x>0 -> y>0 -> <{x'=1}> x>0", NULL},
    {"x>0", NULL},
};

static void test_split(const void *row) {
  const Split *s = row;
  const LzProblemForm *form = lz_problem_split(entry(s->text));
  g_assert_cmpstr(
      form ? lz_text("%s;%s;%s;%s", form->parts[0], form->parts[1], form->parts[2], form->parts[3])
           : NULL,
      ==, s->parts);
}

static const struct Asked {
  const char *text;
  LzQuestion question;
  const char *parts;
} asked[] = {
    {"x=1 -> <{x'=-x & x>0}> [{x'=-x}] x<1", LZ_SETTLES, "x'=-x;x=1;x>0;x<1;"},
    {"t=0 -> <{x'=-x, t'=1 & t<=3}> [{x'=-x,t'=1}] (x<1)", LZ_SETTLES, "x'=-x;;;x<1;3"},
    {"<{x'=-x}> [{x'=x}] x<1", LZ_REACHES, "x'=-x;;;[{x'=x}] x<1;"},
    {"<{x'=-x}> [{x'=-x & x>0}] x<1", LZ_REACHES, "x'=-x;;;[{x'=-x & x>0}] x<1;"},
    {"[{x'=y, y'=-x}] <{x'=y, y'=-x}> x>0", LZ_RECURS, "x'=y,\ny'=-x;;;x>0;"},
    {"x>0 -> \\forall T <{x'=-x, s'=1 & x>0}> s>T", LZ_LASTS, "x'=-x;x>0;x>0;;"},
    {"\\forall T <{x'=s, s'=1}> s>T", LZ_REACHES, "x'=s,\ns'=1;;;s>T;"},
    {"k>0 -> \\forall e (e>0 -> \\exists d (d>0 & \\forall y,x (x^2+(y+1/2)^2<d^2 -> "
     "[{x'=-k*x, y'=0}] x^2+(y+1/2)^2<e^2)))",
     LZ_IS_STABLE, "x'=-k*x,\ny'=0;k>0;;y=-1/2 & x=0;"},
};

static void test_question(const void *row) {
  const struct Asked *a = row;
  const LzProblemForm *form = lz_problem_split(entry(a->text));
  g_assert_cmpint(form->question, ==, a->question);
  g_assert_cmpstr(lz_text("%s;%s;%s;%s;%s", form->parts[0], form->parts[1], form->parts[2],
                          form->parts[3], form->parts[4]),
                  ==, a->parts);
  g_assert_true(lz_formula_equal(formula(lz_problem_join(form)), formula(a->text)));
}

static const char *claim_of(LzQuestion question, const char *ode, const char *goal) {
  const LzProblemForm form = {{ode, "", "", goal, ""}, "", "", question};
  const LzEntry *joined = entry(lz_problem_join(&form));
  return joined->statement ? show(joined->statement->formula) : NULL;
}

static void test_own_names_are_new(void) {
  g_assert_cmpstr(claim_of(LZ_LASTS, "t'=tau*t", ""), ==,
                  show(formula("\\forall tau2 <{t'=tau*t, t2'=1}> t2>tau2")));
  g_assert_cmpstr(claim_of(LZ_IS_STABLE, "x'=eps*(1-x)", "x=2-1"), ==,
                  show(formula("\\forall eps2 (eps2>0 -> \\exists del (del>0 & \\forall x "
                               "((x-(2-1))^2<del^2 -> [{x'=eps*(1-x)}] (x-(2-1))^2<eps2^2)))")));
  g_assert_null(claim_of(LZ_IS_STABLE, "x'=-x", "x<1"));
  g_assert_null(claim_of(LZ_IS_STABLE, "x'=-x", "x=0 | x=1"));
}

static void test_brackets_stay_in_their_part(void) {
  const LzProblemForm form = {{"x'=1", "", "", "false) | (true", ""}, "", ""};
  g_assert_null(entry(lz_problem_join(&form))->claim);
}

static const struct Deadline {
  const char *name, *ode, *start, *domain, *limit, *claim;
} deadlines[] = {
    {"plain", "x'=1", "", "", "2", "t=0 -> <{x'=1, t'=1 & t<=2}> x>1"},
    {"loose", "x'=t", "x=0 | x=k", "x<2 | x>3", "2/k",
     "(x=0 | x=k) & t=0 -> <{x'=t, t'=1 & (x<2 | x>3) & t<=2/k}> x>1"},
    {"t moves", "t'=-t", "", "", "2", "time=0 -> <{t'=-t, time'=1 & time<=2}> x>1"},
    {"t is assumed", "x'=t", "t>0", "", "2", "t>0 & time=0 -> <{x'=t, time'=1 & time<=2}> x>1"},
    {"no term", "x'=1", "", "", "2 | true", NULL},
};

static void test_deadline(const void *row) {
  const struct Deadline *d = row;
  const LzProblemForm form = {{d->ode, d->start, d->domain, "x>1", d->limit}, "", ""};
  const LzEntry *joined = entry(lz_problem_join(&form));
  g_assert_cmpstr(joined->statement ? show(joined->statement->formula) : NULL, ==,
                  d->claim ? show(formula(d->claim)) : NULL);
  for (LzPart part = 0; d->claim && part < LZ_N_PARTS; part++)
    g_assert_cmpstr(lz_problem_split(joined)->parts[part], ==, form.parts[part]);
}

static const char *with_goal(const char *system, const char *goal) {
  LzProblemForm form = *lz_problem_split(entry(system));
  form.parts[LZ_PART_GOAL] = goal;
  return show(formula(lz_problem_join(&form)));
}

static void test_a_goal_leaves_t_the_time(void) {
  g_assert_cmpstr(with_goal("x'=cos(t)", "x>1"), ==,
                  show(formula("t=0 -> <{x'=cos(t), t'=1}> x>1")));
  g_assert_cmpstr(with_goal("t=2 -> {x'=t}", "x>1"), ==,
                  show(formula("t=2 -> <{x'=t, t'=1}> x>1")));
  g_assert_cmpstr(with_goal("x'=1", "x>1"), ==, show(formula("<{x'=1}> x>1")));
  g_assert_cmpstr(with_goal("t'=-t", "t<1"), ==, show(formula("<{t'=-t}> t<1")));
  g_assert_cmpstr(with_goal("<{x'=t}> x>0", "x>1"), ==, show(formula("<{x'=t}> x>1")));
}

static void test_a_clock_that_is_no_deadline(void) {
  const char *const claims[] = {"x=0 | x=1 & t=0 -> <{x'=1, t'=1 & t<=2}> x>1",
                                "t=0 -> <{x'=1, t'=1 & x>0 | x<0 & t<=2}> x>1",
                                "t=1 -> <{x'=1, t'=1 & t<=2}> x>1",
                                "t=0 -> <{x'=1, t'=1 & t<2}> x>1"};
  for (size_t i = 0; i < N(claims); i++)
    g_assert_cmpstr(lz_problem_split(entry(claims[i]))->parts[LZ_PART_DEADLINE], ==, "");
}

static void test_place_of_a_fault(void) {
  const LzTextFault *fault = lz_problem_fault(entry("true"), LZ_PART_GOAL, "ε>0 &\n x ≥ $");
  g_assert_cmpint(fault->offset, ==, 11);
  assert_contains(fault->message, "“$”");
  g_assert_null(lz_problem_fault(entry("true"), LZ_PART_DOMAIN, " "));
}

static const char archive[] = "SharedDefinitions Real c = 3; End.\n"
                              "ArchiveEntry \"A\" Problem x> End. End.\n"
                              "ArchiveEntry \"B\" Problem c>2 End. Proof dV End. End.\n"
                              "ArchiveEntry \"C\" Problem true End. End.";

static const char *const texts[] = {
    "c>1", "",    "x >\n  (",       "/* open", "\"open",       "true End. End.",
    "End", ". x", "true // remark", "Problem", "End Lozenge.", "ArchiveEntry \"D\"\nx"};

static void test_any_text_is_saved(const void *row) {
  const char *text = *(const char *const *)row;
  g_autoptr(LzDocument) document = lz_document_new(archive, strlen(archive), NULL);
  lz_document_restate(document, 1, text, LZ_CHANGE_BEGINS);
  g_assert_true(lz_document_is_modified(document));
  g_assert_true(lz_document_save(document, scratch_path("a.loz"), NULL));
  g_autoptr(LzDocument) again = lz_document_open(scratch_path("a.loz"), NULL);
  const LzEntries *entries = lz_document_entries(again);
  g_assert_cmpuint(entries->n, ==, 3);
  g_assert_cmpstr(lz_problem_text(entries->at[1]), ==, text);
  g_assert_cmpstr(show(entries->at[1]->claim), ==,
                  show(lz_document_entries(document)->at[1]->claim));
  g_assert_cmpstr(lz_scripts_print(lz_document_script(again, 1, NULL), 0), ==, "dV\n");
  g_assert_nonnull(entries->at[2]->claim);
}

static void test_typing_is_one_step_to_undo(void) {
  g_autoptr(LzDocument) document = lz_document_new(archive, strlen(archive), NULL);
  lz_document_restate(document, 1, "c>", LZ_CHANGE_BEGINS);
  lz_document_restate(document, 1, "c>1", LZ_CHANGE_GOES_ON);
  g_assert_cmpstr(show(lz_document_entries(document)->at[1]->claim), ==, "3 > 1");
  lz_document_undo(document, 1);
  g_assert_cmpstr(show(lz_document_entries(document)->at[1]->claim), ==, "3 > 2");
  g_assert_false(lz_document_is_modified(document));
}

static void test_drawing_and_layers_are_saved(void) {
  g_autoptr(LzDocument) document = lz_document_new(archive, strlen(archive), NULL);
  const LzView view = {.sketch = "x <= \"", .toggled = 1U << LZ_LAYER_FIELD | 1U << LZ_LAYER_DISC};
  lz_document_draw(document, 2, lz_view_new(&view), LZ_CHANGE_BEGINS);
  g_assert_true(lz_document_is_modified(document));
  const char *text = lz_document_text(document);
  g_autoptr(LzDocument) again = lz_document_new(text, strlen(text), NULL);
  g_assert_cmpstr(lz_document_view(again, 2)->sketch, ==, view.sketch);
  g_assert_cmpuint(lz_document_view(again, 2)->toggled, ==, view.toggled);
}

static void test_journal(void) {
  g_autoptr(LzDocument) document = lz_document_new(archive, strlen(archive), NULL);
  g_autoptr(LzDocument) recovered = NULL;
  g_autofree char *origin = NULL;
  size_t number = 0;
  lz_document_restate(document, 2, "x >", LZ_CHANGE_BEGINS);
  LzJournal *journal = lz_journal_new();
  g_assert_true(lz_journal_write(journal, document, "/a b.loz", 2, NULL));
  g_assert_null(lz_journal_recover(&recovered, &origin, &number));

  /* A copy has no lock on it, as after a crash. */
  const char *folder = lz_text("%s/lozenge/recovery", g_get_user_state_dir());
  g_assert_cmpint(run("cd '%s' && cp *.loz left.loz && cp *.origin left.origin", folder).status, ==,
                  0);
  lz_journal_free(journal);
  journal = lz_journal_recover(&recovered, &origin, &number);
  g_assert_cmpstr(origin, ==, "/a b.loz");
  g_assert_cmpstr(lz_problem_text(lz_document_entries(recovered)->at[number]), ==, "x >");
  lz_journal_free(journal);
  g_assert_cmpstr(run("ls '%s'", folder).out, ==, "");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/problem/split", splits, test_split);
  ADD_ROWS("/problem/saved", texts, test_any_text_is_saved);
  ADD_ROWS("/problem/question", asked, test_question);
  g_test_add_func("/problem/own-names", test_own_names_are_new);
  g_test_add_func("/problem/brackets", test_brackets_stay_in_their_part);
  g_test_add_func("/problem/fault", test_place_of_a_fault);
  g_test_add_func("/problem/undo", test_typing_is_one_step_to_undo);
  g_test_add_func("/problem/view", test_drawing_and_layers_are_saved);
  g_test_add_func("/problem/journal", test_journal);
  ADD_ROWS("/problem/deadline", deadlines, test_deadline);
  g_test_add_func("/problem/no-deadline", test_a_clock_that_is_no_deadline);
  g_test_add_func("/problem/time", test_a_goal_leaves_t_the_time);
  return g_test_run();
}
