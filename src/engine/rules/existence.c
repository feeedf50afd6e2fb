/* Existence: ⟨f, t′=1⟩ t > τ, one group of variables at a time.
 *
 * Let Cᵢ limit the growth of group i. The ODE of the first k groups reaches t > τ ∨ ¬C₁ ∨ … ∨ ¬Cₖ:
 * while it does not, Cₖ holds, so group k is a ghost and can be removed. What is left at last is
 * the clock. Where a group has poles, Cᵢ also keeps it in a closed set that is clear of them. If
 * all the Cᵢ hold along f, then t > τ is what is reached. */
#include "engine/rules/existence.h"

#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/rules/pursuit.h"
#include "engine/syntax/print.h"

const LzPoly *lz_existence_deadline(const LzFormula *claim, LzName *clock) {
  if (claim->kind != LZ_DIAMOND || claim->body->has_modality)
    return NULL;
  LZ_EACH (late, lz_formula_operands(claim->body, LZ_OR)) {
    const bool is_inequality =
        late->kind == LZ_ATOM && (late->relation == LZ_GT || late->relation == LZ_GE);
    const LzName t = is_inequality ? lz_vars_common(late->free, claim->ode->moved) : NULL;
    if (!t || !lz_poly_equal(lz_bindings_get(claim->ode->field, t), lz_poly_int(1)))
      continue;
    const LzPoly *slope = lz_poly_derive(late->poly, t);
    const LzPoly *deadline = lz_poly_sub(lz_poly_var(t), lz_poly_div(late->poly, slope));
    if (!deadline->flaw && lz_poly_sign(slope) > 0 &&
        !lz_vars_common(deadline->vars, claim->ode->moved)) {
      *clock = t;
      return deadline;
    }
  }
  return NULL;
}

static const LzProducts *add_square(const LzProducts *squares, const LzPoly *weight,
                                    const LzPoly *root) {
  return lz_poly_is_zero(weight)
             ? squares
             : lz_products_add(squares, lz_product_new(weight, root, lz_formulas_empty()));
}

/* With y′ = A·y + b: 2yᵢ·aᵢⱼ·yⱼ ≤ yᵢ² + aᵢⱼ²·yⱼ² and 2yᵢ·bᵢ ≤ yᵢ² + bᵢ². So l = 1 + Σ (1 + aᵢⱼ²)
 * over the entries that are not 0, and m = ‖b‖². */
LzGrowth lz_affine_growth(const LzOde *group, const LzProducts **squares) {
  const LzPoly *one = lz_poly_int(1);
  LzGrowth growth = {group, NULL, one, lz_poly_int(0)};
  const LzProducts *sum = lz_products_empty();
  const LzBindings *entries = lz_bindings_empty(); /* aᵢⱼ, under the name yⱼ */
  const LzPoly *used = lz_poly_int(0);
  LZ_EACH (equation, group->field) {
    const LzPoly *y = lz_poly_var(equation->name),
                 *b = lz_poly_part(equation->value, group->moved, 0);
    const LzPoly *linear = lz_poly_part(equation->value, group->moved, 1);
    growth.m = lz_poly_add(growth.m, lz_poly_pow(b, 2));
    sum = add_square(sum, one, lz_poly_sub(y, b));
    used = lz_poly_add(used, y);
    LZ_EACH (read, lz_vars_shared(linear->vars, group->moved)) {
      const LzPoly *a = lz_poly_derive(linear, read);
      growth.l = lz_poly_add(growth.l, lz_poly_add(one, lz_poly_pow(a, 2)));
      sum = add_square(sum, one, lz_poly_sub(y, lz_poly_mul(a, lz_poly_var(read))));
      used = lz_poly_add(used, y);
      entries = lz_bindings_add(entries, lz_binding_new(read, a));
    }
  }
  /* What is left of l·yₖ². */
  LZ_EACH (name, squares ? group->moved : lz_vars_empty()) {
    const LzPoly *y = lz_poly_var(name);
    const LzPoly *weight =
        lz_poly_sub(lz_poly_int((long)entries->n + 1), lz_poly_derive(used, name));
    LZ_EACH (entry, entries)
      if (entry->name != name && lz_poly_is_number(entry->value))
        weight = lz_poly_add(weight, lz_poly_pow(entry->value, 2));
      else if (entry->name != name)
        sum = add_square(sum, one, lz_poly_mul(entry->value, y));
    *squares = sum = add_square(sum, weight, y);
  }
  return growth;
}

/* Reduces the claim about the groups up to `growth` to the claim about those before it. */
static LzGoal *peel(LzGoal *g, const LzGrowth *growth, const LzProducts *squares) {
  if (lz_failed(g))
    return g;
  const LzFormula *claim = lz_claim(g), *never = lz_box(claim->ode, lz_true(), lz_not(claim->body));
  const LzOde *rest =
      lz_ode_restrict(claim->ode, lz_vars_minus(claim->ode->moved, growth->equations->moved));
  const LzSplit refined =
      lz_refine(g, lz_diamond(rest, lz_true(), squares ? claim->body : claim->body->left));
  const LzFormulas *kept = lz_formulas_add(lz_gamma(g), never);
  const LzSplit added = lz_add_ghosts(lz_keep(refined.use, kept), growth);
  if (squares) {
    lz_by_squares(LZ_DO(added.show, LZ_DW), squares);
    LZ_DO(added.use, LZ_ID);
  } else {
    lz_by_domain(lz_use_box(added.show, never));
    lz_by_domain(lz_use_box(added.use, never));
  }
  return refined.show;
}

static void need_bound(LzGoal *g, const LzOde *group, const LzFormula *poles, LzExistence how) {
  const char *names = lz_print_vars(group->moved), *equations = lz_print_equations(group, LZ_ASCII);
  if (poles->kind != LZ_TRUE)
    lz_fail(g, NULL,
            _("the group %1$s may end at a pole (%2$s); trap it with BEx in a closed, bounded set "
              "in which %3$s"),
            names, equations, lz_print_formula(poles, LZ_ASCII));
  else if (how == LZ_EXIST_AFFINE)
    lz_fail(
        g, NULL,
        _("the group %s is not affine in its own variables (%s); bound it with BEx, GBEx or DEx"),
        names, equations);
  else
    lz_fail(g, NULL,
            _("the group %s may blow up (%s), and needs a bound; give one with BEx, GBEx or DEx"),
            names, equations);
}

LzGoal *lz_keep_bounds(LzGoal *g, const LzFormula *bounded, const LzOde *ode) {
  return lz_ode_regular(ode)->kind == LZ_TRUE ? lz_keep(g, lz_formulas_of(bounded)) : g;
}

void lz_exist(LzGoal *g, LzExistence how) {
  const LzFormula *claim = lz_claim(g);
  LzName clock = NULL;
  const LzPoly *deadline = lz_existence_deadline(claim, &clock);
  if (!deadline || claim->domain->kind != LZ_TRUE)
    lz_fail(g, claim,
            _("it needs an existence claim without a domain, ⟨x′=f, t′=1⟩ t > τ; remove a domain "
              "with DR or SAR first"));
  if (!deadline || lz_failed(g))
    return;
  const LzVars *later = lz_vars_minus(claim->ode->moved, lz_vars_of(clock));
  const LzGroups *groups = lz_dependency_groups(lz_ode_restrict(claim->ode, later));
  LzGrowth *growths = LZ_ARRAY(LzGrowth, groups->n);
  const LzProducts **squares = LZ_ARRAY(const LzProducts *, groups->n);
  const LzFormula *reached = lz_compare_polys(lz_poly_var(clock), LZ_GT, deadline);
  g = lz_assume_never(lz_require_regular(g));
  for (size_t i = 0; i < groups->n && !lz_failed(g); i++) {
    growths[i].equations = groups->at[i];
    const LzFormula *poles = lz_group_regular(groups->at[i], claim->ode);
    if (lz_group_is_affine(groups->at[i]) && poles->kind == LZ_TRUE)
      growths[i] = lz_affine_growth(groups->at[i], &squares[i]);
    else if (lz_find_growth(&g, &growths[i], later, how))
      reached = lz_or(reached, lz_not(lz_growth_condition(&growths[i])));
    else
      need_bound(g, groups->at[i], poles, how);
    later = lz_vars_minus(later, groups->at[i]->moved);
  }
  const LzSplit premises = lz_progress_to(g, reached);
  lz_by_domain(lz_use_boxes(premises.show));
  const LzFormula *regular = lz_ode_regular(claim->ode);
  const LzFormulas *constants = lz_sequent_constants(g->sequent, claim->ode->moved);
  g = lz_keep(premises.use, regular->kind == LZ_TRUE
                                ? lz_formulas_empty()
                                : lz_formulas_add(lz_without_modalities(constants), regular));
  for (size_t i = groups->n; i > 0; i--)
    g = peel(g, &growths[i - 1], squares[i - 1]);
  LZ_DO(g, LZ_TEX);
}

void lz_derive_tex(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  if (lz_claim(g)->ode->moved->n > 1)
    lz_fail(g, lz_claim(g), _("it needs an ODE that is a clock alone; use GEx"));
  lz_exist(g, LZ_EXIST_AFFINE);
}

void lz_derive_gex(LzGoal *g, const LzArgument *arguments G_GNUC_UNUSED) {
  lz_exist(g, LZ_EXIST_AFFINE);
}

static void by_trapping(LzGoal *g, const LzArgument *arguments, bool bounds_all) {
  const LzFormula *claim = lz_claim(g), *waiting = lz_not(claim->body);
  const LzFormula *set = arguments[0].formula ? arguments[0].formula : waiting;
  const LzFormulas *gamma = lz_gamma(g);
  LzName clock = NULL;
  lz_existence_deadline(claim, &clock);
  const LzVars *vars = lz_vars_empty();
  LZ_EACH (group, lz_dependency_groups(claim->ode))
    if (bounds_all
            ? !lz_vars_has(group->moved, clock)
            : !lz_group_is_affine(group) || lz_group_regular(group, claim->ode)->kind != LZ_TRUE)
      vars = lz_vars_union(vars, group->moved);
  const LzFormula *stay = lz_box(claim->ode, waiting, set);
  g = lz_require(g, gamma, stay, "stay");
  const LzPoly *radius = lz_require_bounded(&g, gamma, vars, set, arguments[1].poly);
  const LzSplit bounded =
      lz_cut(g, lz_box(claim->ode, waiting, lz_compare_polys(lz_poly_norm(vars), LZ_LE, radius)));
  lz_by_domain(lz_use_box(bounded.show, stay));
  lz_exist(lz_keep_bounds(bounded.use, lz_claim(bounded.show), claim->ode), LZ_EXIST_ASSUMED);
}

void lz_derive_bex(LzGoal *g, const LzArgument *arguments) {
  by_trapping(g, arguments, true);
}

void lz_derive_gbex(LzGoal *g, const LzArgument *arguments) {
  by_trapping(g, arguments, false);
}

void lz_derive_dex(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *claim = lz_claim(g);
  const LzVars *names = arguments[0].names;
  LzGrowth growth = {NULL, arguments[1].poly, arguments[2].poly,
                     arguments[3].poly ? arguments[3].poly : lz_poly_int(0)};
  if (!names && !growth.bound && !growth.l) {
    lz_exist(g, LZ_EXIST_SEARCH);
    return;
  }
  const LzVars *later = lz_vars_empty();
  LzName clock = NULL;
  lz_existence_deadline(claim, &clock);
  LZ_EACH (group, lz_dependency_groups(claim->ode)) {
    if (!growth.equations &&
        (names ? lz_vars_within(names, group->moved) : !lz_group_is_affine(group)))
      growth.equations = group;
    later = growth.equations ? lz_vars_union(later, lz_vars_minus(group->moved, lz_vars_of(clock)))
                             : later;
  }
  if (!growth.equations || !growth.bound == !growth.l) {
    lz_fail(g, NULL, _("it needs the variables of one group, and either “bound” or “L”"));
    return;
  }
  const LzName early = lz_vars_common(
      later, growth.bound ? growth.bound->vars : lz_vars_union(growth.l->vars, growth.m->vars));
  if (early)
    lz_fail(g, NULL, _("the bound must not mention %s, which is in this group or a later one"),
            early);
  lz_leave(lz_require(g, lz_gamma(g),
                      lz_box(claim->ode, lz_not(claim->body), lz_growth_condition(&growth)),
                      "bound"),
           "then");
}
