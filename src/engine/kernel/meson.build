modules = files(
  'attempt.c',
  'certificate.c',
  'flow.c',
  'kernel.c',
  'progress.c',
  'rules_arithmetic.c',
  'rules_box.c',
  'rules_diamond.c',
  'rules_flow.c',
  'rules_invariant.c',
  'rules_sequent.c',
  'step.c',
)
