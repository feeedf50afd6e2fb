modules = files(
  'lesson.c',
  'progress.c',
)
