#include "engine/explain/table.h"

#include "engine/proof/arguments.h"

#include <string.h>

/* clang-format off */
#define THEN {NULL, "then"}
#define REACH {NULL, "reach"}
#define SO {"{so}"}
#define TRAPPED {N_("{who} is trapped in {set} until it reaches {goal}")}
#define COMPACT {N_("there {V} always {falls}, which cannot go on for ever in a closed, bounded trap, so {goal} must be reached{inside}")}
#define ALWAYS {"progress", N_("along solutions in the trap, {V} always {falls}")}
#define STEADILY {"progress", N_("along solutions in the trap, {V} {falls} at a rate that never fades")}
#define UNTIL_GOAL {"progress", N_("until {goal} is reached, {V} {falls} at a rate that never fades")}
#define AT_ZERO {"implies", N_("where {left} is 0, {goal} is reached")}
#define CLOSED {"bounded", N_("the trap is closed and bounded{where}")}
#define IN_DOMAIN {REACH, {N_("it gets there{inside}")}}
#define OWN_GROWTH {{N_("nothing else depends on {vars}, and no blow-up can start there{while}")}, REACH}
#define HELPER {{N_("a helper with {ghost} is added for comparison")}, THEN}
#define INVARIANT {{"{invariant}"}}

static const LzRuleWords rows[] = {
  {"dV", N_("Steady progress"),
   {{N_("{V} {falls} towards {goal} at a rate that never fades, and {who} lasts long enough to get there{inside}")}},
   {UNTIL_GOAL}},
  {"dV/order", N_("Steady progress"),
   {{N_("until {goal} is reached, {V} {falls} at a rate that never fades")},
    {N_("in the end that takes {V0} as far as is needed, and {who} lasts long enough to get there{inside}")}},
   {UNTIL_GOAL}},
  {"dV/gap", N_("Steady progress"),
   {{N_("{left} approaches {right} at a rate that never fades, and {who} lasts long enough to reach {goal}{inside}")}},
   {{"progress", N_("{left} approaches {right} at a rate that never fades")}, AT_ZERO}},
  {"dV/push", N_("Steady progress"),
   {{N_("{push} pushes {left} towards {right} with a force that never fades, and {who} lasts long enough to reach {goal}{inside}")}},
   {{"progress", N_("{push} pushes {left} towards {right} with a force that never fades")}, AT_ZERO}},
  {"dV/margin", N_("Steady progress"),
   {{N_("the margin by which {goal} is missed shrinks at a rate that never fades, and {who} lasts long enough to get there{inside}")}},
   {{"progress", N_("the margin by which {goal} is missed shrinks at a rate that never fades")}}},
  {"SPc", N_("Trap and progress"), {TRAPPED, COMPACT}, {ALWAYS, CLOSED}},
  {"SPb", N_("Trap and steady progress"),
   {TRAPPED, {N_("there {V} {falls} at a rate that never fades, which cannot go on for ever in a bounded trap, so {goal} must be reached{inside}")}},
   {STEADILY, {"bounded", N_("the trap is bounded{where}")}}},
  {"SP", N_("Trap with a limit"),
   {TRAPPED, {N_("there {V} {falls} at a rate that never fades, yet {V0} cannot pass 0, so {goal} must be reached{inside}")}},
   {STEADILY, {"below", N_("along solutions in the trap, {V0} does not pass 0")}}},
  {"LaSalle", N_("Trap and weak progress"),
   {TRAPPED, {N_("there {V} never {rises}, and it pauses only for moments, which cannot go on for ever in a closed, bounded trap, so {goal} must be reached{inside}")}},
   {{"progress", N_("along solutions in the trap, {V} never {rises}")}, {"pause", N_("{V} pauses only where certain equations hold")},
    {"moves", N_("no solution in the trap keeps to the places where {V} pauses")}, CLOSED}},
  {"SLyap", N_("Lyapunov function"),
   {{N_("until {goal} is reached, {V} always {falls}, and that traps {who}")},
    {N_("this cannot go on for ever in a closed, bounded trap, so {goal} must be reached{inside}")}},
   {{"progress", N_("along solutions in the trap, {V} always {falls} until {goal} is reached")},
    {"bounded", N_("the trap, less what lies in {body}, is closed and bounded{where}")}}},
  {"Ec", N_("The domain as a trap"),
   {{N_("{who} is trapped in {domain} until it reaches {goal}")}, COMPACT},
   {{"progress", N_("along solutions in the trap, {V} always {falls} until {goal} is reached")},
    {"bounded", N_("the trap, less what lies in {body}, is closed and bounded{where}")}}},
  {"Prog", N_("Aim beyond the goal"), {REACH, {N_("it cannot reach {set} without meeting {goal} on the way")}}},
  {"Flow", N_("Validated simulation"),
   {{N_("a validated simulation, which bounds all of its own errors, follows {who} into {goal}{inside}")}},
   {{"start", N_("the simulation covers every start")}}},
  {"Cells", N_("A map of cells"),
   {{N_("the starts are cut into cells, and a validated simulation takes each cell into {goal}{inside}, or on to cells that get there sooner")}},
   {{"start", N_("the cells cover every start")}}},
  {"Cells/box", N_("A map of cells"),
   {{N_("the starts are cut into cells, and a validated simulation takes each cell on to places of which the same is shown, keeping to {body} on the way")}},
   {{"start", N_("the cells cover every start")}}},
  {"Chain", N_("In two stages"), {REACH, {N_("from there, {then}"), "then"}}},
  {"Settle", N_("Reach and stay"), {REACH, {N_("from there, {then}"), "then"}}},
  {"Descend", N_("An energy that dies away"),
   {{N_("{who} stays in {set}, where {energy} never rises and gets below every positive level")},
    {N_("a low enough level lies inside the goal, so it gets there and stays")}},
   {{"step", N_("in {set}, {energy} never rises")}, {"above", N_("in {set}, {energy} is positive outside the goal and on its edge")},
    {"bounded", N_("the part of {set} outside the goal is bounded")}}},
  {"Recur", N_("Return again and again"), {{NULL, "holds"}, {N_("wherever it is, {then}"), "reach"}}},
  {"Stable", N_("A Lyapunov function near the point"),
   {{N_("{energy} is 0 at the equilibrium, is positive around it, and never rises near it")},
    {N_("so a solution that starts close enough cannot climb out of any given neighbourhood")}},
   {{"above", N_("{energy} is positive around the point")}, {"zero", N_("{energy} is 0 at the point")},
    {"step", N_("near the point, {energy} never rises")}, {"positive", N_("the sizes are positive")}}},
  {"Unstable", N_("A way out, however close"),
   {{N_("{energy} is positive at starts as close to the point as one likes, and within the neighbourhood it rises wherever it is positive")},
    {N_("that cannot go on for ever in a bounded set, so the solutions from there leave the neighbourhood")}},
   {{"start", N_("{energy} is positive on a line that leads to the point")},
    {"progress", N_("within the neighbourhood, {energy} rises wherever it is positive")}}},
  {"COR", N_("Keep to the domain"), IN_DOMAIN},
  {"DR", N_("Never leave the domain"), IN_DOMAIN},
  {"SAR", N_("Keep to any domain"), IN_DOMAIN},
  {"cR", N_("Keep off the domain’s edge"), IN_DOMAIN},
  {"CR", N_("Keep well inside the domain"), IN_DOMAIN, {{"inside", N_("{set} lies inside the domain")}}},
  {"M", N_("A smaller goal"), {REACH, THEN, SO}, {{"implies", N_("{set} is enough for {goal}")}}},
  {"M/nested", N_("A smaller goal"), {REACH, {N_("from there, {then}"), "implies"}}},
  {"dC", N_("A fact first"), {{NULL, "holds"}, THEN}},
  {"DX", N_("There from the start"), {{N_("{goal} is reached at the very start")}}, {{"then", N_("at the start, {claim} holds")}}},
  {"DX/box", N_("There from the start"), {THEN}},
  {"dGt", N_("Add a clock"), {THEN}},
  {"dBDG", N_("Drop bounded variables"), OWN_GROWTH},
  {"dDDG", N_("Drop slowly growing variables"), OWN_GROWTH},

  {"TEx", N_("A clock runs for ever"), {{N_("a clock passes every time")}}},
  {"GEx", N_("Linear growth"), {{"{lasting}"}}},
  {"BEx", N_("No blow-up in a trap"), {{"{trapped}"}},
   {{"bounded", N_("the trap is bounded")}}},
  {"GBEx", N_("No blow-up in a partial trap"),
   {{"{partly-trapped}"}},
   {{"bounded", N_("the trap bounds the variables whose rates are not linear")}}},
  {"DEx", N_("Limited growth"), {{"{lasting}"}}},

  {"dI", N_("Never the wrong way"), INVARIANT, {{"step", N_("the flow never works against {body}")}}},
  {"Barr", N_("Barrier"), INVARIANT, {{"boundary", N_("where a solution could meet the edge of {body}, the flow points inwards")}}},
  {"dbx", N_("Slower near the edge"), INVARIANT, {{"step", N_("the flow approaches the edge of {body} at a speed at most in proportion to the distance")}}},
  {"sAI", N_("No way out"), INVARIANT,
   {{"forward", N_("from inside {body}, the flow does not lead out at once")},
    {"backward", N_("the flow does not arrive outside {body} straight from inside")}}},
  {"Enc", N_("Assume the closure"), INVARIANT},
  {"dW", N_("By the domain"), {{"{by-domain}"}}},
  {"Blowup", N_("Blow-up"), {{"{blow-up}"}, {"{too-soon}"}}},
  {"boxAnd", N_("One half at a time"), {{NULL, "first"}, {NULL, "second"}}},
  {"K", N_("By way of another set"), {THEN, SO}},
  {"Apart", N_("One part alone"), {{N_("the other equations have no bearing on {body}")}, THEN}},
  {"DMP", N_("A wider domain"), {THEN, SO}},
  {"DG", N_("Add a helper"), HELPER},
  {"BDG", N_("Add a bounded helper"), HELPER},

  {LZ_REFUTE, N_("Counterexample"), {{NULL, "assumed"}, {NULL, "fails"}},
   {{"exists", N_("there is such a start")}, {"assumed", N_("that start meets the claim’s assumptions")},
    {"fails", N_("the claim’s conclusion is false there")}}},
  {"refute/with", N_("Counterexample"), {{NULL, "assumed"}, {N_("where the quantifier takes {with}, {then}"), "fails"}},
   {{"exists", N_("there is such a start")}, {"assumed", N_("that start meets the claim’s assumptions")},
    {"fails", N_("the claim’s conclusion is false there")}}},
  {"cases", N_("Two cases"), {{N_("if {set} holds at the start: {then}"), "yes"}, {N_("if {set} fails at the start: {then}"), "no"}}},
  {"witness", N_("Choose a value"), {{N_("with {variable} = {value}, {then}"), "then"}}},
  {"cut", N_("A lemma first"), {{"{naming}"}, {NULL, "show"}, {NULL, "use"}}},
  {"split", N_("Take it apart"), {{NULL, "first"}, {NULL, "second"}}},
  {"split/cases", N_("Take it apart"), {{N_("in the first case, {then}"), "first"}, {N_("in the second case, {then}"), "second"}}},
  {"split/or", N_("Take it apart"), {{N_("where the first alternative fails, {then}"), "first"}}},
  {"instance", N_("Use an assumption"), {THEN}},
  {"dual", N_("By contradiction"), {{N_("suppose that this were false: then {then}"), "then"}, {N_("that is a contradiction")}}},
  {"hide", N_("Drop an assumption"), {THEN}},
};

static const LzPremiseWords common[] = {
  {"start", N_("at the start, {claim} holds")},
  {"positive", N_("that rate is positive")},
  {"inside", N_("the trap lies inside the domain")},
  {LZ_DEFINED_LABEL, N_("each term is well behaved wherever it is used")},
};
/* clang-format on */

const LzRuleWords *lz_rule_words_at(size_t i) {
  return i < G_N_ELEMENTS(rows) ? &rows[i] : NULL;
}

static const LzRuleWords *row_named(const char *name) {
  for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
    if (g_str_equal(rows[i].rule, name))
      return &rows[i];
  return NULL;
}

const char *lz_rule_title(const char *rule) {
  return row_named(rule) ? _(row_named(rule)->title) : NULL;
}

/* As lz_derive_dv() chooses. */
static const char *form_of_dv(const LzProof *node) {
  const LzFormula *goal = node->goal->claim->body;
  const char *order = lz_command_get(node->command, "order");
  const LzTerm *term = order ? lz_parse_term(order, NULL, NULL, NULL) : NULL;
  const bool is_higher = order && !(term && lz_poly_equal(term->poly, lz_poly_int(1)));
  if (lz_command_get(node->command, "zero") || (goal->kind == LZ_ATOM && goal->relation == LZ_EQ))
    return is_higher ? "dV/push" : "dV/gap";
  return goal->kind != LZ_ATOM || goal->relation > LZ_GT ? "dV/margin"
         : is_higher                                     ? "dV/order"
                                                         : "dV";
}

const LzRuleWords *lz_rule_words_of(const LzProof *node) {
  if (!node->command || !node->derivation)
    return node->command ? row_named(node->command->rule) : NULL;
  const char *rule = node->command->rule;
  const LzFormula *claim = node->goal->claim;
  if (lz_command_get(node->command, "with"))
    return row_named("refute/with");
  if (g_str_equal(rule, "split") && lz_command_get(node->command, "assumption"))
    return row_named(node->premises->n > 1 ? "split/cases" : rule);
  return row_named(g_str_equal(rule, "dV")                               ? form_of_dv(node)
                   : g_str_equal(rule, "DX") && claim->kind == LZ_BOX    ? "DX/box"
                   : g_str_equal(rule, "Cells") && claim->kind == LZ_BOX ? "Cells/box"
                   : g_str_equal(rule, "split") && claim->kind == LZ_OR  ? "split/or"
                   : g_str_equal(rule, "M") && claim->kind == LZ_DIAMOND &&
                           claim->body->has_modality
                       ? "M/nested"
                       : rule);
}

const char *lz_label_stem(const char *label) {
  return lz_text("%.*s", (int)strcspn(label, "0123456789"), label);
}

const char *lz_premise_words(const LzRuleWords *words, const char *label) {
  label = lz_label_stem(label);
  for (const LzPremiseWords *p = words ? words->premises : NULL; p && p->label; p++)
    if (g_str_equal(p->label, label))
      return p->text;
  for (size_t i = 0; i < G_N_ELEMENTS(common); i++)
    if (g_str_equal(common[i].label, label))
      return common[i].text;
  return N_("{claim} follows from what is known here");
}

bool lz_premise_is_detail(const char *label) {
  static const char *const details[] = {"start",  "positive", "inside",  LZ_DEFINED_LABEL,
                                        "exists", "lasts",    "assumed", "within",
                                        "fixed",  "side",     NULL};
  return g_strv_contains(details, lz_label_stem(label));
}

bool lz_premise_is_side_matter(const char *label) {
  return g_strv_contains((const char *const[]){"stay", "holds", "before", NULL},
                         lz_label_stem(label));
}
