# `./dev template` lists the sources in POTFILES, and then writes lozenge.pot.
i18n.gettext(
  meson.project_name(),
  preset: 'glib',
  args: ['--add-location=file', '--copyright-holder=the Lozenge project', '--flag=lz_text:1:c-format'],
)
