#include "engine/arith/lemmas.h"

#include "engine/arith/finders.h"
#include "engine/kernel/laws.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_LEMMAS = 40, WORK_PER_LEMMA = 150000 };

typedef struct {
  const LzLemmas *all;
  const LzVars *applications;
  const LzBindings *lows, *highs;
  const LzFormulas *facts;
} List;

static void add(List *list, const LzFormula *fact, const char *law, const LzPoly *a,
                const LzPoly *b) {
  lz_meter.work += WORK_PER_LEMMA;
  LZ_EACH (known, list->all)
    if (lz_formula_equal(known->fact, fact))
      return;
  if (fact->flaw || list->all->n == MAX_LEMMAS)
    return;
  LzLemma *lemma = LZ_NEW(LzLemma);
  *lemma = (LzLemma){LZ_HOLD(lemma, fact), law, LZ_HOLD(lemma, a), LZ_HOLD(lemma, b)};
  list->all = lz_lemmas_add(list->all, lemma);
}

static void add_law(List *list, const char *law, const LzPoly *a, const LzPoly *b) {
  const LzFormula *instance = lz_law_instance(law, a, b);
  if (instance)
    add(list, lz_formula_normal(instance), law, a, b);
}

/* A simple number at or a little beyond `end`, on this side of it. */
static const LzPoly *beyond(double end, int side, bool is_tight) {
  const double room = fabs(end) * (is_tight ? 1e-9 : 2e-3);
  return end * 8 == round(end * 8) ? lz_poly_near(end, 0)
                                   : lz_poly_near(end + side * 2 * room, room);
}

static void add_range(List *list, LzName symbol) {
  const LzPoly *g = lz_poly_var(symbol);
  const LzRange range = lz_poly_range(g, list->lows, list->highs);
  if (fabs(range.low) < 1e30 && (range.low == 0 || fabs(range.low) > 1e-30))
    add(list, lz_compare_polys(g, LZ_GE, beyond(range.low, -1, g->vars->n == 0)), NULL, NULL, NULL);
  if (fabs(range.high) < 1e30 && (range.high == 0 || fabs(range.high) > 1e-30))
    add(list, lz_compare_polys(g, LZ_LE, beyond(range.high, 1, g->vars->n == 0)), NULL, NULL, NULL);
}

static bool occurs(const List *list, LzFunction function, const LzPoly *argument) {
  const LzPoly *value = lz_poly_apply(function, 0, argument);
  return !value->flaw && lz_vars_within(value->symbols, list->applications);
}

static void add_definition(List *list, const LzApplication *g) {
  static const char *const laws[] = {[LZ_INVERSE] = "inverse", [LZ_ROOT] = "root", [LZ_ABS] = "abs",
                                     [LZ_EXP] = "exp",         [LZ_TANH] = "tanh", [LZ_PI] = NULL};
  if (laws[g->function])
    add_law(list, laws[g->function], g->argument, g->degree ? lz_poly_int(g->degree) : NULL);
  if (g->function == LZ_SIN && occurs(list, LZ_COS, g->argument))
    add_law(list, "circle", g->argument, NULL);
  if (g->function == LZ_LN && occurs(list, LZ_EXP, lz_poly_apply(LZ_LN, 0, g->argument)))
    add_law(list, "ln", g->argument, NULL);
  if (g->function == LZ_ASIN && occurs(list, LZ_SIN, lz_poly_apply(LZ_ASIN, 0, g->argument)))
    add_law(list, "asin-angle", g->argument, NULL);
  if (g->function == LZ_ATAN && occurs(list, LZ_SIN, lz_poly_apply(LZ_ATAN, 0, g->argument)))
    add_law(list, "atan-angle", g->argument, NULL);
  if (g->function == LZ_ATAN || g->function == LZ_ASIN)
    add_law(list, g->function == LZ_ATAN ? "atan" : "asin", g->argument, NULL);
}

/* An odd function's law is about positive arguments, so it is needed for each side that the
 * argument may be on. */
static void add_odd(List *list, const char *law, const LzPoly *a) {
  const LzRange range = lz_poly_range(a, list->lows, list->highs);
  if (range.high > 0)
    add_law(list, law, a, NULL);
  if (range.low < 0)
    add_law(list, law, lz_poly_neg(a), NULL);
}

/* The tangent at the end of the argument's range that is nearest to `centre`, if that is outside.
 */
static void add_far_tangent(List *list, const char *law, const LzPoly *a, double centre) {
  const LzRange range = lz_poly_range(a, list->lows, list->highs);
  const double end = range.low > centre ? range.low : range.high;
  if ((range.low > centre || range.high < centre) && fabs(end) < 600 && fabs(end) > 1e-9)
    add_law(list, law, a, lz_poly_near(end, 1e-9 * fabs(end)));
}

/* A multiple of π/2, other than 0, that a fact compares `a` with or that it is close to; or NULL.
 */
static const LzPoly *quarter_turn(const List *list, const LzPoly *a, LzRange range) {
  double turns = range.high - range.low < 1 ? round(lz_range_middle(range) / G_PI_2) : 0;
  turns = range.low <= turns * G_PI_2 && turns * G_PI_2 <= range.high ? turns : 0;
  const LzName pi = lz_poly_pi()->symbols->at[0];
  LZ_EACH (fact, list->facts) {
    const LzPoly *p = fact->poly;
    if (!p || turns != 0 || a->vars->n == 0 || !lz_vars_has(p->symbols, pi))
      continue;
    const LzPoly *gap =
        lz_poly_sub(a, lz_poly_mul(p, lz_poly_div(lz_poly_derive(a, a->vars->at[0]),
                                                  lz_poly_derive(p, a->vars->at[0]))));
    const double own = gap->flaw || gap->vars->n > 0 ? 0 : lz_poly_to_double(gap) / G_PI_2;
    turns = fabs(own - round(own)) < 1e-9 ? round(own) : 0;
  }
  return turns != 0 ? lz_poly_mul(lz_poly_pi(), lz_poly_near(turns / 2, 0)) : NULL;
}

/* There a sine or cosine behaves as one of them does at 0. */
static void add_turned(List *list, const LzApplication *g, LzRange range) {
  const LzPoly *turn = quarter_turn(list, g->argument, range);
  if (!turn)
    return;
  const LzPoly *rest = lz_poly_sub(g->argument, turn);
  add_law(list, "angle-sum", rest, turn);
  if (!lz_poly_is_zero(lz_poly_apply(g->function, 0, turn))) {
    add_law(list, "cos-series", rest, NULL);
    return;
  }
  add_odd(list, "sin-series", rest);
  add_odd(list, "sin-sign", rest);
}

static void add_shape(List *list, const LzApplication *g) {
  const LzPoly *a = g->argument;
  const LzRange range = lz_poly_range(a, list->lows, list->highs);
  const bool is_near = range.low < 1 && range.high > -1;
  const bool is_far = range.low < -2 || range.high > 2;
  switch (g->function) {
  case LZ_EXP:
    add_law(list, "exp-tangent", a, NULL);
    add_law(list, "exp-rises", lz_poly_int(0), a);
    add_law(list, "exp-series", a, NULL);
    add_far_tangent(list, "exp-tangent", a, 0);
    break;
  case LZ_LN:
    add_law(list, "ln-rises", a, lz_poly_int(1));
    add_law(list, "ln-tangent", a, lz_poly_int(1));
    add_law(list, "ln-tangent", lz_poly_int(1), a);
    add_far_tangent(list, "ln-tangent", a, 1);
    LZ_EACH (symbol, list->applications)
      if (lz_application(symbol)->function == LZ_EXP) {
        add_law(list, "ln-rises", a, lz_poly_var(symbol));
        add_law(list, "ln-rises", lz_poly_var(symbol), a);
      }
    /* The tangent at 1 cannot show that a − ln a grows. */
    if (range.low <= 1 && isinf(range.high))
      add_law(list, "ln-tangent", a, lz_poly_int(4));
    break;
  case LZ_SIN:
    if (is_near)
      add_odd(list, "sin-series", a);
    if (is_far)
      add_odd(list, "sin-sign", a);
    add_turned(list, g, range);
    break;
  case LZ_COS:
    add_law(list, is_near ? "cos-series" : "circle", a, NULL);
    if (range.low < -1.5 || range.high > 1.5)
      add_law(list, "cos-sign", a, NULL);
    add_turned(list, g, range);
    break;
  case LZ_TANH: add_odd(list, "tanh-series", a); break;
  case LZ_ATAN: add_odd(list, "atan-series", a); break;
  case LZ_ASIN: add_law(list, "asin-angle", a, NULL); break;
  default: break;
  }
}

/* How two applications compare, and whether a third is of their sum or product. */
static void add_relation(List *list, const LzApplication *g, const LzApplication *h,
                         bool is_first) {
  static const char *const order[] = {[LZ_EXP] = "exp-rises",   [LZ_LN] = "ln-rises",
                                      [LZ_SIN] = "sin-rises",   [LZ_COS] = "cos-falls",
                                      [LZ_TANH] = "tanh-rises", [LZ_ATAN] = "atan-rises",
                                      [LZ_ASIN] = "asin-rises", [LZ_PI] = NULL};
  const LzPoly *a = g->argument, *b = h->argument, *sum = lz_poly_add(a, b);
  const bool is_angle = g->function == LZ_SIN || g->function == LZ_COS;
  if (g->function != h->function || !order[g->function])
    return;
  if (g != h)
    add_law(list, order[g->function], a, b);
  if (g != h && (g->function == LZ_TANH || g->function == LZ_ATAN))
    add_law(list, g->function == LZ_TANH ? "tanh-gap" : "atan-gap", a, b);
  if (!is_first)
    return;
  if (g != h && is_angle)
    add_law(list, "angle-gap", a, b);
  if (is_angle && (occurs(list, LZ_SIN, sum) || occurs(list, LZ_COS, sum)))
    add_law(list, "angle-sum", a, b);
  if (g->function == LZ_EXP && occurs(list, LZ_EXP, sum))
    add_law(list, "exp-sum", a, b);
  if (g->function == LZ_LN && occurs(list, LZ_LN, lz_poly_mul(a, b)))
    add_law(list, "ln-product", a, b);
}

const LzLemmas *lz_lemmas_for(const LzFormulas *facts, LzLemmaLevel level) {
  LZ_POOL;
  List list = {lz_lemmas_empty(), lz_vars_empty(), lz_facts_bounds(facts, 1),
               lz_facts_bounds(facts, -1), facts};
  LZ_EACH (fact, facts)
    if (!fact->has_quantifier && !fact->has_modality)
      list.applications = lz_vars_union(list.applications, lz_formula_applications(fact));
  const LzVars *all = list.applications;
  LZ_EACH (symbol, all)
    add_definition(&list, lz_application(symbol));
  for (size_t i = 0; i < all->n && level == LZ_LEMMAS_ANALYTIC; i++) {
    for (size_t k = 0; k < all->n; k++)
      add_relation(&list, lz_application(all->at[i]), lz_application(all->at[k]), i <= k);
    if (lz_application(all->at[i])->vars->n > 0)
      add_shape(&list, lz_application(all->at[i]));
  }
  /* A law may have brought in π, or another constant. */
  LZ_EACH (lemma, list.all)
    LZ_EACH (symbol, lz_formula_applications(lemma->fact))
      all = lz_application(symbol)->vars->n == 0 ? lz_vars_add(all, symbol) : all;
  LZ_EACH (symbol, all)
    if (lz_application(symbol)->function != LZ_ABS)
      add_range(&list, symbol);
  return LZ_KEEP(list.all);
}

const LzCertificate *lz_lemma_use(const LzLemma *lemma, const LzCertificate *rest) {
  if (lemma->law)
    return lz_certificate_new(
        &(const LzCertificate){LZ_BY_LAW, .poly = lemma->a, .children = lz_certificates_of(rest),
                               .law = lz_name(lemma->law), .second = lemma->b});
  const LzFormulas *opposite = lz_formulas_of(lz_atom(lemma->fact->poly, LZ_LT));
  const LzProduct *absurd = lz_product_new(lz_poly_int(1), lz_poly_int(1), opposite);
  return lz_certificate_split(lemma->fact->poly, rest, lz_certificate_sum(lz_products_of(absurd)));
}

bool lz_constant_sign(const LzPoly *constant, int *sign) {
  *sign = lz_poly_sign(constant);
  if (constant->flaw || constant->vars->n > 0 || lz_poly_is_number(constant))
    return lz_poly_is_number(constant);
  const LzRange range = lz_poly_range(constant, lz_bindings_empty(), lz_bindings_empty());
  *sign = range.low > 0 ? 1 : -1;
  return range.low > 0 || range.high < 0;
}
