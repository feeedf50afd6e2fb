modules = files(
  'deadline.c',
  'map.c',
  'picture.c',
  'plane.c',
  'question.c',
  'theorems.c',
)
