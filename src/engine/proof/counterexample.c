#include "engine/proof/counterexample.h"

#include "engine/arith/points.h"
#include "engine/dynamics/system.h"
#include "engine/dynamics/time_limit.h"
#include "engine/logic/regular.h"
#include "engine/proof/arguments.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

/* The equations of `start`, such as x = π, if they give each of its variables a value. */
static const LzFormulas *values_in(const LzFormula *start) {
  const LzFormulas *equations = lz_formulas_empty();
  const LzVars *open = start->free;
  LZ_EACH (part, lz_formula_operands(start, LZ_AND)) {
    const LzTerm *name = part->written.lhs;
    if (!name || name->kind != LZ_TERM_VARIABLE || part->written.relation != LZ_EQ ||
        part->written.rhs->poly->vars->n > 0 || !lz_vars_has(open, name->text))
      continue;
    equations = lz_formulas_add(equations, part);
    open = lz_vars_minus(open, lz_vars_of(name->text));
  }
  return open->n == 0 && equations->n > 0 ? equations : NULL;
}

const char *lz_start_print(const LzFormula *start) {
  GString *text = g_string_new(NULL);
  const LzFormulas *values = values_in(start);
  LZ_EACH (part, values ? values : lz_formula_operands(start, LZ_AND))
    g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "",
                           lz_print_formula(part, LZ_ASCII));
  return lz_text_finish(text);
}

static const LzBindings *point_of(const LzFormula *start) {
  const LzBindings *exact = lz_bindings_empty();
  LZ_EACH (equation, start->has_function ? values_in(start) : NULL)
    exact = lz_bindings_add(
        exact, lz_binding_new(equation->written.lhs->text, equation->written.rhs->poly));
  if (exact->n > 0)
    return exact;
  const LzPoints *points = lz_points_in(start, start->free, 1);
  const LzBindings *point = points->n > 0 ? lz_points_round(points, 0, 1e-9) : NULL;
  if (point || points->n == 0)
    return point;
  point = lz_bindings_empty();
  for (size_t v = 0; v < start->free->n; v++)
    point = lz_bindings_add(
        point, lz_binding_new(start->free->at[v], lz_poly_near(points->values[v], 1e-12)));
  return point;
}

static bool has_equivalence(const LzFormula *f) {
  return f && f->has_modality &&
         (f->kind == LZ_EQUIV || has_equivalence(f->left) || has_equivalence(f->right) ||
          has_equivalence(f->body));
}

/* The premise about the ODE, if there is just one, and it begins at the start. */
static const LzSequent *failure_of(const LzProof *step) {
  const LzSequent *found = NULL;
  unsigned count = 0;
  LZ_EACH (premise, step->premises)
    if (g_str_has_prefix(premise->label, "fails") && premise->goal->claim->has_modality) {
      found = premise->goal;
      count++;
    }
  return count == 1 && found->claim->ode && !lz_command_get(step->command, "with") &&
                 !has_equivalence(step->goal->claim)
             ? found
             : NULL;
}

static bool is_instability(const LzProof *step) {
  bool is_one = false;
  LZ_EACH (premise, step->premises)
    is_one |= g_str_equal(premise->label, "fails") && premise->command &&
              g_str_equal(premise->command->rule, "Unstable");
  return is_one;
}

static const LzOrbit *simulate(const LzSystem *system, const LzBindings *point) {
  double *state = LZ_ARRAY(double, system->vars->n);
  for (size_t v = 0; v < system->vars->n; v++) {
    const LzPoly *value = lz_bindings_get(point, system->vars->at[v]);
    if (!value)
      return NULL;
    state[v] = lz_poly_to_double(value);
  }
  return lz_orbit_new(system->flow, state, &(const LzOrbitOptions){1e7, 1e-9, 5000});
}

/* What the kernel has checked. */
static const char *proved(const char *from, const LzSequent *failure) {
  if (!failure)
    return *from ? lz_text(_("the claim is false at %s"), from)
                 : lz_text("%s", _("the claim is false"));
  from = *from ? from : _("any start");
  const LzFormula *claim = failure->claim,
                  *goal = claim->body->kind == LZ_NOT ? claim->body->body : lz_false();
  LzName clock = NULL;
  const LzFormula *inner = lz_inner_modality(claim);
  if (inner && inner->kind != claim->kind && claim->domain->kind == LZ_TRUE &&
      inner->domain->kind == LZ_TRUE && lz_ode_equal(inner->ode, claim->ode))
    return lz_text(
        claim->kind == LZ_BOX
            ? _("from %s the solution never stays in the goal for good")
            : _("from %s the solution comes to a point after which it never meets the goal"),
        from);
  if (claim->body->has_modality)
    return lz_text(_("the claim is false from %s"), from);
  if (claim->kind == LZ_DIAMOND)
    return lz_text(_("from %s the solution reaches a state that the claim rules out"), from);
  const LzTimeLimit limit = lz_time_limit(claim->ode, claim->domain);
  if (limit.bound)
    return lz_text(
        limit.rest->kind == LZ_TRUE
            ? _("from %1$s the solution does not reach the goal by %2$s = %3$s")
            : _("from %1$s the solution does not reach the goal by %2$s = %3$s inside the domain"),
        from, limit.bound->written.lhs->text, lz_print_term(limit.bound->written.rhs, LZ_ASCII));
  if (claim->domain->kind != LZ_TRUE)
    return lz_text(_("from %s the solution never reaches the goal inside the domain"), from);
  if (lz_existence_deadline(lz_diamond(claim->ode, claim->domain, goal), &clock))
    return lz_text(lz_ode_regular(claim->ode)->kind == LZ_TRUE
                       ? _("from %s the solution blows up before it reaches the goal")
                       : _("from %s the solution ends before it reaches the goal"),
                   from);
  return lz_text(_("from %s the solution never reaches the goal"), from);
}

/* Whether the simulated orbit leaves the domain only in that its time is up. */
static bool runs_out_of_time(const LzCounterexample *c, const LzFormula *claim) {
  const LzFormula *bound = lz_time_limit(claim->ode, claim->domain).bound;
  if (!bound || c->orbit->end != LZ_ORBIT_LEFT_DOMAIN)
    return false;
  const LzPoly *left = lz_poly_substitute(bound->poly, c->point);
  return lz_poly_is_number(left) &&
         lz_orbit_duration(c->orbit) > (1 - 1e-6) * lz_poly_to_double(left);
}

/* Rounding can mislead a simulation, so what it adds is marked as such. */
static const char *sentence(const LzCounterexample *c, const LzSequent *failure,
                            bool denies_stability) {
  const char *fact = denies_stability ? lz_text(_("however close to the point they start, some "
                                                  "solutions get further from it than %s allows"),
                                                lz_start_print(c->start))
                                      : proved(lz_start_print(c->start), failure);
  const LzOrbitEnd end = c->orbit ? c->orbit->end : LZ_ORBIT_HORIZON;
  if (!c->orbit || !lz_orbit_end_is_event(end) || c->is_belied ||
      runs_out_of_time(c, failure->claim))
    return fact;
  char time[G_ASCII_DTOSTR_BUF_SIZE] = "";
  g_ascii_formatd(time, sizeof time, "%.4g",
                  lz_orbit_point(c->orbit, c->orbit->n - 1)[c->orbit->width - 1]);
  return lz_text(end == LZ_ORBIT_REACHED ? _("%1$s; a simulated orbit gets there at time %2$s")
                 : end == LZ_ORBIT_POLE  ? _("%1$s; a simulated orbit ends at a pole at time %2$s")
                 : end == LZ_ORBIT_BLOW_UP
                     ? _("%1$s; a simulated orbit blows up at time %2$s")
                     : _("%1$s; a simulated orbit leaves the domain at time %2$s"),
                 fact, time);
}

const LzCounterexample *lz_counterexample_new(const LzProof *root) {
  LZ_POOL;
  LzCounterexample *c = LZ_NEW(LzCounterexample);
  c->start = LZ_HOLD(c, root->start);
  c->point = LZ_HOLD(c, point_of(root->start));
  const LzSequent *failure = failure_of(root->premises->at[0]);
  const LzSystem *system = failure && c->point ? lz_system_new(failure, NULL) : NULL;
  c->orbit = system ? LZ_HOLD(c, simulate(system, c->point)) : NULL;
  c->vars = c->orbit ? LZ_HOLD(c, system->vars) : NULL;
  c->is_belied = c->orbit && !failure->claim->body->has_modality &&
                 (c->orbit->end == LZ_ORBIT_REACHED) != (failure->claim->kind == LZ_DIAMOND);
  c->sentence = LZ_HOLD(c, sentence(c, failure, is_instability(root->premises->at[0])));
  return LZ_KEEP(c);
}
