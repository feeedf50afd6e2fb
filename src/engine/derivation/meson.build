modules = files(
  'established.c',
  'replay.c',
  'steps.c',
)
