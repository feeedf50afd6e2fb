#include "engine/exchange/export.h"

#include "engine/exchange/leaf_facts.h"
#include "engine/solver/translate.h"
#include "engine/syntax/print.h"

/* A certificate sees a quantified or modal formula as a proposition. Each becomes a comparison on
 * a variable of its own, with a name that no input can have. */
static const LzFormula *abstract(const LzFormula *f, const LzFormulas **opaque) {
  if (!f->has_quantifier && !f->has_modality)
    return f;
  if (f->left) {
    const LzFormula *left = abstract(f->left, opaque);
    return lz_connect(f->kind, left, abstract(f->right, opaque));
  }
  if (f->kind == LZ_NOT)
    return lz_not(abstract(f->body, opaque));
  *opaque = lz_formulas_include(*opaque, f);
  return lz_atom(lz_poly_var(lz_name(lz_text("_%d", lz_formulas_index(*opaque, f)))), LZ_GT);
}

/* `*names` has a variable for each application that has been met. */
static const LzFormula *name_applications(const LzFormula *f, const LzBindings **names) {
  if (!f->has_function)
    return f;
  if (f->left) {
    const LzFormula *left = name_applications(f->left, names);
    return lz_connect(f->kind, left, name_applications(f->right, names));
  }
  if (f->body)
    return f->var ? lz_quantify(f->kind, f->var, name_applications(f->body, names))
                  : lz_not(name_applications(f->body, names));
  LZ_EACH (symbol, f->poly->symbols)
    if (lz_application(symbol) && !lz_bindings_get(*names, symbol))
      *names = lz_bindings_add(
          *names, lz_binding_new(symbol, lz_poly_var(lz_name(lz_text("_f%zu", (*names)->n + 1)))));
  return lz_atom(lz_poly_replace(f->poly, *names), f->relation);
}

/* `certificate` is NULL for a leaf that a solver closed. */
static void write_leaf(GString *out, const LzSequent *leaf, const LzCertificate *certificate,
                       unsigned number) {
  LZ_POOL;
  const LzFormulas *opaque = lz_formulas_empty(), *parts = opaque;
  const LzFormulas *facts = certificate ? lz_leaf_facts(certificate, leaf) : opaque;
  const LzBindings *names = lz_bindings_empty();
  LZ_EACH (part, lz_formulas_add(lz_formulas_join(leaf->assumptions, facts), leaf->claim))
    parts = lz_formulas_add(
        parts, name_applications(certificate ? abstract(part, &opaque) : part, &names));
  g_string_append_printf(out, "\n; %u (%s): %s\n", number, certificate ? "certified" : "solver",
                         lz_print_sequent(leaf, LZ_ASCII));
  LZ_EACH (name, names)
    g_string_append_printf(out, "; v.%s stands for %s\n", name->value->vars->at[0],
                           lz_print_poly(lz_poly_var(name->name), LZ_ASCII));
  LZ_EACH (fact, facts)
    g_string_append_printf(out, "; assumed here, and checked by Lozenge alone: %s\n",
                           lz_print_formula(fact, LZ_ASCII));
  const LzSequent *plain =
      lz_sequent_new(lz_formulas_remove(parts, parts->n - 1), parts->at[parts->n - 1]);
  g_string_append_printf(out, "%s(reset)\n", lz_translate_smtlib(plain));
}

static void write_leaves(GString *out, const LzTheorem *theorem, unsigned *count) {
  const LzStep *step = lz_inference_step(lz_theorem_inference(theorem));
  if (step->rule == LZ_CERTIFICATE || step->rule == LZ_SOLVER)
    write_leaf(out, lz_theorem_sequent(theorem),
               step->rule == LZ_CERTIFICATE ? step->certificate : NULL, ++*count);
  LZ_EACH (proof, lz_theorem_proofs(theorem))
    write_leaves(out, proof, count);
}

const char *lz_export_smtlib(const char *name, const LzTheorem *theorem) {
  g_autofree char *line = g_strdelimit(g_strdup(name), "\n\r", ' ');
  GString *out = g_string_new(NULL);
  g_string_printf(out, "; The arithmetic of \"%s\". Every problem should be unsat.\n", line);
  unsigned count = 0;
  write_leaves(out, theorem, &count);
  return lz_text_finish(out);
}
