#include "engine/exchange/export.h"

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

static void write_leaf(GString *out, const LzSequent *leaf, bool is_certified, unsigned number) {
  LZ_POOL;
  const LzFormulas *opaque = lz_formulas_empty(), *assumptions = opaque;
  LZ_EACH (assumption, leaf->assumptions)
    assumptions = lz_formulas_add(assumptions, abstract(assumption, &opaque));
  const LzSequent *plain =
      is_certified ? lz_sequent_new(assumptions, abstract(leaf->claim, &opaque)) : leaf;
  g_string_append_printf(out, "\n; %u (%s): %s\n%s(reset)\n", number,
                         is_certified ? "certified" : "solver", lz_print_sequent(leaf, LZ_ASCII),
                         lz_translate_smtlib(plain));
}

static void write_leaves(GString *out, const LzTheorem *theorem, unsigned *count) {
  const LzPrimitive rule = lz_inference_step(lz_theorem_inference(theorem))->rule;
  if (rule == LZ_CERTIFICATE || rule == LZ_SOLVER)
    write_leaf(out, lz_theorem_sequent(theorem), rule == LZ_CERTIFICATE, ++*count);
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
