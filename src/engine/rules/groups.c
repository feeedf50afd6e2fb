#include "engine/rules/groups.h"

#include "engine/logic/regular.h"
#include "numeric/algebra/divide.h"

/* Tarjan's algorithm. Variables are numbered as in `ode->moved`. */
typedef struct {
  const LzOde *ode;
  size_t *order, visited; /* order[v] is 0 before the visit, and G_MAXSIZE once v has its group */
  LzName *stack;
  size_t height;
  GPtrArray *groups;
} Walk;

/* Returns the earliest visit that `v` reaches among the variables without a group. */
static size_t visit(Walk *w, size_t v) {
  const size_t own = w->order[v] = ++w->visited, bottom = w->height;
  size_t earliest = own;
  w->stack[w->height++] = w->ode->moved->at[v];
  LZ_EACH (read, lz_bindings_get(w->ode->field, w->ode->moved->at[v])->vars) {
    const int u = lz_vars_index(w->ode->moved, read);
    const size_t reached = u < 0 ? own : w->order[u] ? w->order[u] : visit(w, (size_t)u);
    earliest = MIN(earliest, reached);
  }
  if (earliest == own) {
    const LzVars *members = lz_vars_new(w->stack + bottom, w->height - bottom);
    LZ_EACH (member, members)
      w->order[lz_vars_index(w->ode->moved, member)] = G_MAXSIZE;
    g_ptr_array_add(w->groups, (void *)lz_ode_restrict(w->ode, members));
    w->height = bottom;
  }
  return earliest;
}

const LzGroups *lz_dependency_groups(const LzOde *ode) {
  g_autoptr(GPtrArray) groups = g_ptr_array_new();
  Walk w = {ode, LZ_ARRAY(size_t, ode->moved->n), 0, LZ_ARRAY(LzName, ode->moved->n), 0, groups};
  LZ_EACH (equation, ode->field) {
    const size_t v = (size_t)lz_vars_index(ode->moved, equation->name);
    if (!w.order[v])
      visit(&w, v);
  }
  return lz_groups_from(groups);
}

const LzPoly *lz_poly_part(const LzPoly *p, const LzVars *vars, unsigned degree) {
  LZ_POOL;
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  LZ_EACH (term, lz_poly_terms(p)) {
    unsigned own = 0;
    LZ_EACH (var, term->vars)
      own += lz_vars_has(vars, var) ? lz_poly_degree_in(term, var) : 0;
    if (own == degree)
      g_ptr_array_add(kept, (void *)term);
  }
  return LZ_KEEP(lz_poly_sum((const LzPoly *const *)kept->pdata, kept->len));
}

bool lz_group_is_affine(const LzOde *group) {
  LZ_EACH (equation, group->field) {
    const LzPoly *p = equation->value;
    if (!lz_poly_equal(
            p, lz_poly_add(lz_poly_part(p, group->moved, 0), lz_poly_part(p, group->moved, 1))))
      return false;
  }
  return true;
}

const LzFormula *lz_group_regular(const LzOde *group, const LzOde *ode) {
  return lz_where(LZ_REGULAR, lz_applications_of(lz_ode_applications(group), ode->moved),
                  lz_true());
}

const LzOde *lz_upstream(const LzOde *ode, const LzVars *vars) {
  const LzOde *part = lz_ode_restrict(ode, vars);
  const LzVars *read = lz_vars_shared(part->vars, ode->moved);
  return read->n > part->moved->n ? lz_upstream(ode, read) : part;
}

const LzOde *lz_ode_with(const LzOde *ode, const LzBindings *values) {
  const LzPairs *equations = lz_pairs_empty();
  LZ_EACH (rate, ode->field)
    equations = lz_pairs_add(
        equations, lz_pair_new(rate->name, lz_term_poly(lz_poly_substitute(rate->value, values))));
  return lz_ode_new(equations);
}
