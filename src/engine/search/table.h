/* The methods of the search. This one table feeds the scheduler, the line of progress, the report
 * on an unknown claim and the table in docs/search.md. */
#pragma once

#include "engine/search/attempt.h"

/* A goal may have several shapes: ⟨x′=1⟩ x > 5 asks for existence, and for a goal like any other.
 */
typedef enum {
  LZ_ARITHMETIC_GOAL = 1 << 0,
  LZ_REACH = 1 << 1, /* a diamond without a domain */
  LZ_REACH_WITHIN = 1 << 2,
  LZ_LAST = 1 << 3, /* an existence claim without a domain */
  LZ_LAST_WITHIN = 1 << 4,
  LZ_STAY = 1 << 5, /* a box */
  LZ_NESTED = 1 << 6,
  LZ_SOME = 1 << 7,  /* ∃ before a modality */
  LZ_MIXED = 1 << 8, /* any other connective or quantifier before one */
  LZ_POLYNOMIAL_REACH = 1 << 9,
  LZ_FUNCTION_REACH = 1 << 10,
  LZ_REACH_ON_LINE = 1 << 11, /* a diamond with functions, which turns on one equation */
  LZ_TIMED_REACH = 1 << 12,   /* see timing.h */
  LZ_TIMED_STAY = 1 << 13,
  LZ_STABILITY = 1 << 14,   /* see rules/stability.h */
  LZ_INSTABILITY = 1 << 15, /* that is assumed, in a refutation */

  LZ_SETTLING = 1 << 16,  /* nested, ⟨f⟩[f]P */
  LZ_RECURRING = 1 << 17, /* nested, [f]⟨f⟩P */
  LZ_ASSUMING = 1 << 18,  /* a modality that is assumed, and that no rule takes up by itself */
  LZ_ANY_REACH = LZ_REACH | LZ_REACH_WITHIN,
  LZ_ANY_MODALITY = LZ_ANY_REACH | LZ_LAST | LZ_LAST_WITHIN | LZ_STAY,
  LZ_ANY_ODE = LZ_ANY_MODALITY | LZ_NESTED,
  LZ_ANY_MODAL = LZ_ANY_ODE | LZ_SOME | LZ_MIXED,
  LZ_ANY_GOAL = LZ_ANY_MODAL | LZ_ARITHMETIC_GOAL | LZ_STABILITY,
} LzGoalShape;

/* A row is tried only where all its kinds are allowed, and allows no more for its own premises than
 * it names. So every chain of steps ends. */
typedef enum {
  LZ_VARIANTS = 1 << 0,
  LZ_WAYPOINTS = 1 << 1,
  LZ_DOMAINS = 1 << 2,
  LZ_STAGING = 1 << 3,
  LZ_CUTS = 1 << 4,
  LZ_ENERGIES = 1 << 5,
  LZ_FLOWS = 1 << 6,
  LZ_FENCES = 1 << 7,   /* the methods for boxes, other than cuts */
  LZ_BRANCHES = 1 << 8, /* these take one from the depth */
  LZ_LOGIC = 1 << 9,
  LZ_REFUTATIONS = 1 << 10, /* these give a new root */
  LZ_PROOFS = LZ_REFUTATIONS - 1,
} LzKind;

typedef enum { LZ_COST_GLANCE, LZ_COST_FAIR, LZ_COST_HIGH, LZ_COST_LONG, LZ_COST_LATE } LzCost;

typedef struct {
  const char *name;
  unsigned round; /* the first in which it has a turn */
  gint64 work;    /* its budget then */
  double share;   /* of the budget for a premise */
} LzCostClass;

typedef struct {
  bool (*passes)(const LzSurvey *survey); /* NULL if nothing need be simulated */
  const char *words;
} LzSurveyTest;

typedef struct {
  const char *words; /* marked for translation */
  const char *steps; /* the rules that it writes, for the manual */
  unsigned shapes;
  const LzSurveyTest *test;
  LzCost cost;
  unsigned kinds, then;
  LzMethod *run;
} LzRow;

/* In the order of preference. The article's rules come before Flow, because their proofs teach
 * more; with functions, arithmetic is slow, and only the quickest of them do, as also where the
 * claim speaks of a fixed time. The tests are in table.c, and the method `name` is lz_by_name() in
 * name.c under methods/.
 *
 *  ROW(name, words, steps,
 *      shapes, test, cost, kinds, kinds for its premises) */
/* clang-format off */
#define LZ_ROWS(ROW) \
  ROW(routine, N_("Trying routine arguments"), "none", \
      LZ_ANY_GOAL, always, GLANCE, 0, 0) \
  ROW(variant, N_("Checking for progress towards the goal"), "`dV`, up to order 4", \
      LZ_ANY_REACH, always, GLANCE, LZ_VARIANTS, 0) \
  ROW(corner, N_("Looking for a failure at the corners of the starts"), "`refute`", \
      LZ_TIMED_REACH | LZ_TIMED_STAY, always, GLANCE, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(flow, N_("Enclosing the solutions up to the time in the claim"), "`Flow`", \
      LZ_TIMED_REACH, always, LONG, LZ_FLOWS, 0) \
  ROW(horizon, N_("Enclosing the solutions up to the time in the claim"), "`Chain`, `Flow`", \
      LZ_TIMED_STAY, always, LONG, LZ_FENCES | LZ_FLOWS, LZ_PROOFS) \
  ROW(scalar, N_("Following the sign of one equation"), "`cases`, `SPc`", \
      LZ_REACH_ON_LINE, always, HIGH, LZ_STAGING, 0) \
  ROW(stable, N_("Looking for a Lyapunov function near the point"), "`Stable`", \
      LZ_STABILITY, always, HIGH, LZ_LOGIC, 0) \
  ROW(unstable, N_("Looking for solutions that leave the point"), "`refute`", \
      LZ_STABILITY, always, HIGH, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(chetaev, N_("Looking for a function that rises away from the point"), "`Unstable`", \
      LZ_INSTABILITY, always, HIGH, LZ_LOGIC, 0) \
  ROW(settle, N_("Reaching a set that keeps solutions in the goal"), "`Settle`", \
      LZ_NESTED, always, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(descend, N_("Looking for an energy that dies away"), "`Descend`", \
      LZ_SETTLING, simulated, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(recur, N_("Reaching the goal from wherever solutions go"), "`Recur`", \
      LZ_NESTED, always, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(false_point, N_("Looking for a point where the claim is false"), "`refute`", \
      LZ_ARITHMETIC_GOAL, always, GLANCE, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(failing_start, N_("Refuting from a start whose orbit fails"), "`refute`", \
      LZ_ANY_ODE, some_fail, HIGH, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(failing_start, N_("Looking for a failure at special starts"), "`refute`", \
      LZ_ANY_ODE, none_fail, FAIR, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(any_shape, N_("Simulating the whole claim at simple points"), "`refute`", \
      LZ_ANY_GOAL, always, HIGH, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(assumed, N_("Using a modality that is assumed"), "`split`, `dual` or `M`", \
      LZ_ASSUMING, always, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(lasting_domain, N_("Showing that solutions last within the domain"), "`DR`", \
      LZ_LAST_WITHIN, always, FAIR, LZ_ENERGIES, LZ_ENERGIES | LZ_CUTS) \
  ROW(energy, N_("Fitting an energy that bounds the solutions"), "`dC`, `DG`, `DEx`", \
      LZ_LAST, always, FAIR, LZ_ENERGIES, 0) \
  ROW(cuts, N_("Finding invariants, then an energy"), "`dC`", \
      LZ_LAST, simulated, FAIR, LZ_CUTS | LZ_ENERGIES, LZ_ENERGIES) \
  ROW(waypoint, N_("Looking for a waypoint in the goal"), "`Prog`, `dV`", \
      LZ_ANY_REACH, simulated, FAIR, LZ_WAYPOINTS | LZ_VARIANTS, LZ_VARIANTS) \
  ROW(domain_removal, N_("Showing that solutions stay in the domain"), "`COR`, `DR`, `cR` or `SAR`", \
      LZ_REACH_WITHIN, simulated, FAIR, LZ_DOMAINS | LZ_STAGING, LZ_VARIANTS | LZ_STAGING | LZ_CUTS) \
  ROW(staging, N_("Fitting a variant on a staging set"), "`SPc`, up to degree 6", \
      LZ_REACH, simulated, FAIR, LZ_STAGING, 0) \
  ROW(flow, N_("Enclosing the solutions step by step"), "`Flow`", \
      LZ_FUNCTION_REACH, can_be_followed, HIGH, LZ_FLOWS, 0) \
  ROW(cuts, N_("Finding invariants, then a variant"), "`dC`", \
      LZ_REACH, simulated, FAIR, LZ_CUTS | LZ_STAGING, LZ_VARIANTS | LZ_STAGING) \
  ROW(waypoint, N_("Fitting a variant that leads to a waypoint"), "`Prog`", \
      LZ_ANY_REACH, simulated, FAIR, LZ_WAYPOINTS | LZ_STAGING, LZ_VARIANTS | LZ_DOMAINS | LZ_STAGING | LZ_CUTS) \
  ROW(cuts, N_("Finding invariants, then a waypoint"), "`dC`, `Prog`, `dV`", \
      LZ_ANY_REACH, simulated, FAIR, LZ_CUTS | LZ_WAYPOINTS | LZ_VARIANTS, LZ_WAYPOINTS | LZ_VARIANTS) \
  ROW(weak, N_("Looking for an energy that never rises"), "`LaSalle`", \
      LZ_REACH, simulated, FAIR, LZ_STAGING, 0) \
  ROW(monotone, N_("Keeping the signs that make an energy fall"), "`DR`, `dC`; `SPc` or `LaSalle`", \
      LZ_ANY_REACH, beyond_flow, LONG, LZ_BRANCHES, LZ_CUTS) \
  ROW(quadrant, N_("Bounding populations by Volterra’s function"), "`cut`; `SPc`, `LaSalle` or `Descend`", \
      LZ_REACH | LZ_SETTLING | LZ_RECURRING, simulated, LONG, LZ_BRANCHES, LZ_PROOFS) \
  ROW(cuts, N_("Finding invariants, then a set to settle in"), "`dC`", \
      LZ_SETTLING, beyond_flow, HIGH, LZ_BRANCHES, LZ_PROOFS & ~LZ_BRANCHES) \
  ROW(cascade, N_("Settling one part after another"), "`Chain`, `cut`", \
      LZ_REACH | LZ_SETTLING, beyond_flow, LONG, LZ_BRANCHES, LZ_PROOFS & ~LZ_BRANCHES) \
  ROW(ring, N_("Bringing solutions into a compact trap"), "`Chain`, `SPc`, `cut`", \
      LZ_REACH | LZ_SETTLING | LZ_RECURRING, simulated, LONG, LZ_BRANCHES, LZ_PROOFS & ~LZ_BRANCHES) \
  ROW(linear, N_("Solving Lyapunov’s equation"), "`M`, `dV`", \
      LZ_REACH, simulated, HIGH, LZ_WAYPOINTS | LZ_VARIANTS | LZ_STAGING, 0) \
  ROW(edge, N_("Enclosing solutions that touch the edge of the domain"), "`COR`, `DR`, `cR` or `SAR`; `Flow`", \
      LZ_REACH_WITHIN, can_be_followed, HIGH, LZ_DOMAINS | LZ_FLOWS, LZ_FLOWS | LZ_WAYPOINTS) \
  ROW(flow, N_("Enclosing the solutions step by step"), "`Flow`", \
      LZ_POLYNOMIAL_REACH, can_be_followed, HIGH, LZ_FLOWS, 0) \
  ROW(flow, N_("Enclosing solutions for a goal too small to simulate"), "`Flow`", \
      LZ_POLYNOMIAL_REACH | LZ_FUNCTION_REACH, may_have_missed, FAIR, LZ_FLOWS, 0) \
  ROW(waypoint, N_("Enclosing the solutions up to a waypoint"), "`Prog`, `Flow`", \
      LZ_ANY_REACH, can_be_followed, FAIR, LZ_WAYPOINTS | LZ_FLOWS, LZ_FLOWS | LZ_DOMAINS) \
  ROW(crossing, N_("Enclosing the solutions across a thin goal"), "`Chain`, `DR`, `Prog`, `Flow`", \
      LZ_ANY_REACH, can_be_followed, FAIR, LZ_WAYPOINTS | LZ_FLOWS, LZ_FLOWS) \
  ROW(cells, N_("Covering the starts with cells"), "`Cells`", \
      LZ_ANY_REACH, can_be_followed, HIGH, LZ_FLOWS, 0) \
  ROW(scalar, N_("Following the sign of one equation"), "`cases`, `SPc`", \
      LZ_POLYNOMIAL_REACH, beyond_flow, HIGH, LZ_STAGING, 0) \
  ROW(ellipsoid, N_("Solving Lyapunov’s equation"), "`M`, `Barr`", \
      LZ_STAY, can_be_followed, HIGH, LZ_FENCES, 0) \
  ROW(clock, N_("Solving equations against the clock"), "`dC`", \
      LZ_STAY, always, FAIR, LZ_CUTS, 0) \
  ROW(cuts, N_("Finding invariants"), "`dC`", \
      LZ_STAY, simulated, FAIR, LZ_CUTS, 0) \
  ROW(apart, N_("Taking independent parts one by one"), "`boxAnd`, `Apart`", \
      LZ_STAY, none_fail, LONG, LZ_BRANCHES, LZ_PROOFS) \
  ROW(exit, N_("Following the solutions out of the domain"), "`Chain`", \
      LZ_STAY, all_leave, HIGH, LZ_FENCES, LZ_PROOFS) \
  ROW(blow_up, N_("Showing that the solutions blow up"), "`Blowup`, `Chain`", \
      LZ_STAY, all_blow_up, HIGH, LZ_FENCES, LZ_PROOFS) \
  ROW(trap, N_("Following the solutions into a trap"), "`Chain`", \
      LZ_STAY, can_be_followed, FAIR, LZ_FENCES, LZ_PROOFS) \
  ROW(barrier, N_("Fitting a barrier"), "`dC`, up to degree 8; `Barr` or `sAI`", \
      LZ_STAY, none_fail, HIGH, LZ_FENCES, 0) \
  ROW(cells, N_("Covering the starts with cells"), "`Cells`", \
      LZ_STAY, can_be_followed, HIGH, LZ_FENCES | LZ_FLOWS, 0) \
  ROW(nested, N_("Reaching the inner modality"), "`M`", \
      LZ_NESTED, always, HIGH, LZ_BRANCHES, LZ_PROOFS) \
  ROW(witness, N_("Trying witnesses"), "`witness`", \
      LZ_SOME, always, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(split, N_("Taking the claim apart"), "`split`", \
      LZ_MIXED, always, HIGH, LZ_LOGIC, LZ_PROOFS) \
  ROW(option, N_("Aiming at one part of the goal"), "`M`", \
      LZ_ANY_REACH, simulated, FAIR, LZ_BRANCHES, LZ_PROOFS) \
  ROW(disjunction, N_("Taking the assumed cases one by one"), "`split`", \
      LZ_ANY_MODALITY | LZ_SOME, simulated, HIGH, LZ_BRANCHES, LZ_PROOFS) \
  ROW(cases, N_("Splitting the starts into cases"), "`cases`", \
      LZ_ANY_MODALITY | LZ_SOME, simulated, FAIR, LZ_BRANCHES, LZ_PROOFS) \
  ROW(first_stop, N_("Reaching a point of rest first"), "`Chain`", \
      LZ_ANY_REACH, simulated, FAIR, LZ_BRANCHES, LZ_PROOFS) \
  ROW(afar, N_("Bringing far solutions near, and enclosing them"), "`Chain`, `Flow`", \
      LZ_REACH, simulated, HIGH, LZ_BRANCHES, LZ_PROOFS) \
  ROW(resting_start, N_("Looking for an equilibrium among the starts"), "`refute`", \
      LZ_ANY_REACH, always, GLANCE, LZ_REFUTATIONS, LZ_PROOFS) \
  ROW(rare_start, N_("Looking for a failure among many starts"), "`refute`", \
      LZ_ANY_MODAL, always, LATE, LZ_REFUTATIONS, LZ_PROOFS)
/* clang-format on */

#define LZ_DECLARE_METHOD(name, ...) LzMethod lz_by_##name;
LZ_ROWS(LZ_DECLARE_METHOD)

/* Row `i`, or NULL past the last. */
const LzRow *lz_row_at(size_t i);
const LzCostClass *lz_row_cost(const LzRow *row);

unsigned lz_goal_shapes(const LzSequent *goal);

/* Whether `row` is for a goal with these shapes, and is allowed. */
bool lz_row_fits(const LzRow *row, unsigned shapes, unsigned kinds, unsigned depth);
/* Whether the survey of `goal` passes its test. */
bool lz_row_is_promising(const LzRow *row, const LzSearch *s, const LzSequent *goal);
const LzProof *lz_row_run(const LzRow *row, const LzSearch *s, const LzProof *leaf);

/* The table, in Markdown. */
const char *lz_rows_reference(void);
