id = 'app.lozenge.Lozenge'
datadir = get_option('datadir')

# A template, what it becomes, its kind, and where that goes.
foreach file : [
  [id + '.desktop.in', id + '.desktop', 'desktop', 'applications'],
  [id + '.metainfo.xml.in', id + '.metainfo.xml', 'xml', 'metainfo'],
  [id + '.mime.xml.in', id + '.xml', 'xml', 'mime/packages'],
]
  i18n.merge_file(
    input: file[0],
    output: file[1],
    type: file[2],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / file[3],
  )
endforeach

install_data('icons' / id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('lozenge-cli.bash', rename: 'lozenge-cli', install_dir: datadir / 'bash-completion/completions')
install_man('lozenge.1')
install_symlink('lozenge-cli.1', pointing_to: 'lozenge.1', install_dir: get_option('mandir') / 'man1')
install_data(id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_subdir('examples', install_dir: datadir / 'lozenge')
install_subdir('lessons', install_dir: datadir / 'lozenge')
install_subdir('../docs', strip_directory: true, exclude_files: 'images/update', install_dir: datadir / 'doc/lozenge')

# The desktop's caches. A package leaves them to its system's triggers.
foreach cache : [
  ['update-mime-database', 'mime'],
  ['update-desktop-database', 'applications'],
  ['glib-compile-schemas', 'glib-2.0/schemas'],
]
  if find_program(cache[0], required: false).found()
    meson.add_install_script('sh', '-c', '[ -n "$DESTDIR" ] || "$0" "$MESON_INSTALL_PREFIX/$1"', cache[0], datadir / cache[1])
  endif
endforeach
