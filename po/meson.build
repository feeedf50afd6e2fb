# This compiles and installs the catalogues. `./dev template` writes lozenge.pot.
i18n.gettext(meson.project_name())
