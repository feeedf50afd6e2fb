#include "engine/kernel/condition.h"

#include "engine/kernel/certificate.h"
#include "engine/logic/normal.h"
#include "numeric/enclose/step.h"

enum { MAX_COMPARISONS = 200, NANOSECONDS_PER_OPERATION = 60 };

struct LzCondition {
  const LzFormula *normal;
  const LzCondition *left, *right;
  LzSeries *series;
  LzJets *jets; /* or else these, whose first output is the atom's polynomial */
  /* Or else, unless `sign` is 0, the atom is a positive multiple of sign·(x − c), where x is
   * variable `v` and c is in `root`. */
  int sign;
  size_t v;
  LzRange root;
};

typedef struct {
  const LzVars *vars;
  LzCare care;
  size_t room; /* how many more comparisons may get a workspace */
  double cost;
} Maker;

/* The first variable's rate is the difference of the two sides. */
static LzJets *jets_of(const LzFormula *atom, const LzVars *vars) {
  const LzTerm *lhs = atom->written.lhs, *rhs = atom->written.rhs;
  const bool is_turned = !lz_poly_equal(lz_poly_sub(lhs->poly, rhs->poly), atom->poly);
  const LzTerm *term = lz_term_new(LZ_TERM_SUB, is_turned ? rhs : lhs, is_turned ? lhs : rhs);
  if (term->flaw || vars->n == 0 || vars->n > LZ_MAX_ENCLOSED_VARIABLES)
    return NULL;
  return lz_jets_new(lz_ode_graph(lz_ode_new(lz_pairs_of(lz_pair_new(vars->at[0], term))), vars),
                     0);
}

static const LzCondition *make(Maker *m, const LzFormula *normal) {
  LzCondition *c = LZ_NEW(LzCondition);
  c->normal = normal;
  m->cost += 5;
  if (!normal->flaw && (normal->kind == LZ_AND || normal->kind == LZ_OR)) {
    c->left = make(m, normal->left);
    c->right = make(m, normal->right);
  }
  if (normal->flaw || normal->kind != LZ_ATOM || !lz_vars_within(normal->poly->vars, m->vars))
    return c;
  const int sign = lz_poly_sign(normal->poly);
  const LzBindings *bounds = lz_facts_bounds(lz_formulas_of(normal), sign);
  const int v = bounds->n == 1 ? lz_vars_index(m->vars, bounds->at[0]->name) : -1;
  if (v >= 0) {
    const LzPoly *root = bounds->at[0]->value;
    *c = (LzCondition){normal, .sign = sign, .v = (size_t)v, .root = lz_range_between(root, root)};
  } else if (m->room > 0 && m->care == LZ_ROUGHLY) {
    c->jets = jets_of(normal, m->vars);
    m->cost += c->jets ? 20 * (double)c->jets->n_nodes : 0;
    m->room -= MIN(m->room, c->jets ? 1 + c->jets->n_nodes / 1000 : MAX_COMPARISONS);
  } else if (m->room > 0) {
    c->series = lz_series_new(lz_graph_of(m->vars, lz_polys_of(normal->poly)));
    m->cost += c->series ? NANOSECONDS_PER_OPERATION * (double)lz_series_cost(c->series) : 0;
    m->room -= MIN(m->room, c->series ? 1 + lz_series_cost(c->series) / 5000 : MAX_COMPARISONS);
  }
  return c;
}

const LzCondition *lz_condition_with(const LzFormula *formula, const LzVars *vars, LzCare care,
                                     double *cost) {
  Maker maker = {vars, care, MAX_COMPARISONS};
  const LzCondition *condition = make(&maker, lz_formula_normal(formula));
  *cost += maker.cost;
  return condition;
}

static LzRange rough_range(LzJets *jets, const LzRange *box) {
  LzBall balls[LZ_MAX_ENCLOSED_VARIABLES];
  for (size_t v = 0; v < jets->n; v++)
    balls[v] = lz_ball_of(box[v]);
  const bool is_regular = lz_jets_start(jets, balls) != LZ_IRREGULAR;
  const LzBall value = *lz_jets_row(jets, jets->outputs[0]);
  return is_regular && lz_ball_is_finite(value) ? lz_ball_range(value)
                                                : (LzRange){-INFINITY, INFINITY};
}

/* Its ends have the signs of those of the atom's range: a difference of doubles keeps its sign. */
static LzRange signs_of(const LzCondition *c, const LzRange *box) {
  if (c->series)
    return lz_series_range(c->series, box);
  if (c->jets)
    return rough_range(c->jets, box);
  const LzRange r = {box[c->v].low - c->root.high, box[c->v].high - c->root.low};
  return c->sign > 0 ? r : (LzRange){-r.high, -r.low};
}

LzExtent lz_condition_extent(const LzCondition *c, const LzRange *box) {
  if (c->left) {
    const LzExtent first = lz_condition_extent(c->left, box);
    const LzExtent decisive = c->normal->kind == LZ_AND ? LZ_NOWHERE : LZ_THROUGHOUT;
    const LzExtent second = first == decisive ? first : lz_condition_extent(c->right, box);
    return first == second || second == decisive ? second : LZ_PERHAPS;
  }
  if (!c->series && !c->jets && c->sign == 0)
    return c->normal->kind == LZ_TRUE    ? LZ_THROUGHOUT
           : c->normal->kind == LZ_FALSE ? LZ_NOWHERE
                                         : LZ_PERHAPS;
  const LzRange r = signs_of(c, box);
  switch (c->normal->relation) {
  case LZ_GT: return r.low > 0 ? LZ_THROUGHOUT : r.high <= 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_GE: return r.low >= 0 ? LZ_THROUGHOUT : r.high < 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_EQ:
    return r.low == 0 && r.high == 0 ? LZ_THROUGHOUT
           : r.low > 0 || r.high < 0 ? LZ_NOWHERE
                                     : LZ_PERHAPS;
  default: return LZ_PERHAPS;
  }
}
