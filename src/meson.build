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

sources = {
  'base': files(
    'base/batch.c',
    'base/error.c',
    'base/list.c',
    'base/value.c',
    'base/vars.c',
  ),
  'exact': files(
    'numeric/enclose/series.c',
    'numeric/enclose/step.c',
    'numeric/poly/bernstein.c',
    'numeric/poly/poly.c',
  ),
  'kernel': files(
    'engine/logic/divisor.c',
    'engine/logic/formula.c',
    'engine/logic/normal.c',
    'engine/logic/ode.c',
    'engine/logic/refutation.c',
    'engine/logic/sequent.c',
    'engine/logic/substitute.c',
    'engine/logic/term.c',
    'engine/solver/process.c',
    'engine/solver/solver.c',
    'engine/solver/translate.c',
    'engine/kernel/certificate.c',
    'engine/kernel/flow.c',
    'engine/kernel/kernel.c',
    'engine/kernel/progress.c',
    'engine/kernel/rules_arithmetic.c',
    'engine/kernel/rules_box.c',
    'engine/kernel/rules_diamond.c',
    'engine/kernel/rules_flow.c',
    'engine/kernel/rules_invariant.c',
    'engine/kernel/rules_sequent.c',
  ),
  'numeric': files(
    'numeric/algebra/divide.c',
    'numeric/algebra/evaluate.c',
    'numeric/algebra/monomials.c',
    'numeric/optimize/lp.c',
    'numeric/optimize/margin.c',
    'numeric/optimize/sdp.c',
    'numeric/optimize/simplex.c',
    'numeric/region/outline.c',
    'numeric/region/plane.c',
    'numeric/region/region.c',
    'numeric/simulate/equilibria.c',
    'numeric/simulate/orbit.c',
  ),
  'engine': files(
    'engine/syntax/archive.c',
    'engine/syntax/complaints.c',
    'engine/syntax/encoding.c',
    'engine/syntax/lexer.c',
    'engine/syntax/parse.c',
    'engine/syntax/parse_formula.c',
    'engine/syntax/parse_name.c',
    'engine/syntax/parse_program.c',
    'engine/syntax/parse_term.c',
    'engine/syntax/parser.c',
    'engine/syntax/print.c',
    'engine/syntax/reading.c',
    'engine/syntax/scope.c',
    'engine/arith/combination.c',
    'engine/arith/decide.c',
    'engine/arith/generators.c',
    'engine/arith/points.c',
    'engine/arith/sample.c',
    'engine/arith/search.c',
    'engine/arith/squares.c',
    'engine/arith/subdivision.c',
    'engine/rules/automatic.c',
    'engine/rules/bounds.c',
    'engine/rules/blow_up.c',
    'engine/rules/box.c',
    'engine/rules/command.c',
    'engine/rules/existence.c',
    'engine/rules/flow.c',
    'engine/rules/goal.c',
    'engine/rules/groups.c',
    'engine/rules/invariants.c',
    'engine/rules/logic.c',
    'engine/rules/modal.c',
    'engine/rules/pursuit.c',
    'engine/rules/ranks.c',
    'engine/rules/refinement.c',
    'engine/rules/refutation.c',
    'engine/rules/staging.c',
    'engine/rules/table.c',
    'engine/rules/tactics.c',
    'engine/rules/tube.c',
    'engine/rules/variant.c',
    'engine/rules/witnesses.c',
    'engine/document/arguments.c',
    'engine/document/counterexample.c',
    'engine/document/derivation_check.c',
    'engine/document/derivation_write.c',
    'engine/document/document.c',
    'engine/document/document_write.c',
    'engine/document/drag.c',
    'engine/document/edge.c',
    'engine/document/export_kyx.c',
    'engine/document/export_smtlib.c',
    'engine/document/files.c',
    'engine/document/handles.c',
    'engine/document/journal.c',
    'engine/document/latex.c',
    'engine/document/offers.c',
    'engine/document/problem.c',
    'engine/document/problem_form.c',
    'engine/document/proof.c',
    'engine/document/report.c',
    'engine/document/script.c',
    'engine/document/sketch.c',
    'engine/document/slice.c',
    'engine/document/snap.c',
    'engine/document/system.c',
    'engine/document/verdict.c',
    'engine/document/view.c',
    'engine/lesson/lesson.c',
    'engine/lesson/progress.c',
    'engine/search/attempt.c',
    'engine/search/barrier.c',
    'engine/search/branch.c',
    'engine/search/cuts.c',
    'engine/search/escape.c',
    'engine/search/features.c',
    'engine/search/fit.c',
    'engine/search/lasting.c',
    'engine/search/reach.c',
    'engine/search/refute.c',
    'engine/search/safety.c',
    'engine/search/search.c',
    'engine/search/staging.c',
    'engine/search/survey.c',
    'engine/search/trap.c',
  ),
}
subdir('ui/plot')

# A layer, the layers that it may call, and the libraries that it adds.
layers = {}
archives = {}
foreach layer : [
  ['base', [], [gio, libm]],
  ['exact', ['base'], [mpfi] + flint],
  ['kernel', ['exact'], []],
  ['numeric', ['exact'], [cvode, glpk, dsdp]],
  ['engine', ['kernel', 'numeric'], [json]],
  ['plot', ['engine'], [cairo]],
]
  name = layer[0]
  below = layer[2]
  foreach lower : layer[1]
    below += layers[lower]
  endforeach
  archive = static_library(name, sources[name], dependencies: below)
  archives += {name: archive}
  shared_library(name + '-boundary', link_whole: archive, dependencies: below)
  layers += {name: declare_dependency(link_with: archive, dependencies: below, include_directories: '.')}
endforeach

cli = executable(
  'lozenge-cli',
  files(
    'ui/cli/cli.c',
    'ui/cli/convert.c',
    'ui/cli/drawing.c',
    'ui/cli/main.c',
    'ui/cli/prove.c',
    'ui/cli/simulate.c',
    'ui/places.c',
  ),
  dependencies: [layers['engine'], dependency('gmodule-no-export-2.0', include_type: 'system')],
  link_whole: [archives['base'], archives['exact'], archives['kernel'], archives['numeric'], archives['engine']],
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
