# These link no GTK, and need no display.
sitting = declare_dependency(
  link_with: static_library('sitting', 'sitting.c', include_directories: '../..', dependencies: [support, layers['session']]),
  dependencies: [support, layers['session']],
)

foreach name : ['answers', 'edits', 'files', 'jobs', 'map', 'steps']
  test('ui/session/' + name, executable(name, name + '.c', dependencies: sitting), protocol: 'tap', timeout: 600)
endforeach
