modules = files(
  'lp.c',
  'margin.c',
  'sdp.c',
  'simplex.c',
)
