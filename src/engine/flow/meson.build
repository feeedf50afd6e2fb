modules = files(
  'flight.c',
  'plan.c',
  'tube.c',
)
