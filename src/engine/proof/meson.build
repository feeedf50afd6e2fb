modules = files(
  'arguments.c',
  'counterexample.c',
  'derivation_check.c',
  'derivation_write.c',
  'proof.c',
  'script.c',
  'undefined.c',
  'verdict.c',
)
