modules = files(
  'divisor.c',
  'established.c',
  'replay.c',
  'steps.c',
)
