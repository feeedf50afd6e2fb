#include "numeric/simulate/field.h"

#include <math.h>

typedef struct {
  double weight;
  unsigned node;
} Summand;

typedef struct {
  LzNode node;
  unsigned target;
} Instruction;

/* The nodes that the outputs need, which the slopes are not. One more node holds the number 1. */
typedef struct LzProgram {
  size_t n;
  Instruction *at;
  Summand *summands;
  unsigned *outputs;
  size_t n_switches;
  LzSwitch *switches;
} LzProgram;

static const bool *needed_nodes(const LzGraph *graph) {
  bool *is_needed = LZ_ARRAY(bool, graph->nodes->len);
  for (size_t i = 0; i < graph->outputs->len; i++)
    is_needed[g_array_index(graph->outputs, unsigned, i)] = true;
  for (size_t i = graph->nodes->len; i-- > graph->vars->n;) {
    const LzNode *node = lz_graph_node(graph, i);
    if (is_needed[i] && node->kind != LZ_NODE_SUM)
      is_needed[node->left] = is_needed[node->kind == LZ_NODE_PRODUCT ? node->right : i] = true;
    for (size_t k = node->left; is_needed[i] && node->kind == LZ_NODE_SUM && k < node->right; k++) {
      const unsigned operand = g_array_index(graph->summands, LzSummand, k).node;
      is_needed[operand == LZ_NO_NODE ? i : operand] = true;
    }
  }
  return is_needed;
}

static void list_switches(LzProgram *p) {
  p->switches = LZ_HOLD(p, LZ_ARRAY(LzSwitch, p->n));
  for (const Instruction *i = p->at; i < p->at + p->n; i++)
    if (i->node.kind == LZ_NODE_APPLICATION &&
        (i->node.function == LZ_ABS || lz_function_jumps(i->node.function)))
      p->switches[p->n_switches++] = (LzSwitch){i->node.function, i->target, i->node.left};
}

static const LzProgram *compile(const LzGraph *graph) {
  LzProgram *p = LZ_NEW(LzProgram);
  *p = (LzProgram){0, LZ_HOLD(p, LZ_ARRAY(Instruction, graph->nodes->len)),
                   LZ_HOLD(p, LZ_ARRAY(Summand, graph->summands->len)),
                   LZ_HOLD(p, LZ_ARRAY(unsigned, graph->vars->n))};
  const bool *is_needed = needed_nodes(graph);
  for (unsigned i = (unsigned)graph->vars->n; i < graph->nodes->len; i++)
    if (is_needed[i])
      p->at[p->n++] = (Instruction){*lz_graph_node(graph, i), i};
  for (size_t k = 0; k < graph->summands->len; k++) {
    const LzSummand *s = &g_array_index(graph->summands, LzSummand, k);
    p->summands[k] = (Summand){lz_poly_to_double(s->weight),
                               s->node == LZ_NO_NODE ? graph->nodes->len : s->node};
  }
  for (size_t v = 0; v < graph->vars->n; v++)
    p->outputs[v] = g_array_index(graph->outputs, unsigned, v);
  list_switches(p);
  return p;
}

static const LzField *finish(LzField fields) {
  const LzVars *vars = fields.vars;
  const LzFloatPoly **floats = LZ_ARRAY(const LzFloatPoly *, vars->n);
  bool *moves = LZ_ARRAY(bool, vars->n);
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *rate = lz_bindings_get(fields.rates, vars->at[v]);
    floats[v] = lz_float_poly_continued(rate ? rate : lz_poly_int(0), vars);
    moves[v] = rate && !lz_poly_is_zero(rate);
  }
  LzField *f = LZ_NEW(LzField);
  *f = (LzField){LZ_HOLD(f, vars),
                 LZ_HOLD(f, fields.rates),
                 LZ_HOLD(f, fields.applications),
                 LZ_HOLD(f, moves),
                 LZ_HOLD(f, lz_float_polys_new(floats, vars->n)),
                 fields.n_nodes,
                 LZ_HOLD(f, fields.program),
                 fields.direction};
  return f;
}

const LzField *lz_field_new(const LzGraph *graph, const LzBindings *rates,
                            const LzVars *applications) {
  return finish((LzField){graph->vars, rates, applications, .n_nodes = graph->nodes->len + 1,
                          .program = graph->is_flawed ? NULL : compile(graph), .direction = 1});
}

const LzField *lz_field_reversed(const LzField *field) {
  LzField reversed = *field;
  reversed.direction = -field->direction;
  reversed.rates = lz_bindings_empty();
  LZ_EACH (rate, field->rates)
    reversed.rates =
        lz_bindings_add(reversed.rates, lz_binding_new(rate->name, lz_poly_neg(rate->value)));
  return finish(reversed);
}

const LzVars *lz_field_all_applications(const LzField *field) {
  const LzVars *all = field->applications;
  LZ_EACH (rate, field->rates)
    if (lz_symbols_have_jump(rate->value->symbols))
      all = lz_vars_union(all, lz_symbols_applications(rate->value->symbols));
  return all;
}

size_t lz_field_switches(const LzField *field, const LzSwitch **switches) {
  *switches = field->program ? field->program->switches : NULL;
  return field->program ? field->program->n_switches : 0;
}

/* The branch of an `if` that is not taken may be undefined. */
static double product(double a, double b) {
  const double value = a * b;
  return isnan(value) && (a == 0 || b == 0) ? 0 : value;
}

static double apply(const LzNode *node, double x) {
  double slope = 0;
  switch (node->function) {
  case LZ_SIN: return sin(x);
  case LZ_COS: return cos(x);
  case LZ_ROOT: return x < 0 ? 0 : lz_function_value(LZ_ROOT, node->degree, x, &slope);
  case LZ_ASIN: return asin(CLAMP(x, -1, 1));
  default: return lz_function_value(node->function, node->degree, x, &slope);
  }
}

static void run(const LzField *field, const double *state, double *nodes, double *rates,
                bool holds_jumps) {
  const LzProgram *p = field->program;
  const size_t n = field->vars->n;
  for (size_t v = 0; v < n; v++)
    nodes[v] = state[v];
  nodes[field->n_nodes - 1] = 1;
  for (size_t i = 0; p && i < p->n; i++) {
    const LzNode *node = &p->at[i].node;
    double value = 0;
    if (node->kind == LZ_NODE_PRODUCT)
      value = p->n_switches > 0 ? product(nodes[node->left], nodes[node->right])
                                : nodes[node->left] * nodes[node->right];
    else if (node->kind == LZ_NODE_APPLICATION)
      value = holds_jumps && lz_function_jumps(node->function) ? nodes[p->at[i].target]
                                                               : apply(node, nodes[node->left]);
    else
      for (size_t k = node->left; k < node->right; k++)
        value += p->summands[k].weight * nodes[p->summands[k].node];
    nodes[p->at[i].target] = value;
  }
  for (size_t v = 0; v < n; v++)
    rates[v] = p ? field->direction * nodes[p->outputs[v]]
                 : lz_float_poly_value(field->floats->at[v], state);
}

void lz_field_rates(const LzField *field, const double *state, double *nodes, double *rates) {
  run(field, state, nodes, rates, false);
}

void lz_field_piece_rates(const LzField *field, const double *state, double *nodes, double *rates) {
  run(field, state, nodes, rates, true);
}
