modules = files(
  'arguments.c',
  'counterexample.c',
  'derivation_check.c',
  'derivation_write.c',
  'proof.c',
  'script.c',
  'set_names.c',
  'undefined.c',
  'verdict.c',
)
