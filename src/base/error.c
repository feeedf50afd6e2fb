#include "base/error.h"

LzFlaw lz_flaw_worse(LzFlaw a, LzFlaw b) {
  return a == LZ_FLAWLESS || (b != LZ_FLAWLESS && b < a) ? b : a;
}

bool lz_past_limit(const char *what, int limit, GError **error) {
  return LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on %s, which is %d"), what, limit);
}

bool lz_flaw_check(LzFlaw flaw, GError **error) {
  switch (flaw) {
  case LZ_FLAWLESS: return true;
  case LZ_FLAW_DEPTH: return lz_past_limit(_("depth"), LZ_MAX_DEPTH, error);
  case LZ_FLAW_NODES: return lz_past_limit(_("the symbols in a formula"), LZ_MAX_NODES, error);
  case LZ_FLAW_CASES: return lz_past_limit(_("cases of abs, min and max"), LZ_MAX_CASES, error);
  case LZ_FLAW_DEGREE: return lz_past_limit(_("degree"), LZ_MAX_DEGREE, error);
  case LZ_FLAW_VARIABLES: return lz_past_limit(_("variables"), LZ_MAX_VARIABLES, error);
  case LZ_FLAW_DIGITS: return lz_past_limit(_("digits"), LZ_MAX_DIGITS, error);
  case LZ_FLAW_TERMS: return lz_past_limit(_("expanded terms"), LZ_MAX_TERMS, error);
  case LZ_FLAW_ARGUMENT:
    return LZ_FAIL(error, LZ_ERROR_LIMIT,
                   _("past the limit on the size of a divisor, or of a function’s argument"));
  case LZ_FLAW_FUNCTION:
    return LZ_FAIL(error, LZ_ERROR_UNSUPPORTED, _("a function where a polynomial is needed"));
  case LZ_FLAW_ZERO_DIVISOR:
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("division by zero; change the divisor"));
  case LZ_FLAW_PIECEWISE:
    return LZ_FAIL(error, LZ_ERROR_UNSUPPORTED,
                   _("abs, min and max have no derivative at their kinks; split it into cases"));
  case LZ_FLAW_JUMP:
    return LZ_FAIL(error, LZ_ERROR_UNSUPPORTED,
                   _("a function that jumps, as heav, sign, floor, ceil, mod and if do, can be "
                     "simulated, but nothing can be proved about it"));
  case LZ_FLAW_MODAL_DOMAIN:
    return LZ_FAIL(error, LZ_ERROR_UNSUPPORTED, _("a domain cannot contain a modality"));
  case LZ_FLAW_REPEATED_EQUATION:
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("two equations for one variable; remove one"));
  case LZ_FLAW_DIVISOR: break;
  }
  return LZ_FAIL(error, LZ_ERROR_UNSUPPORTED, _("division by a term where only a number will do"));
}
