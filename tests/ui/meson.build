subdir('session')

desktop_needs = [support, app, dependency('gtk4-x11', include_type: 'system')]
desktop = declare_dependency(
  link_with: static_library(
    'desktop',
    'desktop.c',
    dependencies: declare_dependency(dependencies: desktop_needs).partial_dependency(compile_args: true, includes: true),
  ),
  dependencies: desktop_needs,
)

foreach name : [
  'arriving',
  'asking',
  'drawing',
  'entries',
  'exploring',
  'keeping',
  'lessons',
  'making',
  'mapping',
  'problem',
  'reading',
  'search',
  'window',
]
  program = executable(name, name + '.c', dependencies: desktop)
  test('ui/' + name, program, protocol: 'tap', timeout: 1200, priority: 1, suite: ['arriving', 'mapping', 'search', 'window'].contains(name) ? ['slow'] : [], depends: [cli, drawing, schemas], env: {'LZ_CLI': cli.full_path(), 'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'src/ui/app'})
endforeach

executable('screenshots', 'screenshots.c', dependencies: desktop)
