modules = files(
  'graph.c',
  'series.c',
  'step.c',
)
