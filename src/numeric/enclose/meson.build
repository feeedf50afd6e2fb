modules = files(
  'series.c',
  'step.c',
)
