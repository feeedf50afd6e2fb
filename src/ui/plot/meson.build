sources += {
  'plot': files(
    'annotations.c',
    'canvas.c',
    'export.c',
    'marks.c',
    'portrait.c',
    'scene.c',
  ),
}
