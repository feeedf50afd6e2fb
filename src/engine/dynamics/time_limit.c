#include "engine/dynamics/time_limit.h"

static bool is_clock(const LzOde *ode, LzName name) {
  const LzPoly *own = lz_bindings_get(ode->field, name);
  return own && lz_poly_equal(own, lz_poly_int(1)) &&
         (g_str_equal(name, "t") || g_str_has_prefix(name, "time"));
}

LzTimeLimit lz_time_limit(const LzOde *ode, const LzFormula *domain) {
  LzTimeLimit limit = {NULL, lz_true()};
  LZ_EACH (part, lz_formula_operands(domain, LZ_AND)) {
    const LzTerm *clock = part->written.lhs;
    if (!limit.bound && clock && clock->kind == LZ_TERM_VARIABLE &&
        part->written.relation == LZ_LE && is_clock(ode, clock->text) &&
        !lz_vars_common(part->written.rhs->vars, ode->moved))
      limit.bound = part;
    else
      limit.rest = lz_and(limit.rest, part);
  }
  return limit.bound ? limit : (LzTimeLimit){NULL, domain};
}
