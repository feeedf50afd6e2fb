figures = declare_dependency(link_with: static_library('figures', 'figures.c', dependencies: support), dependencies: support)

alias_target(
  'bench',
  cli,
  executable('engine', 'engine.c', dependencies: figures),
  executable('commands', 'commands.c', dependencies: figures),
  executable('flow', 'flow.c', dependencies: figures),
  executable('maps', 'maps.c', dependencies: figures),
  executable('orbits', 'orbits.c', dependencies: figures),
  executable('window', 'window.c', dependencies: [figures, desktop]),
  executable('typing', 'typing.c', dependencies: [figures, desktop]),
  executable('launch', 'launch.c', dependencies: app),
  executable('launch_empty', 'launch.c', c_args: '-DLZ_BENCH_EMPTY', dependencies: toolkit),
)
