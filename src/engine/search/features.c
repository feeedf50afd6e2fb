#include "engine/search/features.h"

#include "engine/arith/points.h"
#include "engine/dynamics/integrals.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/rules/ranks.h"
#include "engine/search/landmarks.h"
#include "engine/syntax/parse.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/simplify.h"

#include <math.h>

enum { MAX_FEATURES = 32, MAX_FEATURE_TERMS = 24 };

const LzVars *lz_relevant(const LzSystem *system) {

  const LzVars *spoken =
      lz_vars_union(lz_or(system->post, system->later)->free, system->modality->domain->free);
  LzName clock = NULL;
  const bool is_timed = system->clock || system->modality->kind == LZ_BOX ||
                        lz_existence_deadline(system->modality, &clock);
  return lz_upstream(system->modality->ode, is_timed ? system->vars : spoken)->moved;
}

/* The ODE without the terms c·x in x′. Its first integrals are energies. */
static const LzOde *undamped(const LzOde *ode) {
  const LzPairs *equations = lz_pairs_empty();
  LZ_EACH (equation, ode->field) {
    const LzPoly *factor =
        lz_poly_part(lz_poly_coefficient(equation->value, equation->name, 1), ode->moved, 0);
    equations = lz_pairs_add(
        equations,
        lz_pair_new(equation->name,
                    lz_term_poly(lz_poly_sub(equation->value,
                                             lz_poly_mul(factor, lz_poly_var(equation->name))))));
  }
  return lz_ode_new(equations);
}

typedef struct {
  const LzPolys *list;
  const LzVars *relevant, *allowed;
} Features;

static void offer(Features *f, const LzPoly *p) {
  if (!p->flaw && lz_vars_common(p->vars, f->relevant) && lz_vars_within(p->vars, f->allowed) &&
      lz_poly_length(p) <= MAX_FEATURE_TERMS && f->list->n < MAX_FEATURES &&
      !lz_polys_has(f->list, lz_poly_primitive(p)))
    f->list = lz_polys_add(f->list, lz_poly_primitive(p));
}

static void offer_factors(Features *f, const LzPoly *p) {
  if (!p->flaw && !lz_poly_is_number(p))
    LZ_EACH (factor, lz_poly_numerator_factors(p))
      offer(f, factor);
}

/* On the level of `energy` that the start has, how far the potential is from it. Where that is 0
 * only at an equilibrium, the level is a separatrix. */
static void offer_headroom(Features *f, const LzSystem *system, const LzPoly *energy) {
  const LzVars *moved = system->modality->ode->moved;
  const LzPoly *level = lz_poly_substitute(energy, lz_start_values(system));
  const LzPoly *kinetic = lz_poly_part(energy, moved, 2);
  if (!lz_vars_common(level->vars, moved) && !lz_poly_is_zero(kinetic))
    offer(f, lz_poly_sub(lz_poly_sub(energy, kinetic), level));
}

/* The mirrors of a symmetric field, in which two variables are equal or opposite. */
static void offer_mirrors(Features *f, const LzOde *ode) {
  LZ_EACH (x, ode->field)
    LZ_EACH (y, ode->field)
      for (long sign = -1; sign <= 1 && strcmp(x->name, y->name) < 0; sign += 2) {
        const LzPoly *p =
            lz_poly_add(lz_poly_var(x->name), lz_poly_mul(lz_poly_int(sign), lz_poly_var(y->name)));
        if (lz_is_darboux(ode, p))
          offer(f, p);
      }
}

/* Only those near the starts: a solution ends at the first equilibrium. */
static void offer_landmarks(Features *f, const LzSystem *system, LzName var) {
  enum { NEAR = 4 };
  const LzPolys *places = lz_landmarks(system, var);
  const LzPoly *x = lz_poly_var(var);
  for (size_t i = 0; i < places->n; i++)
    if ((i + NEAR >= places->n ||
         lz_seem_to_meet(system->start, lz_compare_polys(x, LZ_LT, places->at[i + NEAR]))) &&
        (i < NEAR ||
         lz_seem_to_meet(system->start, lz_compare_polys(x, LZ_GT, places->at[i - NEAR]))))
      offer(f, lz_poly_sub(x, places->at[i]));
}

static void offer_for_functions(Features *f, const LzSystem *system) {
  const LzOde *ode = lz_ode_restrict(system->modality->ode, f->relevant);
  LZ_EACH (edge, lz_formula_polys(lz_ode_regular(ode)))
    offer(f, edge);
  LZ_EACH (p, lz_integrals(system, ode)) {
    LZ_EACH (edge,
             lz_formula_polys(lz_where(LZ_REGULAR, lz_symbols_applications(p->symbols), lz_true())))
      offer(f, edge);
    offer(f, p);
    offer_headroom(f, system, p);
  }
  if (!system->modality->has_function)
    return;
  offer_mirrors(f, ode);
  LZ_EACH (p, lz_eigenfunctions(ode))
    offer(f, p);
  LZ_EACH (equation, ode->field)
    if (lz_vars_shared(equation->value->vars, ode->moved)->n == 1 &&
        lz_vars_has(equation->value->vars, equation->name)) {
      offer(f, equation->value);
      offer_landmarks(f, system, equation->name);
    }
}

static Features key_features(const LzSystem *system, bool has_functions) {
  const LzOde *ode = system->modality->ode;
  const LzVars *relevant = lz_relevant(system);
  Features f = {lz_polys_empty(), relevant,
                lz_vars_minus(system->vars, lz_vars_minus(ode->moved, relevant))};
  const LzPolys *own =
      lz_formula_polys(lz_and(lz_or(system->post, system->later), system->modality->domain));
  LZ_EACH (var, relevant)
    offer(&f, lz_poly_var(var));
  LZ_EACH (p, own)
    offer_factors(&f, p);
  LZ_EACH (p, lz_polys_join(
                  own, lz_first_integrals(lz_with_equal_parameters(ode, system->start), relevant)))
    offer(&f, p);
  if (has_functions)
    offer_for_functions(&f, system);
  return f;
}

const LzPolys *lz_key_features(const LzSystem *system) {
  LZ_POOL;
  return LZ_KEEP(key_features(system, true).list);
}

const LzPolys *lz_features(const LzSystem *system) {
  LZ_POOL;
  Features f = key_features(system, system->modality->has_function);
  const LzOde *ode = system->modality->ode;
  const LzVars *relevant = f.relevant;
  const LzPolys *own =
      lz_formula_polys(lz_and(lz_or(system->post, system->later), system->modality->domain));
  LZ_EACH (p, lz_first_integrals(undamped(ode), relevant))
    offer(&f, p);
  LZ_EACH (p, system->modality->has_function ? NULL
                                             : lz_eigenfunctions(lz_ode_restrict(ode, relevant)))
    offer(&f, p);
  LZ_EACH (p, own)
    offer_factors(&f, lz_poly_lie(p, ode->field));
  LZ_EACH (equation, lz_ode_restrict(ode, relevant)->field)
    offer_factors(&f, equation->value);
  LZ_EACH (p, lz_formula_polys(system->start))
    offer_factors(&f, p);
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (var, relevant)
    sum = lz_poly_add(sum, lz_poly_var(var));
  offer(&f, sum);
  if (relevant->n > 1) {
    offer(&f, lz_poly_norm(relevant));
    if (!ode->has_function)
      offer_factors(&f, lz_poly_lie(lz_poly_norm(relevant), ode->field));
  }
  return LZ_KEEP(f.list);
}

bool lz_is_darboux(const LzOde *ode, const LzPoly *p) {
  const LzPoly *rate = lz_poly_lie(p, ode->field);
  if (lz_poly_quotient(rate, p))
    return true;
  LZ_EACH (x, lz_poly_has_function(rate) ? lz_vars_shared(p->vars, ode->moved) : NULL) {
    const LzPoly *zero =
        lz_poly_div(lz_poly_neg(lz_poly_coefficient(p, x, 0)), lz_poly_derive(p, x));
    if (!zero->flaw)
      return lz_poly_is_zero(
          lz_poly_cancel(lz_poly_substitute(rate, lz_bindings_of(lz_binding_new(x, zero)))));
  }
  return false;
}

const LzFormula *lz_kept_signs(const LzSequent *goal) {
  const LzOde *ode = goal->claim->ode;
  const LzFormula *all = lz_true();
  LZ_EACH (assumption, goal->assumptions)
    LZ_EACH (part, lz_formula_operands(lz_formula_normal(assumption), LZ_AND))
      if (part->kind == LZ_ATOM && lz_vars_common(part->free, ode->moved) &&
          lz_is_darboux(ode, part->poly))
        all = lz_and(all, part);
  return all;
}

const LzPoly *lz_poly_old(const LzPoly *p, const LzOde *ode) {
  const LzBindings *olds = lz_bindings_empty();
  LZ_EACH (var, lz_vars_shared(p->vars, ode->moved))
    olds = lz_bindings_add(olds, lz_binding_new(var, lz_poly_var(lz_name_old(var))));
  return lz_poly_substitute(p, olds);
}

const LzFormula *lz_tidy_atom(const LzPoly *p, LzRelation relation) {
  static const LzRelation mirrored[] = {[LZ_GE] = LZ_LE, [LZ_GT] = LZ_LT, [LZ_EQ] = LZ_EQ,
                                        [LZ_NE] = LZ_NE, [LZ_LE] = LZ_GE, [LZ_LT] = LZ_GT};
  if (lz_poly_sign(p) < 0)
    return lz_tidy_atom(lz_poly_neg(p), mirrored[relation]);
  const LzPoly *constant = lz_poly_part(p, p->vars, 0);
  return lz_compare_polys(lz_poly_sub(p, constant), relation, lz_poly_neg(constant));
}

static const LzFormula *closure(const LzFormula *normal) {
  if (normal->kind == LZ_AND || normal->kind == LZ_OR)
    return (normal->kind == LZ_AND ? lz_and : lz_or)(closure(normal->left), closure(normal->right));
  if (normal->kind == LZ_ATOM && !normal->flaw)
    return normal->relation == LZ_GT ? lz_formula_retune(normal, LZ_GT, LZ_GE) : normal;
  return normal->kind == LZ_FALSE ? normal : lz_true();
}

const LzFormula *lz_closure(const LzFormula *formula) {
  return closure(lz_formula_normal(formula));
}

const LzPoly *lz_number_beyond(double value, double noise, double room) {
  const LzPoly *exact = lz_poly_near(value, noise * 1e-3);
  if (noise > 0 && lz_poly_equal(exact, lz_poly_near(value, noise)))
    return exact;
  return lz_poly_round(value + 0.6 * room, 0.4 * fabs(room));
}

const LzPoly *lz_seeming_bound(const LzFormula *set, const LzPoly *p, int side, double seen) {
  const double room = 4e-3 * (fabs(seen) + 0.01);
  const LzVars *vars = lz_vars_union(set->free, p->vars);
  double step = room;
  for (int i = 0; i < 16 && isfinite(seen); i++) {
    const LzPoly *beyond = lz_poly_near(seen + side * step, step / 10);
    const LzPoints *points =
        lz_points_in(lz_and(set, lz_compare_polys(p, side > 0 ? LZ_GT : LZ_LT, beyond)), vars, 1);
    if (points->n == 0 && step <= room) {
      const LzPoly *exact = lz_number_beyond(seen, 1e-7, side * 3 * room);
      return lz_seem_to_meet(set, lz_compare_polys(p, side > 0 ? LZ_GT : LZ_LT, exact))
                 ? lz_number_beyond(seen + side * room, 0, side * 2 * room)
                 : exact;
    }
    seen = points->n > 0 ? lz_float_poly_value(lz_float_poly_new(p, vars), points->values) : seen;
    step = points->n > 0 ? 3 * step : MAX(step / 9, room);
  }
  return NULL;
}

bool lz_seem_to_meet(const LzFormula *a, const LzFormula *b) {
  const LzFormula *both = lz_and(a, b);
  return lz_points_in(both, both->free, 1)->n > 0;
}
