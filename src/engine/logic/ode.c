#include "engine/logic/ode.h"

const LzOde *lz_ode_new(const LzPairs *equations) {
  LZ_POOL;
  LzOde *ode = LZ_NEW(LzOde);
  const LzBinding **field = LZ_ARRAY(const LzBinding *, equations->n);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (size_t i = 0; i < equations->n; i++) {
    const LzPair *equation = equations->at[i];
    field[i] = lz_binding_new(equation->name, equation->term->poly);
    g_ptr_array_add(names, (void *)equation->name);
    ode->flaw =
        lz_flaw_worse(ode->flaw, lz_flaw_worse(equation->term->flaw, field[i]->value->flaw));
    ode->is_partial |= equation->term->is_partial;
    ode->has_jump |= equation->term->has_jump;
    ode->has_function |= lz_poly_has_function(field[i]->value);
    ode->hash += g_str_hash(equation->name) * 31 + field[i]->value->hash;
    ode->size = MIN(ode->size + equation->term->size, (unsigned)LZ_MAX_NODES);
  }
  ode->equations = LZ_HOLD(ode, equations);
  ode->field = LZ_HOLD(ode, lz_bindings_new(field, equations->n));
  ode->moved = LZ_HOLD(ode, lz_vars_new((const LzName *)names->pdata, names->len));
  const LzVars *vars = ode->moved;
  LZ_EACH (equation, equations)
    vars = lz_vars_union(vars, equation->term->flaw || equation->term->is_partial
                                   ? equation->term->vars
                                   : equation->term->poly->vars);
  ode->vars = LZ_HOLD(ode, vars);
  if (ode->moved->n < equations->n)
    ode->flaw = LZ_FLAW_REPEATED_EQUATION;
  return LZ_KEEP(ode);
}

const LzOde *lz_ode_single(LzName var, const LzPoly *rate) {
  return lz_ode_new(lz_pairs_of(lz_pair_new(var, lz_term_poly(rate))));
}

const LzOde *lz_ode_join(const LzOde *a, const LzOde *b) {
  return lz_ode_new(lz_pairs_join(a->equations, b->equations));
}

const LzOde *lz_ode_restrict(const LzOde *ode, const LzVars *vars) {
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  LZ_EACH (equation, ode->equations)
    if (lz_vars_has(vars, equation->name))
      g_ptr_array_add(kept, (void *)equation);
  return lz_ode_new(lz_pairs_from(kept));
}

const LzOde *lz_ode_reversed(const LzOde *ode) {
  const LzPairs *equations = lz_pairs_empty();
  LZ_EACH (e, ode->equations)
    equations =
        lz_pairs_add(equations, lz_pair_new(e->name, lz_term_new(LZ_TERM_NEG, e->term, NULL)));
  return lz_ode_new(equations);
}

/* Sums are collected, and nothing else is multiplied out. */
static const LzPoly *as_written(LzGraph *graph, const LzTerm *t) {
  if (!t || !t->left || lz_poly_is_number(t->poly))
    return t ? t->poly : NULL;
  const LzPoly *a = as_written(graph, t->left), *b = as_written(graph, t->right);
  return t->kind <= LZ_TERM_SUB
             ? lz_term_value(t->kind, a, b)
             : lz_term_value(t->kind, lz_graph_hold(graph, a), b ? lz_graph_hold(graph, b) : NULL);
}

const LzGraph *lz_ode_graph(const LzOde *ode, const LzVars *vars) {
  LZ_POOL;
  LzGraph *graph = lz_graph_new(vars);
  LZ_EACH (var, vars) {
    const LzTerm *rate = lz_term_int(0);
    LZ_EACH (equation, ode->equations)
      rate = equation->name == var ? equation->term : rate;
    lz_graph_output(graph, lz_vars_within(rate->vars, vars) ? as_written(graph, rate) : rate->poly);
  }
  return LZ_KEEP(graph);
}

bool lz_ode_within(const LzOde *a, const LzOde *b) {
  LZ_EACH (equation, a->field) {
    const LzPoly *rate = lz_bindings_get(b->field, equation->name);
    if (!rate || !lz_poly_equal(rate, equation->value))
      return false;
  }
  return true;
}

bool lz_ode_equal(const LzOde *a, const LzOde *b) {
  return !a->flaw && !b->flaw &&
         (a == b || (a->hash == b->hash && a->field->n == b->field->n && lz_ode_within(a, b)));
}
