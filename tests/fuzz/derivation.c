/* Any bytes as a derivation file. What is accepted must not be false at a few simple points. */
#include "engine/proof/derivation.h"
#include "engine/arith/decide.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  const LzDerivationFile *file =
      lz_derivation_check((const char *)data, size, false, lz_deadline_in(10, NULL), &error);
  g_assert_true(file ? !error : g_utf8_validate(error->message, -1, NULL));
  if (!file)
    return 0;
  g_assert_true(lz_theorem_is_certified(file->theorem));
  const LzFormula *proved = lz_theorem_sequent(file->theorem)->claim;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < 8; i++) {
    const LzBindings *point = lz_bindings_empty();
    LZ_EACH (name, proved->free)
      point = lz_bindings_add(point,
                              lz_binding_new(name, lz_poly_int(g_rand_int_range(random, -2, 3))));
    g_assert_cmpint(lz_formula_value(proved, point), !=, 0);
  }
  return 0;
}
