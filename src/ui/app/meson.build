toolkit = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

resources = import('gnome').compile_resources(
  'resources',
  'resources.xml',
  source_dir: meson.project_source_root() / 'data',
)
pages = import('gnome').compile_resources('pages', 'manual/pages.xml', c_name: 'pages', source_dir: meson.project_source_root() / 'docs')

app_archive = static_library(
  'app',
  '../places.c',
  'application.c',
  'examples.c',
  'file_actions.c',
  'lesson_pane.c',
  'lessons.c',
  'manual/manual.c',
  'manual/page.c',
  'markup.c',
  'origin_notice.c',
  'panels.c',
  'portrait/advice_bar.c',
  'portrait/axes_row.c',
  'portrait/draw_bar.c',
  'portrait/inquiries.c',
  'portrait/orbit_menu.c',
  'portrait/portrait_view.c',
  'portrait/rest_card.c',
  'portrait/set_menu.c',
  'portrait/sliders.c',
  'portrait/time_pane.c',
  'problem/entry_bar.c',
  'portrait/view_menu.c',
  'problem/formula_field.c',
  'problem/problem_pane.c',
  'problem/wording.c',
  'proof/argument_view.c',
  'proof/goal_card.c',
  'proof/proof_tree.c',
  'proof/rule_card.c',
  'proof/rule_menu.c',
  'proof/rule_rows.c',
  'proof/set_label.c',
  'proof/word_rows.c',
  'recent.c',
  'settings.c',
  'shortcuts.c',
  'theme.c',
  'verdict_bar.c',
  'ways_row.c',
  'welcome/shelf.c',
  'welcome/thumbnails.c',
  'welcome/welcome.c',
  'widgets.c',
  'window.c',
  pages,
  resources,
  dependencies: [layers['session'], toolkit],
)
app = declare_dependency(link_whole: app_archive, dependencies: [layers['session'], toolkit])

# Beside the program, for running it from the build folder.
schemas = custom_target(
  input: meson.project_source_root() / 'data/app.lozenge.Lozenge.gschema.xml',
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@', meson.project_source_root() / 'data'],
)

window_program = executable('lozenge', 'main.c', program_sources, schemas, dependencies: app, install: true)
