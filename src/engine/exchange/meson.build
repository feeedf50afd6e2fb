modules = files(
  'export_kyx.c',
  'export_smtlib.c',
  'latex.c',
  'report.c',
)
