modules = files(
  'atlas.c',
  'cover.c',
  'round.c',
  'scout.c',
  'sortie.c',
  'traps.c',
)
