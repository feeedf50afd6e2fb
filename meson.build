project(
  'lozenge',
  'c',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-ffp-contract=off',
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="lozenge"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wmissing-prototypes',
    '-Wformat=2',
    '-Wvla',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

# Flow's error bounds count on each operation being rounded once, as written: see docs/trust.md.
foreach flag : get_option('c_args') + get_option('c_link_args') + cc.cmd_array()
  if flag in [
    '-Ofast',
    '-fapprox-func',
    '-fassociative-math',
    '-ffast-math',
    '-ffinite-math-only',
    '-ffp-contract=fast',
    '-ffp-contract=on',
    '-ffp-model=aggressive',
    '-ffp-model=fast',
    '-ffp-model=precise',
    '-fno-honor-infinities',
    '-fno-honor-nans',
    '-freciprocal-math',
    '-fsingle-precision-constant',
    '-funsafe-math-optimizations',
    '-mdaz-ftz',
    '-mfpmath=387',
  ]
    error(flag + ' would break the error bounds of the rule Flow; build without it')
  endif
endforeach

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

i18n = import('i18n')
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json = dependency('json-glib-1.0', include_type: 'system')
cairo = dependency('pangocairo', include_type: 'system')
libm = cc.find_library('m')
flint = [cc.find_library('flint', has_headers: 'flint/fmpq_mpoly.h'), dependency('gmp'), dependency('mpfr')]
mpfi = cc.find_library('mpfi', has_headers: 'mpfi.h')
cvode = [
  cc.find_library('sundials_cvode', has_headers: 'cvode/cvode.h'),
  cc.find_library('sundials_nvecserial'),
  cc.find_library('sundials_core', required: false), # split off in SUNDIALS 7
]
glpk = cc.find_library('glpk', has_headers: 'glpk.h')

# Where Debian and Fedora put the header, and else where DSDP itself does. sdp.c looks likewise.
dsdp_header = 'dsdp5.h'
foreach header : ['dsdp/dsdp5.h', 'DSDP/dsdp5.h']
  if cc.has_header(header)
    dsdp_header = header
    break
  endif
endforeach
dsdp = cc.find_library('dsdp', has_headers: dsdp_header)
lapack = cc.find_library('lapack')

subdir('src')
subdir('data')
subdir('po')
if get_option('tests')
  subdir('tests')
  subdir('tests/bench')
  subdir('tests/fuzz')
endif
