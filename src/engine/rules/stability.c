/* Stable, by a Lyapunov function, and Unstable, by Chetaev's. Tan and Platzer derive such rules in
 * “Deductive Stability Proofs for Ordinary Differential Equations” (TACAS 2021). */
#include "engine/rules/stability.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/pursuit.h"

static bool is_inequality(const LzFormula *f) {
  return f->kind == LZ_ATOM && (f->relation == LZ_GT || f->relation == LZ_GE);
}

/* c, if `p` is a constant less ‖vars − c‖²; and that distance. */
static const LzBindings *centre_of(const LzPoly *p, const LzVars *vars, const LzPoly **distance) {
  const LzBindings *centre = lz_bindings_empty();
  *distance = lz_poly_int(0);
  LZ_EACH (x, vars) {
    const LzPoly *c = lz_poly_div(lz_poly_coefficient(p, x, 1), lz_poly_int(2));
    if (c->flaw || lz_vars_common(c->vars, vars))
      return NULL;
    centre = lz_bindings_add(centre, lz_binding_new(x, c));
    *distance = lz_poly_add(*distance, lz_poly_pow(lz_poly_sub(lz_poly_var(x), c), 2));
  }
  const LzPoly *rest = lz_poly_add(p, *distance);
  return rest->flaw || lz_vars_common(rest->vars, vars) ? NULL : centre;
}

const LzStability *lz_stability_given(const LzFormula *formula) {
  const LzFormula *f = formula;
  const LzVars *vars = lz_vars_empty();
  for (; f->kind == LZ_FORALL; f = f->body)
    vars = lz_vars_add(vars, f->var);
  if (f->kind != LZ_IMPLY || !is_inequality(f->left) || f->right->kind != LZ_BOX ||
      !is_inequality(f->right->body) || vars->n != f->right->ode->moved->n ||
      !lz_vars_within(vars, f->right->ode->moved))
    return NULL;
  LzStability *s = LZ_NEW(LzStability);
  *s = (LzStability){formula, f->left, f->right, vars};
  s->centre = centre_of(f->left->poly, vars, &s->distance);
  const LzPoly *reach = s->centre ? lz_poly_add(f->left->poly, s->distance) : NULL;
  if (!reach || reach->vars->n != 1)
    return NULL;
  s->delta = reach->vars->at[0];
  s->room = lz_poly_add(f->right->body->poly, s->distance);
  const LzPoly *delta = lz_poly_var(s->delta);
  return (lz_poly_equal(reach, delta) || lz_poly_equal(reach, lz_poly_pow(delta, 2))) &&
                 !lz_vars_has(f->right->free, s->delta) && !lz_vars_common(s->room->vars, vars)
             ? s
             : NULL;
}

const LzStability *lz_stability_claimed(const LzFormula *formula) {
  const LzFormula *body = formula->kind == LZ_EXISTS ? formula->body : NULL;
  const LzStability *s = body && body->kind == LZ_AND ? lz_stability_given(body->right) : NULL;
  return s && s->delta == formula->var &&
                 lz_formula_equal(body->left, lz_atom(lz_poly_var(s->delta), LZ_GT))
             ? s
             : NULL;
}

const LzStability *lz_stability_assumed(const LzSequent *goal) {
  LZ_EACH (assumption, goal->assumptions)
    if (lz_stability_given(assumption))
      return lz_stability_given(assumption);
  return NULL;
}

static const LzFormula *positive(const LzPoly *p) {
  return lz_atom(p, LZ_GT);
}

static const LzFormula *at_most(const LzPoly *a, const LzPoly *b) {
  return lz_compare_polys(a, LZ_LE, b);
}

static const LzFormula *below(const LzPoly *a, const LzPoly *b) {
  return lz_compare_polys(a, LZ_LT, b);
}

/* Assumes that a new constant is positive, and at most `a` and `b`, which obviously are positive.
 */
static const LzPoly *below_both(LzGoal **g, const char *stem, const LzPoly *a, const LzPoly *b) {
  const LzName name = lz_fresh(*g, lz_vars_union(a->vars, b->vars), stem);
  const LzPoly *least = lz_poly_var(name);
  const LzFormula *exists = lz_quantify(
      LZ_EXISTS, name, lz_and(positive(least), lz_and(at_most(least, a), at_most(least, b))));
  const LzSplit cut = lz_cut(*g, exists);
  const LzFormulas *known = lz_formulas_add(lz_formulas_of(positive(a)), positive(b));
  const LzSplit cases = lz_cases(
      lz_restate(cut.show, lz_sequent_new(known, exists)->assumptions, exists), at_most(a, b));
  lz_obviously(LZ_DO(cases.show, LZ_EXISTS_RIGHT, .term = lz_term_poly(a)));
  lz_obviously(LZ_DO(cases.use, LZ_EXISTS_RIGHT, .term = lz_term_poly(b)));
  *g = LZ_DO(cut.use, LZ_EXISTS_LEFT, exists, .name = name);
  return least;
}

/* ‖x‖² ≤ 2‖c‖² + 2‖x−c‖², for all x. Returns the bound that this gives where ‖x−c‖² ≤ `reach`. */
static const LzPoly *bound_near(LzGoal **g, const LzStability *s, const LzPoly *reach) {
  const LzPoly *two = lz_poly_int(2), *size = lz_poly_int(0);
  const LzProducts *squares = lz_products_empty();
  LZ_EACH (c, s->centre) {
    size = lz_poly_add(size, lz_poly_pow(c->value, 2));
    squares = lz_products_add(
        squares, lz_product_new(lz_poly_int(1),
                                lz_poly_sub(lz_poly_var(c->name), lz_poly_mul(two, c->value)),
                                lz_formulas_empty()));
  }
  const LzSplit cut =
      lz_cut(*g, lz_forall(s->vars, at_most(lz_poly_norm(s->vars),
                                            lz_poly_mul(two, lz_poly_add(size, s->distance)))));
  lz_by_squares(lz_introduce(lz_keep(cut.show, lz_formulas_empty())), squares);
  *g = cut.use;
  return lz_poly_mul(two, lz_poly_add(size, reach));
}

static const LzFormula *at_centre(const LzStability *s) {
  const LzFormula *all = lz_true();
  LZ_EACH (c, s->centre)
    all = lz_and(all, lz_compare_polys(lz_poly_var(c->name), LZ_EQ, c->value));
  return all;
}

static const LzFormula *continuous(const LzPoly *p, const LzVars *vars) {
  return lz_where(LZ_CONTINUOUS, lz_applications_of(lz_symbols_applications(p->symbols), vars),
                  lz_true());
}

/* Closes ‖x−c‖² > 0, where it is obvious that x is not c. */
static void off_centre(LzGoal *g, const LzStability *s) {
  g = LZ_DO(g, LZ_CONTRA);
  LZ_EACH (c, s->centre)
    g = lz_have_square(g, lz_poly_sub(lz_poly_var(c->name), c->value));
  LZ_EACH (c, s->centre) {
    const LzPoly *offset = lz_poly_sub(lz_poly_var(c->name), c->value);
    g = LZ_DEDUCE(g, lz_atom(offset, LZ_EQ), lz_atom(lz_poly_pow(offset, 2), LZ_LE));
  }
  lz_obviously(g);
}

/* Assumes that a new constant is positive, and that ‖x−c‖² is at least that where `near` and
 * `level` hold. The centre obviously is not on that level. */
static const LzPoly *distance_to_level(LzGoal **g, const LzStability *s, const LzFormula *near,
                                       const LzPoly *radius, const LzFormula *level) {
  const LzFormula *set = lz_and(near, lz_closed_by_guard(level, s->vars));
  const LzSplit cut = lz_cut(*g, lz_on_set(s->vars, set, positive(s->distance)));
  off_centre(lz_introduce(lz_keep(cut.show, lz_sequent_constants(cut.show->sequent, s->vars))), s);
  *g = cut.use;
  return lz_minimum_on(g, s->vars, set, radius, s->distance);
}

/* The quotient of `p` by x − c, without the remainder. */
static const LzPoly *beyond_centre(const LzPoly *p, const LzBinding *c) {
  const LzPoly *x = lz_poly_var(c->name), *quotient = lz_poly_int(0), *partial = quotient;
  for (unsigned k = lz_poly_has_function(p) ? 0 : lz_poly_degree_in(p, c->name); k > 0; k--) {
    partial = lz_poly_add(lz_poly_mul(partial, c->value), lz_poly_coefficient(p, c->name, k));
    quotient = lz_poly_add(lz_poly_mul(quotient, x), partial);
  }
  return quotient;
}

typedef struct {
  const LzPoly *first, *second, *factor; /* two of x − c, and what is 0 at c */
} Excess;

/* Writes `p` as a sum of such products, and returns their number; 0 if it is none, or is 0. */
static size_t split_excess(const LzStability *s, const LzPoly *p, Excess *parts) {
  size_t n = 0;
  for (size_t i = 0; i < s->centre->n; i++)
    for (size_t j = 0; j <= i; j++) {
      const LzPoly *a = lz_poly_sub(lz_poly_var(s->centre->at[i]->name), s->centre->at[i]->value),
                   *b = lz_poly_sub(lz_poly_var(s->centre->at[j]->name), s->centre->at[j]->value),
                   *factor = beyond_centre(beyond_centre(p, s->centre->at[i]), s->centre->at[j]);
      p = lz_poly_sub(p, lz_poly_mul(lz_poly_mul(a, b), factor));
      parts[n] = (Excess){a, b, factor};
      n += !lz_poly_is_zero(factor);
      if (!lz_poly_is_zero(lz_poly_substitute(factor, s->centre)))
        return 0;
    }
  return lz_poly_is_zero(p) ? n : 0;
}

/* Where V̇ + `rate`·‖x−c‖² is a sum of n such products, and each factor is below rate/n in size, V
 * does not rise. Assumes that, and returns a constant: it is so wherever ‖x−c‖² is at most that. */
static const LzPoly *outweigh(LzGoal **g, const LzStability *s, const LzPoly *slope,
                              const LzPoly *rate, const LzPoly *reach, const LzPoly *radius) {
  Excess *parts = LZ_ARRAY(Excess, s->centre->n * s->centre->n);
  const size_t n = split_excess(s, lz_poly_add(slope, lz_poly_mul(rate, s->distance)), parts);
  if (n == 0) {
    lz_fail(*g, NULL,
            _("V̇ + rate·‖x−c‖² must be a polynomial other than 0, with terms of degree 3 or more "
              "in x − c"));
    return reach;
  }
  const LzPoly *share = lz_poly_div(rate, lz_poly_int((long)n));
  const LzFormula *large = lz_false();
  for (size_t k = 0; k < n; k++)
    large = lz_or(large, lz_or(at_most(share, parts[k].factor),
                               at_most(share, lz_poly_neg(parts[k].factor))));
  const LzPoly *least = distance_to_level(g, s, at_most(s->distance, reach), radius, large),
               *close = below_both(g, "r", lz_poly_div(least, lz_poly_int(2)), reach);
  const LzSplit cut =
      lz_cut(*g, lz_on_set(s->vars, at_most(s->distance, close), lz_atom(slope, LZ_LE)));
  LzGoal *show =
      lz_have(lz_introduce(lz_keep(cut.show, lz_sequent_constants(cut.show->sequent, s->vars))),
              lz_formula_negation(large));
  LZ_EACH (c, s->centre) {
    const LzPoly *offset = lz_poly_sub(lz_poly_var(c->name), c->value);
    show = lz_have_product(lz_have_square(show, offset), share, lz_poly_pow(offset, 2));
  }
  for (size_t k = 0; k < 2 * n; k++) {
    const Excess *e = &parts[k / 2];
    const LzPoly *root = (k % 2 ? lz_poly_sub : lz_poly_add)(e->first, e->second);
    show = lz_have_product(lz_have_square(show, root),
                           (k % 2 ? lz_poly_add : lz_poly_sub)(share, e->factor),
                           lz_poly_pow(root, 2));
  }
  lz_obviously(show);
  *g = cut.use;
  return close;
}

/* On a small sphere inside the ε-ball, V has a positive minimum m. Near enough to the centre it is
 * below m, and since it never rises, no solution from there gets to the sphere. */
void lz_derive_stable(LzGoal *g, const LzArgument *arguments) {
  const LzStability *s = lz_stability_claimed(lz_claim(g));
  if (!s) {
    lz_fail(g, lz_claim(g), _("it needs the form ∃δ (δ > 0 ∧ ∀x (‖x−c‖² < δ² → [f] ‖x−c‖² < ε²))"));
    return;
  }
  const LzPoly *v = arguments[0].poly, *d = s->distance, *one = lz_poly_int(1),
               *reach = arguments[1].poly ? arguments[1].poly : one, *rate = arguments[2].poly;
  if (lz_vars_common(rate ? lz_vars_union(reach->vars, rate->vars) : reach->vars, s->vars))
    lz_fail(g, NULL, _("“near” and “rate” must be constant"));
  const LzFormulas *gamma = lz_without_modalities(lz_gamma(g));
  const LzFormula *near = at_most(d, reach);
  g = lz_require(
      g, gamma,
      lz_and(lz_and(positive(s->room), positive(reach)), rate ? positive(rate) : lz_true()),
      "positive");
  g = lz_require_on(g, gamma, s->vars, lz_and(positive(d), near), positive(v), "above");
  g = lz_require_on(g, gamma, s->vars, at_centre(s),
                    lz_and(continuous(v, s->vars), lz_atom(v, LZ_LE)), "zero");
  const LzPoly *slope = lz_derivative(v, s->box->ode, 1);
  g = rate ? g : lz_require_on(g, gamma, s->vars, near, lz_atom(slope, LZ_LE), "step");

  const LzPoly *radius = bound_near(&g, s, reach),
               *falling = rate ? outweigh(&g, s, slope, rate, reach, radius) : reach,
               *e = below_both(&g, "e", s->room, falling);
  const LzPoly *m = lz_minimum_on(&g, s->vars, lz_compare_polys(d, LZ_EQ, e), radius, v);
  const LzPoly *u = distance_to_level(&g, s, near, radius, lz_compare_polys(v, LZ_GE, m)),
               *small = below_both(&g, "u", u, e),
               *delta = below_both(&g, "d", lz_poly_div(small, lz_poly_int(2)), one);
  g = LZ_DEDUCE(g, at_most(lz_poly_pow(delta, 2), delta), positive(delta), at_most(delta, one));
  const LzSplit both = LZ_SPLIT(LZ_DO(g, LZ_EXISTS_RIGHT, .term = lz_term_poly(delta)), LZ_RIGHT);
  lz_obviously(both.show);
  g = lz_introduce(both.use);
  g = lz_strengthen(g, below(d, e));
  const LzSplit closure = LZ_SPLIT(g, LZ_ENC);
  lz_obviously(closure.show);
  lz_by_domain(lz_integrate(closure.use, below(v, m)));
}

/* The equations of `point`, as values; NULL unless it gives one to each of `vars`. */
static const LzBindings *values_of(const LzFormula *point, const LzVars *vars) {
  const LzBindings *values = lz_bindings_empty();
  LZ_EACH (part, lz_formula_operands(point, LZ_AND)) {
    const LzTerm *name = part->written.lhs;
    if (!name || name->kind != LZ_TERM_VARIABLE || part->written.relation != LZ_EQ ||
        lz_vars_common(part->written.rhs->vars, vars))
      return NULL;
    values = lz_bindings_add(values, lz_binding_new(name->text, part->written.rhs->poly));
  }
  LZ_EACH (x, vars)
    if (!lz_bindings_get(values, x))
      return NULL;
  return values;
}

/* Starts on the way from the centre to `point`, nearer than δ, where `w` is positive. */
static LzGoal *start_near(LzGoal *g, const LzStability *s, const LzBindings *point,
                          const LzPoly *w) {
  const LzFormulas *gamma = lz_sequent_constants(
      lz_sequent_new(lz_without_modalities(lz_gamma(g)), s->box), lz_vars_add(s->vars, s->delta));
  const LzPoly *one = lz_poly_int(1), *delta = lz_poly_var(s->delta),
               *share = below_both(&g, "s", lz_poly_div(delta, lz_poly_int(2)), one),
               *far = lz_poly_substitute(s->distance, point), *square = lz_poly_pow(share, 2);
  const LzFormula *on_way = lz_and(positive(share), at_most(share, one)), *placed = lz_true();
  LZ_EACH (c, s->centre) {
    g = lz_let(g, c->name,
               lz_poly_add(c->value, lz_poly_mul(share, lz_poly_sub(lz_bindings_get(point, c->name),
                                                                    c->value))));
    placed = lz_and(placed, lz_newest(g));
  }
  g = lz_require(g, gamma, at_most(far, one), "within");
  g = LZ_DEDUCE(g, at_most(s->distance, lz_poly_mul(far, square)), placed);
  g = LZ_DEDUCE(g, at_most(lz_poly_mul(far, square), square), at_most(far, one));
  g = LZ_DEDUCE(g, at_most(square, share), positive(share), at_most(share, one));
  g = LZ_DEDUCE(g, below(square, lz_poly_pow(delta, 2)), positive(share), below(share, delta));
  g = lz_have(lz_have(g, on_way), placed);
  g = lz_require(
      g,
      lz_sequent_new(lz_formulas_add(lz_formulas_add(gamma, on_way), placed), s->box)->assumptions,
      positive(w), "start");
  for (const LzFormula *f = s->all; f->kind == LZ_FORALL; f = f->body)
    g = LZ_DO(g, LZ_ALL_LEFT, f, .term = lz_term_var(f->var));
  return lz_detach(g, lz_newest(g));
}

/* Where W is positive it rises. So a solution that starts there keeps W above its first value, and
 * by SPc it cannot stay in the compact part of the ball where that is so. */
void lz_derive_unstable(LzGoal *g, const LzArgument *arguments) {
  const LzStability *s = lz_stability_assumed(g->sequent);
  const LzBindings *point = s ? values_of(arguments[1].formula, s->vars) : NULL;
  if (!point) {
    lz_fail(g, NULL, "%s",
            s ? _("“towards” must give each variable a value, as in x=1 & y=0")
              : _("it needs the assumption ∀x (‖x−c‖² < δ² → [f] ‖x−c‖² < ε²)"));
    return;
  }
  const LzPoly *w = arguments[0].poly;
  const LzOde *ode = s->box->ode;
  const LzFormula *ball = at_most(s->distance, s->room),
                  *rises = positive(lz_derivative(w, ode, 1));
  const LzFormulas *gamma = lz_sequent_constants(
      lz_sequent_new(lz_without_modalities(lz_gamma(g)), s->box), lz_vars_of(s->delta));
  g = lz_require_on(g, gamma, s->vars, lz_and(ball, positive(w)), rises, "progress");
  const LzPoly *radius = bound_near(&g, s, s->room);
  g = start_near(g, s, point, w);
  const LzName first = lz_fresh(g, w->vars, "w");
  g = lz_have(lz_let(g, first, w), positive(lz_poly_var(first)));
  g = lz_contradict_box(g, s->box);
  if (lz_failed(g))
    return;
  const LzFormula *claim = lz_claim(g), *above = at_most(lz_poly_var(first), w),
                  *set = lz_and(ball, above), *waiting = lz_not(lz_and(claim->body, claim->domain));
  if (claim->domain->kind != LZ_TRUE)
    lz_fail(g, claim->domain, _("it needs an ODE without a domain"));
  g = lz_keep(g, lz_without_modalities(lz_gamma(g)));
  const LzSplit stay = lz_cut(g, lz_box(ode, waiting, set));
  const LzSplit cut = LZ_SPLIT(stay.show, LZ_DC, above);
  lz_both_obviously(LZ_SPLIT(cut.show, LZ_BARR));
  lz_by_domain(cut.use);
  g = lz_have_on(lz_have_on(stay.use, s->vars, set, rises), s->vars, set,
                 at_most(lz_poly_norm(s->vars), radius));
  lz_derive_spc(g, (const LzArgument[]){{.formula = set}, {.poly = w}, {0}, {.poly = radius}});
  g->work->variant = "Unstable";
}
