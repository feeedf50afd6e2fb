modules = files(
  'lp.c',
  'margin.c',
  'programme.c',
  'sdp.c',
  'simplex.c',
)
