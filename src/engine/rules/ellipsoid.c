/* That a set within an ellipsoid or a box is bounded, even where the coefficients are symbols.
 *
 * If q = −a·x² + b·x + c ≥ 0 and a > 0, then (2ax − b)² ≤ q′ for q′ = b² + 4ac, which has one
 * variable fewer. Once those are bounded, so are q′ and b, and with them 4a²x² ≤ 2q′ + 2b². A power
 * of x may stand in its place. */
#include "engine/logic/normal.h"
#include "engine/rules/automatic.h"
#include "engine/rules/tactics.h"

enum { MAX_VARIABLES = 6, MAX_TERMS = 400 };

typedef struct {
  LzName x;
  const LzPoly *u; /* the power of x that stands for it in q */
  const LzPoly *q, *a, *b, *next;
  const LzPoly *ceiling, *inverse; /* of 2q′ + 2b², and of a² */
} Square;

static const LzPoly *times(long k, const LzPoly *p) {
  return lz_poly_mul(lz_poly_int(k), p);
}

/* Completes the square for each of `vars` in turn. */
static bool complete(const LzPoly *q, const LzVars *vars, Square *squares) {
  for (size_t i = 0; i < vars->n; i++) {
    const LzName x = vars->at[i];
    const unsigned half = MAX(lz_poly_degree_in(q, x) / 2, 1);
    const LzPoly *u = lz_poly_pow(lz_poly_var(x), half),
                 *a = lz_poly_neg(lz_poly_coefficient(q, x, 2 * half)),
                 *b = lz_poly_coefficient(q, x, half), *c = lz_poly_coefficient(q, x, 0);
    if (!lz_poly_equal(q, lz_poly_add(lz_poly_mul(u, lz_poly_sub(b, lz_poly_mul(a, u))), c)) ||
        lz_poly_is_zero(a) || lz_vars_common(a->vars, vars) || lz_poly_length(q) > MAX_TERMS)
      return false;
    squares[i] =
        (Square){x, u, q, a, b, lz_poly_add(lz_poly_pow(b, 2), times(4, lz_poly_mul(a, c)))};
    q = squares[i].next;
  }
  return !q->flaw;
}

static LzGoal *assume_positive(LzGoal *g, const LzFormulas *constants, const LzPoly *p) {
  const LzSplit cut = lz_cut(g, lz_atom(p, LZ_GT));
  LzGoal *show = lz_keep(cut.show, constants);
  if (!lz_failed(show) && !lz_close(show, lz_ask(show, show->sequent, LZ_EFFORT_QUICK)->theorem))
    lz_fail(show, lz_claim(show), _("a routine premise could not be shown"));
  return cut.use;
}

/* A constant above `p` wherever ‖vars‖² ≤ `radius`. */
static const LzPoly *ceiling_of(LzGoal **g, const LzVars *vars, const LzPoly *radius,
                                const LzPoly *p) {
  if (!lz_vars_common(p->vars, vars))
    return p;
  const LzFormula *ball = lz_compare_polys(lz_poly_norm(vars), LZ_LE, radius);
  const LzName name = lz_fresh(*g, lz_vars_union(vars, p->vars), "c");
  *g = LZ_DO(*g, LZ_LEMMA_BOUND, ball, .vars = vars, .bound = lz_term_poly(radius),
             .term = lz_term_poly(p), .name = name);
  const LzSplit left = LZ_SPLIT(*g, LZ_LEFT, lz_newest(*g));
  lz_obviously(lz_introduce(lz_keep(left.show, lz_formulas_empty())));
  *g = LZ_DO(left.use, LZ_EXISTS_LEFT, lz_newest(left.use), .name = name);
  return lz_poly_var(name);
}

/* Assumes x² ≤ ceiling·inverse/4, given that the later variables are bounded. */
static LzGoal *bound_variable(LzGoal *g, const Square *s) {
  const LzPoly *x = s->u, *square = lz_poly_pow(x, 2), *weight = lz_poly_pow(s->a, 2),
               *room = lz_poly_sub(s->ceiling, times(4, lz_poly_mul(weight, square))),
               *excess = lz_poly_sub(lz_poly_mul(s->inverse, weight), lz_poly_int(1));
  g = lz_have_square(g, lz_poly_sub(lz_poly_mul(s->a, x), s->b));
  g = lz_have_product(lz_have(g, lz_atom(room, LZ_GE)), s->inverse, room);
  g = lz_have_product(lz_have_square(g, x), excess, square);
  return lz_poly_degree(x) == 1
             ? g
             : lz_deduce(g,
                         lz_compare_polys(lz_poly_pow(lz_poly_var(s->x), 2), LZ_LE,
                                          lz_poly_add(square, lz_poly_int(1))),
                         NULL, 0);
}

static void derive(LzGoal *g, const LzVars *vars, Square *squares) {
  const LzFormulas *constants = lz_sequent_constants(g->sequent, vars);
  const LzPoly *radius = lz_poly_int(0);
  const LzVars *later = lz_vars_empty();
  g = lz_keep(g, constants);
  for (size_t i = vars->n; i-- > 0;) {
    Square *s = &squares[i];
    const LzPoly *weight = lz_poly_pow(s->a, 2);
    g = assume_positive(assume_positive(g, constants, s->a), lz_formulas_of(lz_atom(s->a, LZ_GT)),
                        weight);
    s->inverse = lz_let_inverse(&g, weight);
    s->ceiling =
        ceiling_of(&g, later, radius, times(2, lz_poly_add(s->next, lz_poly_pow(s->b, 2))));
    radius = lz_poly_add(radius, lz_poly_div(lz_poly_mul(s->ceiling, s->inverse), lz_poly_int(4)));
    radius = lz_poly_add(radius, lz_poly_int(lz_poly_degree(s->u) > 1));
    later = lz_vars_add(later, s->x);
  }
  g = lz_introduce(LZ_DO(g, LZ_EXISTS_RIGHT, .term = lz_term_poly(radius)));
  for (size_t i = 0; i < vars->n; i++) {
    const Square *s = &squares[i];
    g = lz_have_square(lz_have_product(g, s->a, s->q),
                       lz_poly_sub(times(2, lz_poly_mul(s->a, s->u)), s->b));
  }
  for (size_t i = vars->n; i-- > 0;)
    g = bound_variable(g, &squares[i]);
  lz_obviously(g);
}

/* The constant that a conjunct of `set` keeps `x` above, for `side` 1, or below; or NULL. */
static const LzPoly *end_of(const LzFormula *set, const LzVars *vars, LzName x, int side) {
  LZ_EACH (part, lz_formula_operands(set, LZ_AND)) {
    const LzPoly *slope = part->kind == LZ_ATOM && part->relation != LZ_EQ
                              ? lz_poly_derive(part->poly, x)
                              : NULL,
                 *end = slope && lz_poly_is_number(slope) && lz_poly_sign(slope) == side
                            ? lz_poly_sub(lz_poly_var(x), lz_poly_div(part->poly, slope))
                            : NULL;
    if (end && !lz_vars_common(end->vars, vars))
      return end;
  }
  return NULL;
}

/* From l ≤ x ≤ h follows x² ≤ l² + h², since 2(x − l)(h − x) + (x − l − h)² is the difference. */
static const LzTheorem *prove_brick(const LzProver *prover, const LzSequent *goal,
                                    const LzFormula *set, const LzVars *vars) {
  const LzPolys *lows = lz_polys_empty(), *highs = lows;
  const LzPoly *radius = lz_poly_int(0);
  LZ_EACH (x, vars) {
    const LzPoly *low = end_of(set, vars, x, 1), *high = end_of(set, vars, x, -1);
    if (!low || !high)
      return NULL;
    lows = lz_polys_add(lows, low);
    highs = lz_polys_add(highs, high);
    radius = lz_poly_add(radius, lz_poly_add(lz_poly_pow(low, 2), lz_poly_pow(high, 2)));
  }
  if (lz_poly_is_number(radius))
    return NULL;
  LzGoal *root = lz_goal_new(prover, goal),
         *g = lz_introduce(LZ_DO(lz_keep(root, lz_formulas_empty()), LZ_EXISTS_RIGHT,
                                 .term = lz_term_poly(radius)));
  for (size_t i = 0; i < vars->n; i++) {
    const LzPoly *x = lz_poly_var(vars->at[i]), *above = lz_poly_sub(x, lows->at[i]);
    g = lz_have_square(lz_have_product(g, above, lz_poly_sub(highs->at[i], x)),
                       lz_poly_sub(above, highs->at[i]));
  }
  lz_obviously(g);
  return lz_goal_theorem(root, lz_theorems_empty(), NULL);
}

const LzTheorem *lz_prove_ellipsoid(const LzProver *prover, const LzSequent *goal,
                                    bool has_symbols) {
  const LzFormula *f = goal->claim->kind == LZ_EXISTS ? goal->claim->body : goal->claim;
  const LzVars *vars = lz_vars_empty();
  for (; f->kind == LZ_FORALL; f = f->body)
    vars = lz_vars_add(vars, f->var);
  if (goal->claim->kind != LZ_EXISTS || f->kind != LZ_IMPLY || vars->n == 0 ||
      vars->n > MAX_VARIABLES ||
      !lz_formula_equal(f->right,
                        lz_compare_polys(lz_poly_norm(vars), LZ_LE, lz_poly_var(goal->claim->var))))
    return NULL;
  const LzTheorem *brick =
      has_symbols ? prove_brick(prover, goal, lz_formula_normal(f->left), vars) : NULL;
  if (brick)
    return brick;
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(f->left), LZ_AND))
    for (int sign = 1;
         part->kind == LZ_ATOM && !part->has_function && sign >= (part->relation == LZ_EQ ? -1 : 1);
         sign -= 2) {
      Square squares[MAX_VARIABLES];
      if (!complete(times(sign, part->poly), vars, squares))
        continue;
      bool is_symbolic = false, is_hopeless = false;
      for (size_t i = 0; i < vars->n; i++) {
        is_symbolic |=
            !lz_poly_is_number(squares[i].a) || !lz_vars_within(squares[i].b->vars, vars);
        is_hopeless |= lz_poly_is_number(squares[i].a) && lz_poly_sign(squares[i].a) < 0;
      }
      if (is_hopeless || is_symbolic != has_symbols)
        continue;
      LzGoal *root = lz_goal_new(prover, goal);
      derive(root, vars, squares);
      if (!lz_failed(root))
        return lz_goal_theorem(root, lz_theorems_empty(), NULL);
    }
  return NULL;
}
