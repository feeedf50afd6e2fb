modules = files(
  'atlas.c',
  'corners.c',
  'cover.c',
  'hand.c',
  'round.c',
  'scout.c',
  'sortie.c',
  'traps.c',
)
