#include "engine/search/polish.h"

#include "engine/proof/arguments.h"
#include "engine/rules/tactics.h"
#include "engine/search/attempt.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/divide.h"

#include <math.h>

#define ALL_WORK (120 * LZ_MILLI)

/* Arithmetic comes first, since that is quick to fail. */
static const LzProof *next_leaf(const LzProof *node, bool is_modal) {
  const LzProof *found =
      !node->derivation && !node->outcome.theorem && (is_modal || !node->goal->claim->has_modality)
          ? node
          : NULL;
  LZ_EACH (premise, node->premises)
    found = found ? found : next_leaf(premise, is_modal);
  return found;
}

/* The goal of `node` closed by `command` and `steps`, or NULL. */
static const LzProof *closed_by(const LzProofContext *whole, const LzProof *node,
                                const LzCommand *command, const LzScripts *steps) {
  if (lz_deadline_passed(whole->deadline))
    return NULL;
  LZ_POOL;
  LzProofContext context = *whole;
  context.deadline = lz_budget_share(whole->deadline, 0.5);
  const LzProof *tree = lz_proof_redo(&context, node, command, steps);
  while (!tree->outcome.theorem) {
    const LzProof *leaf = next_leaf(tree, false) ? next_leaf(tree, false) : next_leaf(tree, true);
    const LzProof *closed =
        leaf && !leaf->command ? lz_proof_routine(&context, leaf, LZ_EFFORT_QUICK) : NULL;
    if (!closed || !closed->outcome.theorem)
      return NULL;
    tree = lz_proof_replace(tree, leaf, closed);
  }
  return LZ_KEEP(tree);
}

static bool has_stranded(const LzProof *node) {
  bool has = node->stranded->n > 0;
  LZ_EACH (premise, node->premises)
    has |= has_stranded(premise);
  return has;
}

/* The same, where each of the steps finds its premise. */
static const LzProof *closed_by_all(const LzProofContext *context, const LzProof *node,
                                    const LzCommand *command, const LzScripts *steps) {
  const LzProof *proof = closed_by(context, node, command, steps);
  return proof && !has_stranded(proof) ? proof : NULL;
}

static double largest_coefficient(const LzPoly *p) {
  double largest = 0;
  LZ_EACH (term, lz_poly_terms(p)) {
    LZ_RATIONAL(c);
    lz_poly_lead(term, &c);
    largest = fmax(largest, fabs(fmpq_get_d(&c)));
  }
  return largest;
}

/* A multiple of `p`, rounded to whole coefficients up to `grain`. */
static const LzPoly *rounded(const LzPoly *p, double grain) {
  const double scale = grain / largest_coefficient(p);
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (term, lz_poly_terms(p)) {
    LZ_RATIONAL(c);
    lz_poly_lead(term, &c);
    sum = lz_poly_add(sum, lz_poly_mul(lz_poly_int(lround(scale * fmpq_get_d(&c))),
                                       lz_poly_div(term, lz_poly_rational(&c))));
  }
  return sum;
}

/* Simpler than `p`, and the simplest first. */
static const LzPolys *simpler_polys(const LzPoly *p) {
  static const double grains[] = {1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100};
  const LzPolys *polys = lz_polys_empty();
  for (size_t i = 0; i < G_N_ELEMENTS(grains) && 3 * grains[i] <= largest_coefficient(p); i++)
    if (!lz_polys_has(polys, rounded(p, grains[i])))
      polys = lz_polys_add(polys, rounded(p, grains[i]));
  LZ_EACH (term, lz_poly_length(p) > 3 ? lz_poly_terms(p) : NULL)
    polys = lz_polys_add(polys, lz_poly_sub(p, term));
  return polys;
}

/* The conjunct of the step's set that bounds its variant, or NULL. */
static const LzFormula *level_in(const LzFormula *set, const LzPoly *variant) {
  LZ_EACH (part, set ? lz_formula_operands(set, LZ_AND) : NULL)
    if (part->written.lhs && lz_poly_equal(part->written.lhs->poly, lz_poly_neg(variant)))
      return part;
  return NULL;
}

/* In one variable, that variable will do as the variant, and its start as the level. */
static const LzProof *with_plain_variant(const LzProofContext *context, const LzProof *node) {
  const LzPoly *variant = lz_command_variant(node->command, context->entry).p;
  const LzFormula *set = lz_command_formula(node->command, context->entry),
                  *level = variant ? level_in(set, variant) : NULL, *rest = lz_true();
  if (!level || variant->vars->n > 1 || lz_poly_degree(variant) < 2)
    return NULL;
  LZ_EACH (part, lz_formula_operands(set, LZ_AND))
    rest = part == level ? rest : lz_and(rest, part);
  const LzName name = variant->vars->at[0];
  const LzPoly *x = lz_poly_var(name),
               *fixed = lz_bindings_get(
                   lz_fixed_values(lz_conjunction(node->goal->assumptions), lz_bindings_empty()),
                   name),
               *start = fixed ? fixed : lz_poly_var(lz_name_old(name));
  const LzProof *proof = NULL;
  for (int falls = 0; falls < 2 && !proof; falls++) {
    const LzFormula *plain = falls ? lz_and(rest, lz_compare_polys(x, LZ_LE, start))
                                   : lz_and(lz_compare_polys(start, LZ_LE, x), rest);
    proof = closed_by_all(context, node,
                          lz_with_poly(lz_step_on(node->command->rule, "set", plain), "variant",
                                       falls ? lz_poly_neg(x) : x),
                          lz_scripts_empty());
  }
  return proof;
}

/* A variant that bounds its own set stays, since one name serves for both. */
static const LzProof *with_simpler_variant(const LzProofContext *context, const LzProof *node) {
  const LzPoly *variant = lz_command_variant(node->command, context->entry).p;
  if (!variant || lz_command_get(node->command, "eps") ||
      level_in(lz_command_formula(node->command, context->entry), variant))
    return NULL;
  const LzProof *proof = NULL;
  LZ_EACH (p, simpler_polys(variant))
    proof =
        proof ? proof
              : closed_by_all(context, node,
                              lz_command_set(node->command, "variant", lz_print_poly(p, LZ_ASCII)),
                              lz_proof_steps(node));
  return proof;
}

/* The step of a premise may do for the goal itself. The search has tried dV and Flow there. */
static const LzProof *without_step(const LzProofContext *context, const LzProof *node) {
  const LzProof *proof = NULL;
  LZ_EACH (premise, node->premises)
    if (!proof && premise->command && premise->goal->claim->kind == node->goal->claim->kind &&
        !g_strv_contains((const char *const[]){"dV", "Flow", NULL}, premise->command->rule))
      proof = closed_by_all(context, node, premise->command, lz_proof_steps(premise));
  return proof;
}

static const LzProof *polish(const LzProofContext *context, const LzProof *node) {
  static const LzProof *(*const ways[])(const LzProofContext *, const LzProof *) = {
      with_plain_variant, with_simpler_variant, without_step};
  for (size_t i = 0; node->command && !node->start && i < G_N_ELEMENTS(ways); i++)
    for (const LzProof *simpler; (simpler = ways[i](context, node));)
      node = simpler;
  for (size_t i = 0; i < node->premises->n; i++)
    node = lz_proof_replace(node, node->premises->at[i], polish(context, node->premises->at[i]));
  return node;
}

const LzProof *lz_polish(const LzProofContext *context, const LzProof *proof) {
  LZ_POOL;
  const LzProofContext own = {context->entry, lz_decisions_apart(context->decisions),
                              lz_budget_of(context->deadline, ALL_WORK), G_MAXDOUBLE, true};
  return LZ_KEEP(polish(&own, proof));
}
