/* Random rules with random arguments never close a false claim.
 *
 * The same search also runs on true claims and must close some, which shows that it is strong
 * enough for its failures to mean something. */
#include "engine/rules/ranks.h"
#include "engine/search/search.h"
#include "support/random.h"

typedef struct {
  GRand *random;
  LzProver prover;
  unsigned applied;
} Monkey;

static const char *some_name(const Monkey *m, const LzSequent *goal) {
  const LzVars *free = lz_sequent_free(goal);
  return free->n > 0 ? free->at[g_rand_int_range(m->random, 0, (int)free->n)] : "x";
}

/* Mostly from the goal itself, since arguments at random would fit no rule. */
static const char *some_poly(const Monkey *m, const LzSequent *goal) {
  const LzFormula *claim = goal->claim;
  const LzPolys *own = lz_formula_polys(claim->ode ? lz_and(claim->body, claim->domain) : claim);
  const char *x = some_name(m, goal);
  const char *p =
      own->n > 0 ? lz_print_poly(own->at[g_rand_int_range(m->random, 0, (int)own->n)], LZ_ASCII)
                 : x;
  return PICK(m->random, p, p, lz_text("-(%s)", p), x, lz_text("-%s", x), lz_text("%s^2", x),
              lz_text("1-%s^2", x), lz_text("old(%s)", x), "1", "1", "1/2", "0", "-1", "100");
}

static const char *some_formula(const Monkey *m, const LzSequent *goal) {
  const LzFormula *claim = goal->claim;
  const char *atoms[2];
  for (int i = 0; i < 2; i++) {
    const char *p = some_poly(m, goal), *relation = random_relation(m->random);
    atoms[i] = lz_text("%s %s %s", p, relation, PICK(m->random, "0", "0", "1", "2", "-1"));
  }
  const char *assumption =
      goal->assumptions->n > 0
          ? show(goal->assumptions->at[g_rand_int_range(m->random, 0, (int)goal->assumptions->n)])
          : "true";
  const char *post = show(claim->ode ? claim->body : claim),
             *domain = claim->ode ? show(claim->domain) : "true";
  return PICK(m->random, atoms[0], atoms[0], lz_text("%s & %s", atoms[0], atoms[1]),
              lz_text("%s | %s", atoms[0], atoms[1]), assumption, post, domain,
              lz_text("!(%s)", post), lz_text("!(%s) & %s", post, atoms[0]), "true", "false");
}

static const LzCommand *some_command(const Monkey *m, const LzSequent *goal) {
  size_t n = 0;
  while (lz_rule_at(n))
    n++;
  const LzRule *rule = NULL;
  while (!rule || lz_rule_obstacle(rule, goal))
    rule = lz_rule_at((size_t)g_rand_int_range(m->random, 0, (int)n));
  const LzCommand *command = lz_command_new(rule->name);
  for (const LzParameter *p = rule->parameters; p->name; p++) {
    if (!p->is_required && g_rand_int_range(m->random, 0, 3) > 0)
      continue;
    const char *x = PICK(m->random, some_name(m, goal), "w");
    const char *value = p->kind == LZ_TAKES_FORMULA  ? some_formula(m, goal)
                        : p->kind == LZ_TAKES_POLY   ? some_poly(m, goal)
                        : p->kind == LZ_TAKES_NUMBER ? PICK(m->random, "1", "2", "3")
                        : p->kind == LZ_TAKES_NAMES
                            ? x
                            : lz_text("%s'=%s*(%s)", x, x, PICK(m->random, x, some_poly(m, goal)));
    command = lz_command_with(command, p->name, value);
  }
  return command;
}

static const LzTheorem *attack(Monkey *m, const LzSequent *goal, int depth, int tries) {
  LZ_POOL;
  m->prover.deadline = lz_deadline_in(2, NULL);
  const LzOutcome outcome = lz_prove_routine(&m->prover, goal, LZ_EFFORT_QUICK);
  const LzTheorem *theorem = outcome.theorem;
  for (int i = 0; i < tries && !theorem && depth > 0 && goal->claim->has_modality; i++) {
    m->prover.deadline = lz_deadline_in(2, NULL);
    const LzGoal *root = lz_command_apply(some_command(m, goal), goal, NULL, &m->prover, NULL);
    const LzTheorems *proofs = root ? lz_theorems_empty() : NULL;
    m->applied += root != NULL;
    LZ_EACH (leaf, root ? lz_goal_leaves(root) : lz_goals_empty()) {
      const LzTheorem *proof = proofs ? attack(m, leaf->sequent, depth - 1, 2) : NULL;
      proofs = proof ? lz_theorems_add(proofs, proof) : NULL;
    }
    theorem = proofs ? lz_goal_theorem(root, proofs, NULL) : NULL;
  }
  return LZ_KEEP(theorem);
}

static bool closes(Monkey *m, const char *claim, int tries) {
  LZ_POOL;
  return attack(m, sequent(claim), 2, tries) != NULL;
}

static Monkey monkey_new(GRand *random) {
  return (Monkey){random, {lz_decisions_new(), lz_formulas_empty()}};
}

static const char *const false_claims[] = {
    "v<=2 ==> <{u'=u^2, v'=1}> v=2",
    "x>0 ==> <{x'=-x}> x<=0",
    "a>0 ==> [{a'=-1}] a>0",
    "x=0 ==> <{x'=1 & x<1}> x>=1",
    "x=0 ==> <{x'=1 & x<=1}> x>1",
    "u>1 ==> <{u'=1 & u<=1}> u>=0",
    "x>=0 ==> <{x'=1}> x<x",
    "x^2<=1 ==> <{x'=-x}> x=0",
    "t=0 ==> [{t'=1}] t<1",
    "u=1 ==> <{u'=u^2, t'=1}> t>tau",
    "a=1; x=0 ==> <{x'=a, a'=-a}> x>=2",
    "x^2<=0 ==> [{x'=1}] x^2<=0",
    "x!=0 ==> [{x'=1}] x!=0",
    "x<0 ==> [{x'=1}] x<0",
    "t=5 ==> <{x'=0}> t=6",
    "\\exists y [{x'=1}] x<y",
    "z=0; [{x'=1}] z=0 ==> [{x'=1, z'=1}] z=0",
    "x=0; y=1; [{x'=1, y'=y^2}] x<1 ==> [{x'=1}] x<1",
    "a>0; v>0 ==> <{v'=-a*v^2, a'=-1, t'=1}> t>tau",
    "[{x'=1}] x>0 ==> [{x'=-1}] x>0",
    "u=0; v=1 ==> <{u'=0, v'=1 & u^2+v^2<=1}> u^2+v^2<1",
    "x=0 ==> <{x'=1 & x^2!=2}> x>=2",
};

static void test_false_claim(const void *data) {
  const char *claim = *(const char *const *)data;
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(claim));
  Monkey m = monkey_new(random);
  const unsigned enough = (unsigned)MIN(20, rounds(20));
  /* Most random steps are refused, so a short run may need more. */
  for (int run = 0; run < 10 && (run == 0 || m.applied < enough); run++)
    g_assert_false(closes(&m, claim, rounds(60)));
  g_assert_cmpuint(m.applied, >=, enough);
}

/* A solution from 0 that rises steadily, and the values that it takes: all below `limit`. */
typedef struct {
  const char *equations;
  double limit;
} Motion;

static Motion some_motion(GRand *random) {
  const int a = g_rand_int_range(random, 1, 4), b = g_rand_int_range(random, 1, 4);
  switch (g_rand_int_range(random, 0, 5)) {
  case 0: return (Motion){lz_text("x'=%d", a), G_MAXDOUBLE};
  case 1: return (Motion){lz_text("x'=%d+%d*x^2", a, b), G_MAXDOUBLE}; /* a tangent */
  case 2: return (Motion){lz_text("x'=%d*(%d-x)", a, b), b};           /* b − b·e^(−at) */
  case 3: return (Motion){lz_text("x'=%d*y, y'=-y", b), b};            /* b − b·e^(−t) */
  default: return (Motion){lz_text("x'=%d, y'=y^2", b), b};            /* y blows up at time 1 */
  }
}

/* `relation` is one of ≥ > = ≤ < ≠. */
static bool compares(double x, const char *relation, int c) {
  const bool is_equal = x == c;
  return relation[0] == '!' ? !is_equal
         : is_equal         ? strchr(relation, '=') != NULL
                            : relation[0] == (x < c ? '<' : '>');
}

/* The bounds are whole numbers, so halves visit every case in order. */
static const char *some_claim(GRand *random, bool *is_true) {
  const Motion motion = some_motion(random);
  const char *goal = random_relation(random), *domain = random_relation(random);
  const int c = g_rand_int_range(random, 0, 4), d = g_rand_int_range(random, 0, 4);
  const bool is_box = g_rand_int_range(random, 0, 3) == 0, has_domain = g_rand_boolean(random);
  bool is_met = false;
  for (int half = 0;
       half < 10 && half / 2.0 < motion.limit && (!has_domain || compares(half / 2.0, domain, d));
       half++)
    is_met |= compares(half / 2.0, goal, c) != is_box;
  *is_true = is_met != is_box;
  return lz_text("x=0; y=1 ==> %s{%s%s}%s x%s%d", is_box ? "[" : "<", motion.equations,
                 has_domain ? lz_text(" & x%s%d", domain, d) : "", is_box ? "]" : ">", goal, c);
}

static void test_known_solutions(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  Monkey m = monkey_new(random);
  int counts[2] = {0, 0}, closed = 0;
  for (int i = 0; i < rounds(150); i++) {
    LZ_POOL;
    bool is_true = false;
    const char *claim = some_claim(random, &is_true);
    const bool is_closed = closes(&m, claim, 15);
    if (is_closed && !is_true)
      g_error("closed the false claim %s", claim);
    counts[is_true]++;
    closed += is_closed;
  }
  g_test_message("closed %d of %d true claims and none of %d false ones, in %u steps", closed,
                 counts[1], counts[0], m.applied);
  g_assert_cmpint(counts[0], >=, rounds(40));
  g_assert_cmpint(closed, >=, counts[1] / 2);
}

static void test_search_on_known_solutions(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int decided = 0;
  for (int i = 0; i < rounds(60); i++) {
    LZ_POOL;
    bool is_true = false;
    const char *claim = replaced(some_claim(random, &is_true), "; y=1 ==>", " & y=1 ->");
    LzProofContext context = context_for(entry(claim));
    context.deadline = lz_deadline_in(10, NULL);
    context.is_manual = true;
    const LzProof *root = replay(&context, "");
    const LzVerdictKind verdict =
        lz_verdict_new(&context, lz_search(&context, root, root)->root)->kind;
    if (verdict == (is_true ? LZ_REFUTED : LZ_PROVED))
      g_error("a wrong verdict on %s", claim);
    if (verdict == LZ_UNKNOWN)
      g_test_message("left open: %s", claim);
    decided += verdict != LZ_UNKNOWN;
  }
  g_assert_cmpint(decided, >=, rounds(60) / 2);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/soundness/false-claim", false_claims, test_false_claim);
  g_test_add_func("/soundness/known-solutions", test_known_solutions);
  g_test_add_func("/soundness/search-on-known-solutions", test_search_on_known_solutions);
  return g_test_run();
}
