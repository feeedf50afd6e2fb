modules = files(
  'ball.c',
  'graph.c',
  'jet.c',
  'model.c',
  'series.c',
  'step.c',
  'zonotope.c',
)
