/* The user's rules for connectives and quantifiers. */
#include "engine/logic/normal.h"
#include "engine/rules/derived.h"

void lz_derive_cut(LzGoal *g, const LzArgument *arguments) {
  const LzSplit cut = lz_cut(g, arguments[0].formula);
  lz_leave(cut.show, "show");
  lz_leave(cut.use, "use");
}

void lz_derive_cases(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *condition = arguments[0].formula, *opposite = lz_formula_negation(condition);
  const LzSplit cases = lz_cases(g, condition);
  lz_leave(cases.show, "yes");
  lz_leave(lz_restate(cases.use, lz_formulas_add(lz_gamma(g), opposite), lz_claim(g)), "no");
}

void lz_derive_split(LzGoal *g, const LzArgument *arguments) {
  const LzFormula *assumption = arguments[0].formula;
  LzGoal *first = assumption ? LZ_DO(g, LZ_LEFT, assumption) : LZ_DO(g, LZ_RIGHT);
  lz_leave(first, "first");
  if (lz_premise_at(g, 1) != g)
    lz_leave(lz_premise_at(g, 1), "second");
}

void lz_derive_witness(LzGoal *g, const LzArgument *arguments) {
  lz_leave(lz_witness(g, lz_term_poly(arguments[0].poly)), "then");
}

void lz_derive_instance(LzGoal *g, const LzArgument *arguments) {
  lz_leave(LZ_DO(g, LZ_ALL_LEFT, arguments[0].formula, .term = lz_term_poly(arguments[1].poly)),
           "then");
}

void lz_derive_hide(LzGoal *g, const LzArgument *arguments) {
  const int i = lz_formulas_index(lz_gamma(g), arguments[0].formula);
  if (i < 0)
    lz_fail(g, arguments[0].formula, _("this is not an assumption"));
  else
    lz_leave(lz_keep(g, lz_formulas_remove(lz_gamma(g), (size_t)i)), "then");
}
