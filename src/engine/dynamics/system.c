#include "engine/dynamics/system.h"

#include "engine/dynamics/removable.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/stability.h"

#include <math.h>

static const LzVars *applications_of_value(const LzTerm *term) {
  return term ? lz_symbols_applications(term->poly->symbols) : lz_vars_empty();
}

/* As written, so with those that cancel, as in 1/x − 1/x. A branch of an `if` need only be defined
 * where it is taken, so its own are left out. */
static const LzVars *applications_in(const LzTerm *term) {
  if (!term || !term->is_partial)
    return lz_vars_empty();
  const LzVars *own = applications_of_value(term);
  if (term->has_jump)
    own = lz_vars_minus(
        own, lz_vars_union(applications_of_value(term->left), applications_of_value(term->right)));
  return lz_vars_union(lz_vars_union(own, applications_in(term->left)),
                       applications_in(term->kind == LZ_TERM_IF ? NULL : term->right));
}

/* In a claim, a solution ends wherever a divisor is 0. A system claims nothing, and goes on where
 * the field has a limit. */
static const LzField *field_of(const LzFormula *modality, const LzVars *vars) {
  const LzOde *ode = modality->ode;
  const LzVars *applications = ode->has_jump ? lz_vars_empty() : lz_ode_applications(ode);
  LZ_EACH (equation, ode->equations)
    applications = lz_vars_union(applications, applications_in(equation->term));
  if (modality->kind == LZ_DIAMOND && modality->body->kind == LZ_FALSE)
    applications = lz_vars_minus(applications, lz_removable_applications(ode));
  return lz_field_new(lz_ode_graph(ode, vars), ode->field, applications);
}

static const LzFlow *free_flow(const LzField *field) {
  return lz_flow_new(field, lz_region_all(false), lz_region_all(true));
}

bool lz_is_margin(const LzFormula *f) {
  return f->kind == LZ_EXISTS && g_str_has_prefix(f->var, "margin") && f->body->kind == LZ_AND &&
         f->body->right->kind == LZ_BOX && f->body->right->ode->is_partial;
}

static bool has_only_margins(const LzFormula *f) {
  return f->kind == LZ_AND ? has_only_margins(f->left) && has_only_margins(f->right)
                           : !f->has_modality || lz_is_margin(f);
}

static const LzFormula *with_start(const LzFormula *start, const LzFormula *assumption) {
  LZ_EACH (part, lz_formula_operands(assumption, LZ_AND))
    start = part->has_quantifier || part->has_modality ? start : lz_and(start, part);
  return start;
}

/* Descends to the first modality, preferring conclusions, and gathers the conditions on the way. */
static const LzFormula *first_modality(const LzFormula *f, const LzFormula **start) {
  while (!f->ode) {
    const bool is_left =
        f->left && (!f->right->has_modality || (f->kind != LZ_IMPLY && !has_only_margins(f->left)));
    if (f->kind == LZ_IMPLY || f->kind == LZ_AND)
      *start = with_start(*start, f->kind == LZ_AND && is_left ? f->right : f->left);
    f = f->body ? f->body : is_left ? f->left : f->right;
  }
  return f;
}

static const LzStability *stability_in(const LzFormula *claim) {
  while (claim->kind == LZ_IMPLY || claim->kind == LZ_FORALL)
    claim = claim->body ? claim->body : claim->right;
  return lz_stability_claimed(claim);
}

const LzSystem *lz_system_new(const LzSequent *goal, GError **error) {
  LZ_POOL;
  const LzFormula *start = lz_true(), *modality = NULL;
  LZ_EACH (assumption, goal->assumptions)
    start = with_start(start, assumption);
  LZ_EACH (f, lz_formulas_join(lz_formulas_of(goal->claim), goal->assumptions))
    modality = !modality && f->has_modality ? first_modality(f, &start) : modality;
  /* No start beyond the bound can serve. */
  const LzStability *stability = stability_in(goal->claim);
  if (stability)
    start = lz_and(start, lz_compare_polys(lz_poly_add(stability->near->poly, stability->distance),
                                           LZ_LT, stability->room));
  if (!modality)
    return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED, _("the claim has no ODE"));
  if (modality->domain->has_quantifier ||
      (modality->body->has_quantifier && !modality->body->has_modality))
    return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED,
                        _("a goal or a domain with a quantifier cannot be simulated or drawn"));

  /* ⟨x′=1⟩ x > 5 is a goal like any other. In an existence claim, the bound is any number. */
  LzName clock = NULL;
  const LzPoly *deadline = lz_existence_deadline(modality, &clock);
  if (!deadline || modality->body->kind != LZ_ATOM || deadline->vars->n == 0 ||
      lz_vars_common(deadline->vars, lz_vars_union(lz_vars_union(start->free, modality->ode->vars),
                                                   modality->domain->free)))
    clock = NULL;
  const bool has_post = !clock && !modality->body->has_modality;
  const LzFormula *post = has_post ? modality->body : lz_false();
  const LzOde *read =
      clock ? lz_ode_restrict(modality->ode, lz_vars_minus(modality->ode->moved, lz_vars_of(clock)))
            : modality->ode;
  const LzFormula *inner = lz_inner_modality(modality), *later = inner ? inner->body : lz_false();
  const LzVars *vars =
      lz_vars_union(read->vars->n > 0 ? read->vars : modality->ode->vars,
                    lz_vars_union(modality->domain->free, lz_vars_union(post->free, later->free)));
  const LzRegion *end =
      lz_formula_region(has_post && modality->kind == LZ_BOX ? lz_not(post) : post);
  const LzField *field = field_of(modality, vars);
  const LzPoly *tick = lz_bindings_get(modality->ode->field, lz_name("t"));
  LzSystem *system = LZ_NEW(LzSystem);
  *system =
      (LzSystem){LZ_HOLD(system, modality),
                 LZ_HOLD(system, start),
                 LZ_HOLD(system, post),
                 LZ_HOLD(system, later),
                 LZ_HOLD(system, vars),
                 clock,
                 tick && lz_poly_equal(tick, lz_poly_int(1)) ? lz_name("t") : NULL,
                 LZ_HOLD(system, field),
                 LZ_HOLD(system, lz_flow_new(field, end, lz_formula_region(modality->domain))),
                 LZ_HOLD(system, free_flow(field)),
                 LZ_HOLD(system, free_flow(lz_field_reversed(field)))};
  return LZ_KEEP(system);
}

const LzBindings *lz_fixed_values(const LzFormula *start, const LzBindings *values) {
  LZ_EACH (part, lz_formula_operands(start, LZ_AND)) {
    const LzPoly *p = part->kind == LZ_ATOM && part->relation == LZ_EQ
                          ? lz_poly_substitute(part->poly, values)
                          : NULL;
    const LzName name = p && !p->flaw && p->vars->n == 1 ? p->vars->at[0] : NULL;
    if (!name || lz_poly_degree_in(p, name) != 1)
      continue;
    const LzPoly *value = lz_poly_mul(lz_poly_neg(lz_poly_coefficient(p, name, 0)),
                                      lz_poly_inverse(lz_poly_coefficient(p, name, 1)));
    if (!value->flaw && isfinite(lz_poly_to_double(value)))
      values = lz_bindings_add(values, lz_binding_new(name, value));
  }
  return values;
}
