#include "engine/kernel/laws.h"

#include "engine/logic/strict.h"
#include "engine/logic/substitute.h"

/* Each holds for all a and b, with the values that poly/symbol.h gives outside the domains. The
 * bounds by polynomials are Taylor's, where the remainder has a sign. */
static const LzLaw laws[] = {
    {"inverse", "a = 0 & 1/a = 0 | a > 0 & 1/a > 0 & a*(1/a) = 1 | a < 0 & 1/a < 0 & a*(1/a) = 1"},
    {"root", "a <= 0 & a^(1/n) = 0 | a > 0 & a^(1/n) > 0 & (a^(1/n))^n = a"},
    {"abs", "a >= 0 & size(a) = a | a < 0 & size(a) = -a"},

    {"exp", "exp(a) > 0"},
    {"exp-sum", "exp(a + b) = exp(a)*exp(b)"},
    {"exp-rises", "(a <= b | exp(a) > exp(b)) & (a < b | exp(a) >= exp(b))"},
    {"exp-tangent", "a = b & exp(a) = exp(b) | exp(a) > exp(b)*(1 + a - b)"},
    {"exp-series", "exp(a) >= 1 + a + a^2/2 + a^3/6 & (a > 0 | exp(a) <= 1 + a + a^2/2)"},
    {"ln", "a <= 0 | exp(ln(a)) = a"},
    {"ln-product", "a <= 0 | b <= 0 | ln(a*b) = ln(a) + ln(b)"},
    {"ln-rises", "b <= 0 | (a <= b | ln(a) > ln(b)) & (a < b | ln(a) >= ln(b))"},
    {"ln-tangent", "a <= 0 | b <= 0 | a = b & ln(a) = ln(b) | b*(ln(a) - ln(b)) < a - b"},

    {"circle", "sin(a)^2 + cos(a)^2 = 1"},
    {"angle-sum", "sin(a + b) = sin(a)*cos(b) + cos(a)*sin(b) & "
                  "cos(a + b) = cos(a)*cos(b) - sin(a)*sin(b)"},
    {"angle-gap", "(sin(a) - sin(b))^2 + (cos(a) - cos(b))^2 <= (a - b)^2"},
    {"sin-sign", "a < 0 | a > pi() | sin(a) >= 0 & (a = 0 | a = pi() | sin(a) > 0)"},
    {"cos-sign",
     "2*a < -pi() | 2*a > pi() | cos(a) >= 0 & (2*a = -pi() | 2*a = pi() | cos(a) > 0)"},
    {"sin-rises", "2*b < -pi() | a <= b | 2*a > pi() | sin(a) > sin(b)"},
    {"cos-falls", "b < 0 | a <= b | a > pi() | cos(a) < cos(b)"},
    {"sin-series", "a < 0 | a = 0 & sin(a) = 0 | sin(a) < a & sin(a) > a - a^3/6"},
    {"cos-series", "a = 0 & cos(a) = 1 | cos(a) > 1 - a^2/2 & cos(a) < 1 - a^2/2 + a^4/24"},

    {"tanh", "tanh(a) > -1 & tanh(a) < 1"},
    {"tanh-exp", "tanh(a)*(exp(2*a) + 1) = exp(2*a) - 1"},
    {"tanh-rises", "(a <= b | tanh(a) > tanh(b)) & (a < b | tanh(a) >= tanh(b))"},
    {"tanh-gap", "a < b | tanh(a) - tanh(b) <= a - b"},
    {"tanh-series", "a <= 0 | tanh(a) < a & tanh(a) > a - a^3/3 & tanh(a)*(1 + a) > a"},
    {"atan", "2*atan(a) > -pi() & 2*atan(a) < pi()"},
    {"atan-angle", "sin(atan(a)) = a*cos(atan(a)) & cos(atan(a)) > 0 & 4*atan(1) = pi()"},
    {"atan-rises", "(a <= b | atan(a) > atan(b)) & (a < b | atan(a) >= atan(b))"},
    {"atan-gap", "a < b | atan(a) - atan(b) <= a - b"},
    {"atan-series", "a <= 0 | atan(a) < a & atan(a) > a - a^3/3 & atan(a)*(1 + a) > a"},
    {"asin", "2*asin(a) >= -pi() & 2*asin(a) <= pi() & 2*asin(1) = pi()"},
    {"asin-angle", "a < -1 | a > 1 | sin(asin(a)) = a & cos(asin(a)) >= 0"},
    {"asin-rises", "(b < -1 | a <= b | a > 1 | asin(a) > asin(b)) & (a < b | asin(a) >= asin(b))"},
};

const LzLaw *lz_law_at(size_t i) {
  return i < G_N_ELEMENTS(laws) ? &laws[i] : NULL;
}

static const LzFormula *read_law(const char *text) {
  return lz_strict_formula(lz_strict_new(0), text, NULL);
}

static const LzFormula *of_roots(const char *text, const LzPoly *degree) {
  unsigned long n = 0;
  if (!degree || !lz_term_is_natural(lz_term_poly(degree), &n) || n < 2 || n > LZ_MAX_ROOT)
    return NULL;
  g_autoptr(GString) instance = g_string_new(text);
  g_string_replace(instance, "n", lz_text("%lu", n), 0);
  return read_law(instance->str);
}

const LzFormula *lz_law_instance(const char *name, const LzPoly *a, const LzPoly *b) {
  static const LzFormula *read[G_N_ELEMENTS(laws)];
  size_t i = 0;
  while (i < G_N_ELEMENTS(laws) && !g_str_equal(laws[i].name, name))
    i++;
  if (i == G_N_ELEMENTS(laws))
    return NULL;
  const bool is_of_roots = g_str_equal(name, "root");
  if (!is_of_roots && g_once_init_enter(&read[i]))
    g_once_init_leave(&read[i], lz_value_ref(read_law(laws[i].text)));
  const LzFormula *law = is_of_roots ? of_roots(laws[i].text, b) : read[i];
  const LzPair *values[] = {lz_pair_new(lz_name("a"), lz_term_poly(a)),
                            lz_pair_new(lz_name("b"), lz_term_poly(b ? b : lz_poly_int(0)))};
  return law ? lz_formula_substitute(law, lz_pairs_new(values, 2), NULL) : NULL;
}
