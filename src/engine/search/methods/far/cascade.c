/* Independent parts and cascades. One group after another is brought close to its rest, and is
 * shown to stay there. The further upstream it is, the closer it must come. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/features.h"
#include "engine/search/linear.h"
#include "engine/search/premises.h"
#include "engine/search/route.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_GROUPS = 6 };

typedef struct {
  const LzGroups *groups;
  const LzVars *vars; /* of `rest` */
  const double *rest;
} Cascade;

static const LzBindings *centre_within(const Cascade *c, const LzVars *vars, double radius) {
  const LzBindings *centre = lz_bindings_empty();
  LZ_EACH (x, vars)
    centre = lz_bindings_add(
        centre, lz_binding_new(x, lz_poly_near(c->rest[lz_vars_index(c->vars, x)], radius / 10)));
  return centre;
}

/* That each of `vars` is within `radius` of the rest. */
static const LzFormula *box_of(const Cascade *c, const LzVars *vars, double radius) {
  const LzFormula *box = lz_true();
  LZ_EACH (at, centre_within(c, vars, radius))
    box =
        lz_and(box, lz_compare_polys(lz_poly_pow(lz_poly_sub(lz_poly_var(at->name), at->value), 2),
                                     LZ_LE, lz_poly_pow(lz_poly_round(radius, radius / 10), 2)));
  return box;
}

/* A set within that box, which the solutions of `group` should not leave; or NULL. */
static const LzFormula *trap_of(const Cascade *c, const LzOde *group, double radius) {
  const LzFormula *box = box_of(c, group->moved, radius);
  if (group->moved->n == 1)
    return box;
  const LzBindings *inputs = centre_within(c, lz_vars_minus(group->vars, group->moved), radius);
  const LzQuadratic *q =
      lz_quadratic_at(lz_ode_with(group, inputs), centre_within(c, group->moved, radius), 0);
  for (int i = 4; q && q->is_positive && i > -8; i--) {
    const double level = ldexp(radius * radius, i);
    const LzFormula *trap = lz_compare_polys(q->v, LZ_LE, lz_poly_round(level, level / 4));
    if (!lz_seem_to_meet(trap, lz_not(box)))
      return trap;
  }
  return NULL;
}

/* The length of the longest chain of groups that read number `i`. */
static unsigned height(const LzGroups *groups, size_t i) {
  unsigned most = 0;
  for (size_t k = i + 1; k < groups->n; k++)
    if (lz_vars_common(groups->at[k]->vars, groups->at[i]->moved)) {
      const unsigned own = 1 + height(groups, k);
      most = MAX(most, own);
    }
  return most;
}

static const LzProof *by_sign_first(const LzSearch *s, const LzProof *leaf) {
  const LzSearch part = lz_search_part(s, 0.6);
  const LzProof *proof = lz_by_variant(&part, leaf);
  proof = proof ? proof : lz_by_scalar(&part, leaf);
  return proof ? proof : lz_solve(s, leaf);
}

static const LzProof *one_by_one(const LzSearch *s, const LzProof *leaf, const Cascade *c,
                                 double radius, double ratio) {
  LzRoute route = {s, leaf};
  leaf = lz_route_keep(&route, leaf, lz_kept_signs(leaf->goal));
  for (size_t i = 0; i < c->groups->n && leaf; i++) {
    const LzFormula *trap = trap_of(c, c->groups->at[i], radius * pow(ratio, height(c->groups, i)));
    leaf = trap ? lz_route_enter(&route, leaf, trap, by_sign_first) : NULL;
  }
  lz_route_close(&route, leaf, lz_solve, 1);
  return lz_route_end(&route);
}

const LzProof *lz_by_cascade(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim, *inner = lz_inner_modality(claim),
                  *goal = (inner ? inner : claim)->body;
  const LzOde *ode = lz_upstream(claim->ode, goal->free);
  Cascade c = {lz_dependency_groups(ode)};
  const LzSurvey *survey =
      c.groups->n > 1 && c.groups->n <= MAX_GROUPS &&
              lz_vars_within(lz_vars_union(ode->vars, goal->free), ode->moved) &&
              (ode->has_function || !lz_group_is_affine(ode))
          ? lz_search_survey_within(s,
                                    lz_sequent_new(leaf->goal->assumptions,
                                                   lz_diamond(claim->ode, lz_true(), lz_false())),
                                    lz_true(), 1)
          : NULL;
  c.rest = survey && survey->orbits->n > 0
               ? lz_survey_rest(survey, survey->orbits->at[0], ode->moved)
               : NULL;
  for (int i = 0; c.rest && i < 12; i++) {
    c.vars = survey->system->vars;
    const double radius = ldexp(1, -i);
    if (lz_seem_to_meet(box_of(&c, ode->moved, 1.5 * radius), lz_not(goal)))
      continue;
    const LzSearch part = lz_search_part(s, 0.8);
    const LzProof *proof = one_by_one(&part, leaf, &c, radius, 0.2);
    return proof ? proof : one_by_one(s, leaf, &c, radius / 4, 0.02);
  }
  return NULL;
}
