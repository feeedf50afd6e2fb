modules = files(
  'process.c',
  'solver.c',
  'translate.c',
)
