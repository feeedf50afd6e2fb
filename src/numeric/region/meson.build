modules = files(
  'factors.c',
  'outline.c',
  'plane.c',
  'region.c',
)
