/* Proofs in words. rules.c and search.c hold every proof that they make to assert_explained(). */
#include "engine/explain/account.h"
#include "engine/explain/table.h"
#include "support/claims.h"
#include "support/explained.h"

/* clang-format off */
static const struct Case {
  const char *name, *claim, *script, *says, *never_says;
} cases[] = {
  {"trap", "<{x'=y, y'=-x-y}> x^2+y^2<=1/100",
   "SPc(set=\"x^2+y^2>=1/100 & x^2+x*y+y^2<=old(x^2+x*y+y^2)\", variant=\"-(x^2+x*y+y^2)\")",
   "Every solution is trapped in S until it reaches the goal. There V always falls, which cannot go on for ever in a "
   "closed, bounded trap, so the goal must be reached. Here V = x² + x·y + y²; S is where x² + y² ≥ 1/100 and V ≤ V(0)."},
  {"rises", "a>0 -> <{x'=a}> b<=x", "dV", "x rises towards the goal", "falls"},
  {"falls", "a>0 -> <{x'=-a}> -x>=b", "dV", "x falls towards the goal", "rises"},
  {"higher-order", "j>0 -> <{x'=v, v'=j}> x>100", "dV(order=\"2\")", "x′ rises", "x rises"},
  {"domain", "x=0 -> <{x'=2 & x<=1}> x>=1", "dV", "without leaving the domain"},
  {"deadline", "x=1 & t=0 -> <{x'=-x, t'=1 & t<=1}> x<=1/2", "Flow", "into the goal by t = 1", "domain"},
  {"deadline-and-domain", "x=1 & t=0 -> <{x'=-x, t'=1 & x>0 & t<=1}> x<=1/2", "Flow", "by t = 1 without leaving the domain"},
  {"deadline-missed", "x=1 & t=0 -> <{x'=-x, t'=1 & t<=1}> x<=1/10", "refute(start=\"x=1 & t=0\") { fails: Chain(via=\"t>1\") { reach: Flow } }",
   "does not reach the goal by t = 1. A validated", "domain"},
  {"simulation", "1<=x & x<=2 & y=0 -> <{x'=y, y'=-x}> x<0", "Flow", "A validated simulation"},
  {"conserved", "x=1 & y=0 -> <{x'=y, y'=-x}> x>=2", "refute(start=\"x=1 & y=0\") { fails: dC(cut=\"x^2+y^2=1\") }",
   "never reaches the goal. x² + y² is conserved"},
  {"not-conserved", "x=1 & y=0 -> [{x'=y, y'=-x-y}] x<=2", "dC(cut=\"x^2+y^2<=1\")", "x² + y² never rises", "conserved"},
  {"blow-up", LASTS("x'=x^2"), "refute(start=\"x=1 & t=0 & tau=2\") { fails: Blowup(size=\"x\", left=\"1-t\") }", "blows up by t = 1"},
  {"blow-up-or-exit", "x=1 & t=0 -> [{x'=x^2, t'=1 & x<=2}] t<1", "Blowup(size=\"x\", left=\"1-t\")", "or leaves the domain", "blows up"},
  {"equilibrium", "x=0 -> [{x'=x^2}] x<=1", "dC(cut=\"x=0\")", "rests at an equilibrium"},
  {"equilibrium-of-parameter", "x=1/2 & h=1/4 -> [{x'=x*(1-x)-h}] x>0", "dC(cut=\"x=1/2\")", "rests at an equilibrium"},
  {"power-derived", "x=1 & v=0 -> <{x'=v, v'=x}> x^2>=4", "dC(cut=\"x>=1 & v>=0\") { then: dV(order=\"2\") }", "(x²)′ rises"},
  {"one-part", "x=1 -> <{x'=sqrt(x)}> x>=2", "SPc(set=\"1<=x<=2\", variant=\"x\")", "The solution is trapped", "one part"},
  {"pinned-by-domain", "x=1 -> [{x'=1 & x<=1}] x>=1/2", "dC(cut=\"x=1\")", "while it is in the domain", "equilibrium"},
  {"barrier-at-pole", "x=1 -> [{x'=-1/x}] x>0", "", "stays in x > 0", "inwards"},
  {"lasts-until-goal", "\\forall tau <{x'=x^2, t'=1}> (t>tau | x^2>=100)", "BEx", "lasts long enough", "blow-up"},
  {"lasts-a-while", "x=1 & t=0 & tau<0 -> <{x'=x^2, t'=1}> t>tau", "DX", "at the very start", "all time"},
  {"alternative", "x<0 | [{x'=1}] x>=0", "split", "Where the first alternative fails"},
  {"parts", "(x>0 -> [{x'=x}] x>0) & (x<0 -> [{x'=x}] x<0)", "", "For one part of the claim"},
  {"forbidden", "x=0 -> [{x'=2}] x!=1", "refute(start=\"x=0\") { fails: dV }", "the forbidden region", "the goal"},
  {"vacuous", "x>1 & x<0 -> <{x'=0}> x=5", "", "No start meets the assumptions"},
  {"own-name", "x=0 -> <{x'=1}> x>=1", "SPc(set=\"/* lane 1 */ 0<=x<=1\", variant=\"x\")", "trapped in lane 1 until", "S is"},
  {"own-name-in-use", "x=0 -> <{x'=1}> x>=1", "SPc(set=\"/* x */ 0<=x<=1\", variant=\"x\")", "trapped in S until"},
  {"name-in-use", "S=1 & V=0 -> <{S'=-S, V'=0}> S<=1/2", "SPc(set=\"1/2<=S<=1 & V=0\", variant=\"-S\")", "T is where 1/2 ≤ S ≤ 1"},
  {"long", "x=0 -> <{x'=1}> x>=1", "SPc(set=\"0<=x<=1\", variant=\"x*(1+x)^30\")", "V = x·(1 + x)³⁰"},
};
/* clang-format on */

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzProof *proof = replay(&context, c->script);
  const LzVerdict *verdict = lz_verdict_new(&context, proof);
  if (!verdict->theorem)
    g_error("%s", verdict->reason);
  assert_explained(&context, proof);
  const char *text = lz_prose_plain(verdict->explanation);
  assert_contains(text, c->says);
  if (c->never_says && strstr(text, c->never_says))
    g_error("it says “%s”: %s", c->never_says, text);
}

/* A premise that the table forgets would be left out of the story. */
static void test_every_rule_has_words(void) {
  for (size_t i = 0; lz_rule_at(i); i++)
    if (!lz_rule_title(lz_rule_at(i)->name))
      g_error("%s has no words", lz_rule_at(i)->name);
  for (size_t i = 0; lz_rule_words_at(i); i++) {
    const LzRuleWords *words = lz_rule_words_at(i);
    const LzRule *rule = lz_rule_find(lz_text("%.*s", (int)strcspn(words->rule, "/"), words->rule));
    g_assert_true(words->reason[0].text || words->reason[0].premise);
    for (const LzClause *c = words->reason; c->text || c->premise; c++)
      if (c->premise)
        assert_contains(rule->premises, lz_text("%s:", c->premise));
  }
}

static const LzVars *blanks_of(const char *text) {
  const LzVars *blanks = lz_vars_empty();
  for (; (text = strchr(text, '{')); text++)
    blanks = lz_vars_add(blanks, lz_name(lz_text("%.*s", (int)strcspn(text, "}"), text)));
  return blanks;
}

/* msgfmt checks only the blanks of printf. */
static void test_translations_keep_blanks(void) {
  g_auto(GStrv) messages = g_strsplit(read_text(source_path("po/de.po")), "\n\n", -1);
  unsigned count = 0;
  for (char **message = messages; *message; message++) {
    g_autoptr(GString) whole = g_string_new(*message);
    g_string_replace(whole, "\"\n\"", "", 0);
    char *german = strstr(whole->str, "\nmsgstr");
    if (!german || !strstr(whole->str, "src/engine/explain/"))
      continue;
    *german++ = '\0';
    count += blanks_of(german)->n > 0;
    g_assert_cmpstr(lz_print_vars(blanks_of(german)), ==, lz_print_vars(blanks_of(whole->str)));
  }
  g_assert_cmpuint(count, >, 40);
}

static void test_too_long(void) {
  GString *set = g_string_new("0<=x & x<=1");
  for (int i = 2; i < 90; i++)
    g_string_append_printf(set, " & x<=%d", i);
  const LzProofContext context = context_for(entry("x=0 -> <{x'=1}> x>=1"));
  const LzProof *proof =
      replay(&context, lz_text("SPc(set=\"%s\", variant=\"x\")", lz_text_finish(set)));
  assert_explained(&context, proof);
  assert_contains(lz_prose_plain(lz_verdict_new(&context, proof)->explanation),
                  "S has a long formula");
}

/* Nothing that is open may read as if it held. */
static void test_unfinished(void) {
  const LzProofContext context = context_for(entry("x=1 & y=0 -> <{x'=y, y'=-x-y}> x^2+y^2<=1/4"));
  const LzProof *proof = replay(&context, "SPc(set=\"1/4<=x^2+y^2<=1\", variant=\"-x^2-y^2\")");
  g_assert_null(lz_verdict_new(&context, proof)->explanation);
  const LzAccount *account = lz_account_new(context.entry, proof);
  g_assert_null(lz_account_why(account, lz_proof_top(proof)));
  g_assert_cmpstr(lz_account_describe(account), ==,
                  "To show: the solution reaches the goal. (Trap and progress) "
                  "The solution stays in S until it reaches the goal. "
                  "False: along solutions in the trap, x² + y² always falls. "
                  "The trap is closed and bounded. S is where 1/4 ≤ x² + y² ≤ 1.");
}

static void test_existence_premise(void) {
  const LzProofContext context = context_for(entry("x=1 -> <{x'=x^2+1}> x>=5"));
  const LzAccount *account = lz_account_new(context.entry, replay(&context, "dV"));
  const LzLine *last = account->lines->at[account->lines->n - 1];
  g_assert_true(last->is_routine);
  g_assert_cmpstr(lz_prose_plain(last->text), ==,
                  "The solution exists for all time unless the goal is reached first.");
  assert_contains(lz_prose_plain(lz_account_why(account, last->node)), "blow-up unless the goal");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/explain/case", cases, test_case);
  g_test_add_func("/explain/every-rule-has-words", test_every_rule_has_words);
  g_test_add_func("/explain/translations-keep-blanks", test_translations_keep_blanks);
  g_test_add_func("/explain/too-long", test_too_long);
  g_test_add_func("/explain/unfinished", test_unfinished);
  g_test_add_func("/explain/existence-premise", test_existence_premise);
  return g_test_run();
}
