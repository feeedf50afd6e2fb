modules = files(
  'export_kyx.c',
  'export_smtlib.c',
  'latex.c',
  'leaf_facts.c',
  'report.c',
)
