source_dir = '-DLZ_SOURCE_DIR="@0@"'.format(meson.project_source_root())
support = declare_dependency(
  link_with: static_library(
    'support',
    'support/exact.c',
    'support/explained.c',
    'support/precise.c',
    'support/random.c',
    'support/run.c',
    'support/solution.c',
    'support/support.c',
    c_args: source_dir,
    dependencies: layers['plot'],
  ),
  include_directories: '.',
  compile_args: source_dir,
  dependencies: layers['plot'],
)

foreach name : [
  'numeric/ball',
  'numeric/enclose',
  'numeric/form',
  'numeric/function',
  'numeric/orbit',
  'numeric/outline',
  'numeric/poly',
  'numeric/series',
  'engine/archive',
  'engine/arith',
  'engine/cells',
  'engine/certificate',
  'engine/condition',
  'engine/kernel',
  'engine/laws',
  'engine/lesson',
  'engine/logic',
  'engine/derivation',
  'engine/document',
  'engine/entries',
  'engine/drawn',
  'engine/examples',
  'engine/explain',
  'engine/flow',
  'engine/map',
  'engine/meaning',
  'engine/habits',
  'engine/polish',
  'engine/problem',
  'engine/refusals',
  'engine/refutation',
  'engine/regularity',
  'engine/search',
  'engine/rules',
  'engine/sketch',
  'engine/soundness',
  'engine/solver',
  'engine/strict',
  'engine/syntax',
  'engine/variations',
  'engine/misreading',
  'engine/jumps',
  'ui/cli',
  'ui/cli_map',
  'ui/picture',
  'ui/plot',
  'ui/reasons',
  'ui/reports',
  'ui/limits',
  'ui/xppaut',
  'structure',
]
  program = executable(name.underscorify(), name + '.c', dependencies: support)
  test(name, program, protocol: 'tap', timeout: 600, depends: [cli, drawing], env: {'LZ_CLI': cli.full_path()})
endforeach

# The stepper as a processor without AVX2 runs it. `./dev bounds` tries more ways to build it.
test(
  'numeric/enclose-without-avx2',
  executable(
    'numeric_enclose_without_avx2',
    'numeric/enclose.c',
    stepper_sources,
    c_args: '-DLZ_WITHOUT_AVX2',
    dependencies: support,
  ),
  protocol: 'tap',
  timeout: 600,
  args: ['-p', '/enclose/same-bits'],
)

foreach name : ['ui/files', 'ui/surroundings']
  program = executable(name.underscorify(), name + '.c', dependencies: [support, layers['session']])
  env = {'LZ_CLI': cli.full_path(), 'LZ_APP': window_program.full_path()}
  test(name, program, protocol: 'tap', timeout: 600, depends: [cli, drawing, window_program], env: env)
endforeach

test(
  'ui/install',
  executable('ui_install', 'ui/install.c', dependencies: support),
  suite: 'slow',
  protocol: 'tap',
  timeout: 600,
  env: {'LZ_CLI': cli.full_path(), 'LZ_BUILD': meson.project_build_root(), 'LZ_PREFIX': get_option('prefix')},
)

subdir('ui')
