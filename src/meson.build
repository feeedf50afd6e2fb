# Each layer is a library that is linked against the layers below it and nothing else. A call in
# the wrong direction, or from a trusted folder to an untrusted one, is an undefined symbol.

config = configuration_data()
config.set_quoted('LZ_VERSION', meson.project_version())
config.set_quoted('LZ_PREFIX', get_option('prefix'))
config.set_quoted('LZ_BIN_DIR', get_option('bindir'))
config.set_quoted('LZ_MODULE_DIR', get_option('libdir') / 'lozenge')
config.set_quoted('LZ_LOCALE_DIR', get_option('localedir'))
config.set_quoted('LZ_SCHEMA_DIR', get_option('datadir') / 'glib-2.0/schemas')
configure_file(output: 'config.h', configuration: config)

# A layer, its folders, the layers that it may call, and the libraries that it adds. Each folder
# lists its own `modules`.
layers = {}
archives = {}
foreach layer : [
  ['base', ['base'], [], [gio, libm]],
  ['exact', ['numeric/enclose', 'numeric/poly'], ['base'], [mpfi] + flint],
  ['kernel', ['engine/logic', 'engine/solver', 'engine/kernel'], ['exact'], []],
  ['checker', ['engine/derivation'], ['kernel'], [json]],
  ['numeric', ['numeric/algebra', 'numeric/optimize', 'numeric/region', 'numeric/simulate'], ['exact'], [cvode, glpk, dsdp, lapack]],
  [
    'engine',
    [
      'engine/syntax',
      'engine/xpp',
      'engine/arith',
      'engine/flow',
      'engine/cells',
      'engine/rules',
      'engine/dynamics',
      'engine/proof',
      'engine/explain',
      'engine/search',
      'engine/sketch',
      'engine/document',
      'engine/map',
      'engine/exchange',
      'engine/lesson',
    ],
    ['checker', 'numeric'],
    [],
  ],
  ['plot', ['ui/plot'], ['engine'], [cairo]],
  ['session', ['ui/session'], ['plot'], []],
]
  name = layer[0]
  sources = []
  foreach folder : layer[1]
    subdir(folder)
    sources += modules
  endforeach
  below = layer[3]
  foreach lower : layer[2]
    below += layers[lower]
  endforeach
  archive = static_library(name, sources, dependencies: below)
  archives += {name: archive}
  shared_library(name + '-boundary', link_whole: archive, dependencies: below)
  layers += {name: declare_dependency(link_with: archive, dependencies: below, include_directories: '.')}
endforeach

# They stand in for functions of the C library, so they are in the programs and in no layer.
program_sources = files('ui/memory.c', 'ui/program.c')

cli = executable(
  'lozenge-cli',
  files(
    'ui/cli/check.c',
    'ui/cli/cli.c',
    'ui/cli/deadline.c',
    'ui/cli/drawing.c',
    'ui/cli/export.c',
    'ui/cli/main.c',
    'ui/cli/map.c',
    'ui/cli/parse.c',
    'ui/cli/progress.c',
    'ui/cli/prove.c',
    'ui/cli/simulate.c',
    'ui/places.c',
  ),
  program_sources,
  dependencies: [layers['engine'], dependency('gmodule-no-export-2.0', include_type: 'system')],
  link_whole: [archives['base'], archives['exact'], archives['kernel'], archives['checker'], archives['numeric'], archives['engine']],
  export_dynamic: true,
  install: true,
)

# It takes the layers below plot from the program that loads it.
drawing = shared_module(
  'drawing',
  'ui/cli/drawing_module.c',
  name_prefix: '',
  objects: archives['plot'].extract_all_objects(recursive: false),
  dependencies: [cairo, json],
  install: true,
  install_dir: get_option('libdir') / 'lozenge',
)

subdir('ui/app')
