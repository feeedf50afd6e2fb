modules = files(
  'formula.c',
  'lines.c',
  'model.c',
  'xpp.c',
)
