modules = files(
  'outline.c',
  'plane.c',
  'region.c',
)
