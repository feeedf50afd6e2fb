#include "engine/rules/table.h"

#include "engine/rules/derived.h"

/* clang-format off */
#define NEW_DOMAIN {"domain", LZ_TAKES_FORMULA, false, N_("the new domain R; none if left out")}
#define STAGING_SET {"set", LZ_TAKES_FORMULA, true, N_("the staging set S, where solutions wait")}
#define VARIANT {"variant", LZ_TAKES_POLY, true, N_("the polynomial p that rises")}
#define EPSILON {"eps", LZ_TAKES_POLY, false, N_("the least rate ε; found if left out")}
#define ORDER {"order", LZ_TAKES_NUMBER, false, N_("which derivative of p to use; 1 if left out")}
#define RADIUS {"bound", LZ_TAKES_POLY, false, N_("a constant r with ‖x‖² ≤ r; found if left out")}
#define GHOSTS {"vars", LZ_TAKES_NAMES, true, N_("the variables y to remove")}
#define TRAP {"set", LZ_TAKES_FORMULA, false, N_("the bounded set B; the goal’s complement if left out")}
#define CLEAR {"set", LZ_TAKES_FORMULA, false, N_("if g has poles, a closed set clear of them, which the premise “bound” then includes")}
#define EXISTS "exists: Γ, [f]¬P ⊢ ∀τ ⟨f, t′=1⟩ t > τ"
#define EITHER (LZ_FOR_DIAMOND | LZ_FOR_BOX)

static const LzRule rules[] = {
  {"dV", lz_derive_dv, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when the goal’s own polynomials make steady progress until it is reached."),
   "progress: ¬P, Q ⊢ ṗ ≥ ε\npositive: Γ ⊢ ε > 0\n" EXISTS "\nstart: Γ ⊢ Q\nstay: Γ ⊢ [f & ¬P]Q",
   "Γ ⊢ ⟨f & Q⟩ p ≽ 0",
   N_("ε is constant. The goal and the domain are both open or both closed. The goal may also be an "
      "equation, reached from either side, or any combination of comparisons."),
   {EPSILON, ORDER,
    {"zero", LZ_TAKES_POLY, false, N_("a polynomial that is 0 only in the goal; aim for that")},
    {"from", LZ_TAKES_POLY, false, N_("a constant p₀ ≤ p; then solutions need only last until p₀ + εt > 0")}}},
  {"SPc", lz_derive_spc, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when solutions wait in a compact set on which some polynomial always rises."),
   "stay: Γ ⊢ [f & ¬(P ∧ Q)]S\nprogress: S ⊢ ṗ > 0\nbounded: Γ ⊢ ∃r ∀x (S → ‖x‖² ≤ r)\ninside: S ⊢ Q",
   "Γ ⊢ ⟨f & Q⟩P",
   N_("S is closed. If it and p leave out a variable of the ODE, existence is a premise too."),
   {STAGING_SET, VARIANT, ORDER, RADIUS}},
  {"SPb", lz_derive_spb, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when solutions wait in a bounded set on which some polynomial rises steadily."),
   "stay: Γ ⊢ [f & ¬(P ∧ Q)]S\nprogress: S ⊢ ṗ ≥ ε\npositive: Γ ⊢ ε > 0\n"
   "bounded: Γ ⊢ ∃r ∀x (S → ‖x‖² ≤ r)\ninside: S ⊢ Q",
   "Γ ⊢ ⟨f & Q⟩P",
   N_("ε is constant. If S and p leave out a variable of the ODE, existence is a premise too."),
   {STAGING_SET, VARIANT, EPSILON, ORDER, RADIUS}},
  {"SP", lz_derive_sp, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when solutions wait in a set on which some polynomial rises steadily and cannot pass 0."),
   "stay: Γ ⊢ [f & ¬(P ∧ Q)]S\nbelow: S ⊢ p ≤ 0\nprogress: S ⊢ ṗ ≥ ε\npositive: Γ ⊢ ε > 0\n" EXISTS "\ninside: S ⊢ Q",
   "Γ ⊢ ⟨f & Q⟩P", N_("ε is constant."), {STAGING_SET, VARIANT, EPSILON, ORDER}},
  {"SLyap", lz_derive_slyap, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when the goal is open, and a polynomial with a compact set p ≥ 0 rises outside it."),
   "start: Γ ⊢ p ≥ 0\nwithin: p ≥ 0 ⊢ K\nprogress: K, ¬P ⊢ ṗ > 0\n"
   "bounded: Γ ⊢ ∃r ∀x (K ∧ ¬P → ‖x‖² ≤ r)\ninside: p > 0 ⊢ Q",
   "Γ ⊢ ⟨f & Q⟩P", N_("K is closed and P is open. With a domain, the start needs p > 0."),
   {VARIANT, {"set", LZ_TAKES_FORMULA, false, N_("the compact set K; p ≥ 0 if left out")}, RADIUS}},
  {"Ec", lz_derive_ec, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it when the domain without the goal is compact, and some polynomial always rises there."),
   "stay: Γ ⊢ [f & ¬(P ∧ Q)]Q\nprogress: Q, ¬P ⊢ ṗ > 0\nbounded: Γ ⊢ ∃r ∀x (Q ∧ ¬P → ‖x‖² ≤ r)",
   "Γ ⊢ ⟨f & Q⟩P", N_("Q ∧ ¬P is closed."), {VARIANT, RADIUS}},
  {"Prog", lz_derive_prog, LZ_FOR_DIAMOND, LZ_ON_GOAL,
   N_("Use it to aim for a simpler set that solutions cannot reach without meeting the goal."),
   "before: Γ ⊢ [f & Q ∧ ¬P]¬G\nreach: Γ ⊢ ⟨f & Q⟩G", "Γ ⊢ ⟨f & Q⟩P", NULL,
   {{"waypoint", LZ_TAKES_FORMULA, true, N_("the set G to aim for")}}},
  {"Flow", lz_derive_flow, LZ_FOR_DIAMOND, LZ_ON_START | LZ_ON_GOAL,
   N_("Use it when the starts are bounded, and their solutions get well inside the goal and keep clear of the domain’s edge."),
   "start: Γ ⊢ X", "Γ ⊢ ⟨f & Q⟩P",
   N_("The box X bounds every variable and parameter. Validated Taylor steps from it stay in Q and end in P."),
   {{"box", LZ_TAKES_FORMULA, false, N_("the box X; found if left out")},
    {"order", LZ_TAKES_NUMBER, false, N_("the order of the Taylor steps; chosen if left out")}}},
  {"Chain", lz_derive_chain, EITHER, LZ_ON_GOAL,
   N_("Use it to reach some set first, and argue afresh from there."),
   "reach: Γ ⊢ ⟨f & Q⟩G\nthen: G ⊢ ⟨f & Q⟩P", "Γ ⊢ ⟨f & Q⟩P",
   N_("For a box [f & Q]P the premises are Γ ⊢ ⟨f & P⟩G and G ⊢ [f & Q]P."),
   {{"via", LZ_TAKES_FORMULA, true, N_("the set G to reach first")}}},
  {"COR", lz_derive_cor, LZ_FOR_DIAMOND, LZ_ON_DOMAIN,
   N_("Use it to remove a domain that solutions keep to until they reach the goal."),
   "start: Γ ⊢ ¬P\nstay: Γ ⊢ [f & R ∧ ¬P]Q\nreach: Γ ⊢ ⟨f & R⟩P", "Γ ⊢ ⟨f & Q⟩P",
   N_("P and Q are both open or both closed."), {NEW_DOMAIN}},
  {"DR", lz_derive_dr, LZ_FOR_DIAMOND, LZ_ON_DOMAIN,
   N_("Use it to remove a domain that solutions never leave."),
   "stay: Γ ⊢ [f & R]Q\nreach: Γ ⊢ ⟨f & R⟩P", "Γ ⊢ ⟨f & Q⟩P", NULL, {NEW_DOMAIN}},
  {"SAR", lz_derive_sar, LZ_FOR_DIAMOND, LZ_ON_DOMAIN,
   N_("Use it to remove a domain of any topology, which solutions keep to until they reach the goal inside it."),
   "stay: Γ ⊢ [f & R ∧ ¬(P ∧ Q)]Q\nreach: Γ ⊢ ⟨f & R⟩P", "Γ ⊢ ⟨f & Q⟩P", NULL, {NEW_DOMAIN}},
  {"cR", lz_derive_closed, LZ_FOR_DIAMOND, LZ_ON_DOMAIN,
   N_("Use it to remove a closed domain whose boundary solutions do not touch before the goal."),
   "start: Γ ⊢ Q\nstay: Γ ⊢ [f & R ∧ ¬P ∧ Q]Q>\nreach: Γ ⊢ ⟨f & R⟩P", "Γ ⊢ ⟨f & Q⟩P",
   N_("Q is built from ≤ and ≥. Q> has < and > in their place."), {NEW_DOMAIN}},
  {"CR", lz_derive_interior, LZ_FOR_DIAMOND, LZ_ON_DOMAIN,
   N_("Use it to remove a closed domain when solutions keep to an open set inside it before the goal."),
   "inside: O ⊢ Q\nstart: Γ ⊢ ¬P\nstay: Γ ⊢ [f & R ∧ ¬P]O\nreach: Γ ⊢ ⟨f & R⟩P", "Γ ⊢ ⟨f & Q⟩P",
   N_("Q is closed and O is open."), {{"inner", LZ_TAKES_FORMULA, true, N_("the open set O")}, NEW_DOMAIN}},
  {"M", lz_derive_m, EITHER, LZ_ON_GOAL,
   N_("Use it to replace the postcondition of a diamond, or of a box, by a stronger one."),
   "implies: Q, R ⊢ P\nreach: Γ ⊢ ⟨f & Q⟩R\nthen: Γ ⊢ [f & Q]R", "Γ ⊢ ⟨f & Q⟩P,  or  Γ ⊢ [f & Q]P", NULL,
   {{"post", LZ_TAKES_FORMULA, true, N_("the stronger postcondition R")}}},
  {"dC", lz_derive_dc, EITHER, LZ_ON_DOMAIN | LZ_ON_START,
   N_("Use it to prove a fact about all solutions first, for later rules to use."),
   "holds: Γ ⊢ [f & Q]C\nthen: Γ ⊢ [f & Q ∧ C]P", "Γ ⊢ [f & Q]P",
   N_("On a diamond, C need only hold until the goal is reached, and that box becomes an assumption."),
   {{"cut", LZ_TAKES_FORMULA, true, N_("the fact C; old(x) is x at the start")}}},
  {"DX", lz_derive_dx, EITHER, LZ_ON_START,
   N_("Use it when the start is already in the goal; on a box, to assume the domain at the start."),
   "then: Γ ⊢ Q ∧ P", "Γ ⊢ ⟨f & Q⟩P", NULL, {{0}}},
  {"dGt", lz_derive_dgt, EITHER, 0,
   N_("Use it to add a clock."), "then: Γ, t = 0 ⊢ ⟨f, t′=1 & Q⟩P", "Γ ⊢ ⟨f & Q⟩P",
   N_("t is fresh. It applies to a box in the same way."),
   {{"clock", LZ_TAKES_NAMES, false, N_("the clock’s name t")}}},
  {"dBDG", lz_derive_dbdg, LZ_FOR_DIAMOND, 0,
   N_("Use it to remove variables that stay bounded and that nothing else reads."),
   "bound: Γ ⊢ [f, y′=g & Q] ‖y‖² ≤ p\nreach: Γ ⊢ ⟨f & Q⟩P", "Γ ⊢ ⟨f, y′=g & Q⟩P",
   N_("y is not in f, Q, P or p."), {GHOSTS, {"bound", LZ_TAKES_POLY, true, N_("the bound p")}, CLEAR}},
  {"dDDG", lz_derive_dddg, LZ_FOR_DIAMOND, 0,
   N_("Use it to remove variables that grow at most exponentially and that nothing else reads."),
   "bound: Γ ⊢ [f, y′=g & Q] 2y·g ≤ L‖y‖² + M\nreach: Γ ⊢ ⟨f & Q⟩P", "Γ ⊢ ⟨f, y′=g & Q⟩P",
   N_("y is not in f, Q, P, L or M."),
   {GHOSTS, {"L", LZ_TAKES_POLY, true, N_("the factor L")}, {"M", LZ_TAKES_POLY, false, N_("the summand M; 0 if left out")}, CLEAR}},

  {"TEx", lz_derive_tex, LZ_FOR_EXISTENCE, 0,
   N_("Use it when the ODE is a clock alone."), "", "Γ ⊢ ⟨t′=1⟩ t > τ", N_("τ is constant."), {{0}}},
  {"GEx", lz_derive_gex, LZ_FOR_EXISTENCE, LZ_ON_GOAL,
   N_("Use it when each group of variables is affine in itself."), "", "Γ ⊢ ⟨f, t′=1⟩ t > τ",
   N_("Every group of the dependency order is affine in its own variables, where bounded functions of them count as coefficients. The field has no poles."), {{0}}},
  {"BEx", lz_derive_bex, LZ_FOR_EXISTENCE, LZ_ON_GOAL | LZ_ON_START,
   N_("Use it when solutions are trapped in a bounded set."),
   "stay: Γ ⊢ [f, t′=1 & ¬(t > τ)]B\nbounded: Γ ⊢ ∃r ∀x (B → ‖x‖² ≤ r)", "Γ ⊢ ⟨f, t′=1⟩ t > τ", NULL, {TRAP, RADIUS}},
  {"GBEx", lz_derive_gbex, LZ_FOR_EXISTENCE, LZ_ON_GOAL | LZ_ON_START,
   N_("Use it when a set traps and bounds the groups that are not affine."),
   "stay: Γ ⊢ [f, t′=1 & ¬(t > τ)]B\nbounded: Γ ⊢ ∃r ∀x (B → ‖y‖² ≤ r)", "Γ ⊢ ⟨f, t′=1⟩ t > τ",
   N_("y is the variables of the groups that are not affine."), {TRAP, RADIUS}},
  {"DEx", lz_derive_dex, LZ_FOR_EXISTENCE, LZ_ON_GOAL,
   N_("Use it to limit the growth of one group by the groups before it."),
   "bound: Γ ⊢ [f, t′=1 & ¬(t > τ)]C\nthen: Γ, [f, t′=1 & ¬(t > τ)]C ⊢ ⟨f, t′=1⟩ t > τ", "Γ ⊢ ⟨f, t′=1⟩ t > τ",
   N_("C is ‖y‖² ≤ p or 2y·g ≤ L‖y‖² + M, where p, L and M read only earlier groups. Without arguments it "
      "looks for every limit itself, and tries the univariate test."),
   {{"vars", LZ_TAKES_NAMES, false, N_("the group y; the first that is not affine if left out")},
    {"bound", LZ_TAKES_POLY, false, N_("the bound p")}, {"L", LZ_TAKES_POLY, false, N_("the factor L")},
    {"M", LZ_TAKES_POLY, false, N_("the summand M; 0 if left out")}}},

  {"dI", lz_derive_di, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it when the postcondition’s polynomials never move the wrong way."),
   "start: Γ, Q ⊢ p ≽ 0\nstep: Q ⊢ ṗ ≥ 0", "Γ ⊢ [f & Q] p ≽ 0",
   N_("For = and ≠ the step is ṗ = 0. For ∧ and ∨ it is that of every part."), {{0}}},
  {"Barr", lz_derive_barr, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it when the flow points strictly inwards all along the boundary."),
   "start: Γ, Q ⊢ p ≽ 0\nboundary: Q, p = 0 ⊢ ṗ > 0", "Γ ⊢ [f & Q] p ≽ 0", NULL, {{0}}},
  {"dbx", lz_derive_dbx, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it when a polynomial may approach 0, but only in proportion to itself."),
   "start: Γ, Q ⊢ p ≽ 0\nstep: Q ⊢ ṗ ≥ g·p", "Γ ⊢ [f & Q] p ≽ 0", N_("For = and ≠ the step is ṗ = g·p."),
   {{"cofactor", LZ_TAKES_POLY, false, N_("the cofactor g; found if left out")}}},
  {"sAI", lz_derive_sai, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it for an invariant with corners, or with a boundary that the flow touches."),
   "start: Γ, Q ⊢ P\nforward: P, Q, Fwd(Q) ⊢ Fwd(P)\nbackward: ¬P, Q, Bwd(Q) ⊢ Bwd(¬P)", "Γ ⊢ [f & Q]P",
   N_("P and Q have no quantifiers. An open P needs no forward premise, and a closed P no backward one."),
   {{"depth", LZ_TAKES_NUMBER, false, N_("how many of p, ṗ, p̈, … to look at; 2 if left out")}}},
  {"Enc", lz_derive_enc, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it to assume the closure of an open postcondition."),
   "start: Γ ⊢ P≥\nthen: Γ ⊢ [f & Q ∧ P≥]P", "Γ ⊢ [f & Q]P",
   N_("P is built from < and >. P≥ has ≤ and ≥ in their place."), {{0}}},
  {"dW", lz_derive_dw, LZ_FOR_BOX, LZ_ON_GOAL | LZ_ON_DOMAIN,
   N_("Use it when the domain already implies the postcondition."), "implies: Q ⊢ P", "Γ ⊢ [f & Q]P", NULL, {{0}}},
  {"Blowup", lz_derive_blow_up, LZ_FOR_BOX, 0,
   N_("Use it when solutions blow up before the postcondition can fail."),
   "start: Γ ⊢ w > 0 ∧ d ≥ 0 ∧ w·d ≥ 1\ngrows: Γ ⊢ [f & Q] ẇ ≥ w²\nthen: Γ ⊢ [f & Q ∧ d > 0]P", "Γ ⊢ [f & Q]P",
   N_("d falls at rate 1."),
   {{"size", LZ_TAKES_POLY, true, N_("the polynomial w that blows up")},
    {"left", LZ_TAKES_POLY, true, N_("the time d that is left at most, such as 1−t")}}},
  {"boxAnd", lz_derive_box_and, LZ_FOR_BOX, LZ_ON_GOAL,
   N_("Use it to prove the halves of a conjunction separately."),
   "first: Γ ⊢ [f & Q]P\nsecond: Γ ⊢ [f & Q]R", "Γ ⊢ [f & Q](P ∧ R)", NULL, {{0}}},
  {"K", lz_derive_k, LZ_FOR_BOX, 0,
   N_("Use it when the postcondition follows from another one along the solutions."),
   "implies: Γ ⊢ [f & Q](R → P)\nthen: Γ ⊢ [f & Q]R", "Γ ⊢ [f & Q]P", NULL,
   {{"post", LZ_TAKES_FORMULA, true, N_("the other postcondition R")}}},
  {"DMP", lz_derive_dmp, LZ_FOR_BOX, LZ_ON_DOMAIN,
   N_("Use it to replace the domain of a box by a weaker one."),
   "implies: Γ ⊢ [f & Q](Q → R)\nthen: Γ ⊢ [f & R]P", "Γ ⊢ [f & Q]P", NULL,
   {{"domain", LZ_TAKES_FORMULA, true, N_("the weaker domain R")}}},
  {"DG", lz_derive_dg, EITHER, 0,
   N_("Use it to add a linear ghost that makes an invariant easier to state."),
   "then: Γ ⊢ ∃y [f, y′=g & Q]P", "Γ ⊢ [f & Q]P", N_("y is not in f, Q or P, and g is linear in y. On a diamond any g will do, and y = start is assumed."),
   {{"ghost", LZ_TAKES_EQUATIONS, true, N_("the equation y′ = g")},
    {"start", LZ_TAKES_POLY, false, N_("the value of y at the start")}}},
  {"BDG", lz_derive_bdg, LZ_FOR_BOX, 0,
   N_("Use it to add ghosts that are not linear, but stay bounded."),
   "bound: Γ ⊢ [f, y′=g & Q] ‖y‖² ≤ p\nthen: Γ ⊢ [f, y′=g & Q]P", "Γ ⊢ [f & Q]P", N_("y is not in f, Q, P or p."),
   {{"ghost", LZ_TAKES_EQUATIONS, true, N_("the equations y′ = g")}, {"bound", LZ_TAKES_POLY, true, N_("the bound p")}, CLEAR}},

  {LZ_REFUTE, lz_derive_refute, LZ_FOR_ANY, 0,
   N_("Use it as the first step, to show that the claim is false."),
   "exists: ⊢ ∃x S\nassumed: S ⊢ A\nfails: S ⊢ [f & Q]¬P", "A → ⟨f & Q⟩P is false",
   N_("S may give a value to a variable that the claim quantifies with ∀. A box in the claim leaves a diamond."),
   {{"start", LZ_TAKES_FORMULA, true, N_("the starts S from which the claim fails")},
    {"part", LZ_TAKES_NUMBER, false, N_("which modality of a conjunction fails; 1 if left out")}}},
  {"cases", lz_derive_cases, LZ_FOR_ANY, LZ_ON_START,
   N_("Use it when different starts need different arguments."),
   "yes: Γ, C ⊢ P\nno: Γ, ¬C ⊢ P", "Γ ⊢ P", NULL, {{"on", LZ_TAKES_FORMULA, true, N_("the condition C")}}},
  {"witness", lz_derive_witness, LZ_FOR_EXISTS, LZ_ON_START,
   N_("Use it to choose the value of an existential quantifier."), "then: Γ ⊢ P(e)", "Γ ⊢ ∃x P(x)",
   N_("Where an ODE keeps e from being substituted, x = e is assumed instead."),
   {{"value", LZ_TAKES_POLY, true, N_("the value e")}}},
  {"cut", lz_derive_cut, LZ_FOR_ANY, 0,
   N_("Use it to prove a lemma first."), "show: Γ ⊢ C\nuse: Γ, C ⊢ P", "Γ ⊢ P", NULL,
   {{"lemma", LZ_TAKES_FORMULA, true, N_("the lemma C")}}},
  {"split", lz_derive_split, LZ_FOR_ANY, 0,
   N_("Use it to take apart the connective of the claim, or of an assumption."),
   "first: Γ, A ⊢ P\nsecond: Γ, B ⊢ P", "Γ, A ∨ B ⊢ P", N_("A claim A ∨ B becomes B, with ¬A assumed."),
   {{"assumption", LZ_TAKES_FORMULA, false, N_("the assumption; the claim if left out")}}},
  {"instance", lz_derive_instance, LZ_FOR_ANY, 0,
   N_("Use it to take a universal assumption at one value."), "then: Γ, ∀x A(x), A(e) ⊢ P", "Γ, ∀x A(x) ⊢ P",
   N_("No ODE in A moves x or a variable of e."),
   {{"assumption", LZ_TAKES_FORMULA, true, N_("the assumption")}, {"value", LZ_TAKES_POLY, true, N_("the value e")}}},
  {"dual", lz_derive_dual, LZ_FOR_ANY, 0,
   N_("Use it to contradict a modal assumption, or to turn a diamond claim into one."),
   "then: Γ ⊢ [f & Q]¬R", "Γ, ⟨f & Q⟩R ⊢ P", N_("An assumption [f & Q]R leaves ⟨f & Q⟩¬R."),
   {{"assumption", LZ_TAKES_FORMULA, false, N_("the assumption; the claim if left out")}}},
  {"hide", lz_derive_hide, LZ_FOR_ANY, 0,
   N_("Use it to drop an assumption that slows the arithmetic down."), "then: Γ ⊢ P", "Γ, A ⊢ P", NULL,
   {{"assumption", LZ_TAKES_FORMULA, true, N_("the assumption")}}},
};
/* clang-format on */

const LzRule *lz_rule_at(size_t i) {
  return i < G_N_ELEMENTS(rules) ? &rules[i] : NULL;
}

const LzRule *lz_rule_find(const char *name) {
  for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
    if (g_str_equal(rules[i].name, name))
      return &rules[i];
  return NULL;
}

static void describe(GString *out, const LzRule *rule) {
  g_string_append_printf(out, "\n## %s\n\n%s\n\n```\n%s%s", rule->name, _(rule->use),
                         rule->premises, *rule->premises ? "\n" : "");
  g_string_append_printf(out, "────────────────────────\n%s\n```\n", rule->conclusion);
  if (rule->conditions)
    g_string_append_printf(out, "\n%s\n", _(rule->conditions));
  for (const LzParameter *p = rule->parameters; p->name; p++)
    g_string_append_printf(out, "%s- `%s`%s: %s\n", p == rule->parameters ? "\n" : "", p->name,
                           p->is_required ? _(" (required)") : "", _(p->help));
}

const char *lz_rules_reference(void) {
  GString *out = g_string_new(_(
      "# Rules\n\n"
      "`lozenge-cli rules` prints this page.\n\n"
      "f is the ODE, ṗ is the derivative of p along it, and ≽ is ≥ or >. Each premise has the "
      "label\n"
      "that scripts use for it; one that says nothing for the goal at hand is left out. A premise\n"
      "without Γ keeps the assumptions that the ODE cannot change, and what the compatible box\n"
      "assumptions say. In any argument, `old(x)` is the value of x at the start.\n"
      "\n"
      "A polynomial may be one in applications such as sin(x) or 1/x. A rule then also has the\n"
      "premise `defined` wherever it cannot see at once that its terms are regular.\n"));
  for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
    describe(out, &rules[i]);
  return lz_text_finish(out);
}
