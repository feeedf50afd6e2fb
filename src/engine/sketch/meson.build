modules = files(
  'drag.c',
  'edge.c',
  'handles.c',
  'offers.c',
  'sketch.c',
  'snap.c',
  'well.c',
)
