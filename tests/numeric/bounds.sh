#!/bin/sh
# `./dev bounds` runs this in the build folder. It builds the stepper again in other ways, and links
# it to the tests that are there.
#   builds:  they pass with each compiler and level of optimisation, and unsafe flags are refused.
#   mutants: they fail without each error term of mutants.txt.
set -eu

work=$PWD/bounds
original=../src/numeric/enclose
sources=$work/numeric/enclose
options="-std=c17 -ffp-contract=off -w -D_GNU_SOURCE -DGETTEXT_PACKAGE=\"lozenge\" -I$work -Isrc
  -I../src -I../tests $(pkg-config --cflags gio-2.0 json-glib-1.0)"
status=0

restore() {
  mkdir -p "$sources"
  cp "$original"/*.[ch] "$sources"
}

# rebuild COMPILER FLAG... Two tests are compiled too, since much of what they test is inline.
rebuild() {
  for name in ball jet model step zonotope; do
    "$@" $options -c "$sources/$name.c" -o "$work/$name.o"
  done
  "$@" $options -c ../tests/numeric/ball.c -o "$work/test_ball"
  "$@" $options -c ../tests/numeric/form.c -o "$work/test_form"
  cp tests/numeric_enclose.p/numeric_enclose.c.o "$work/test_enclose"
  cp tests/numeric_series.p/numeric_series.c.o "$work/test_series"
}

# passes NAME [TEST OPTION...]
passes() {
  name=$1
  shift
  cc -o "$work/program" "$work/test_$name" "$work"/*.o $libraries || exit 2
  (timeout 300 "$work/program" "$@" || exit 1) >"$work/log" 2>&1
}

all_contain() {
  passes ball && passes form && passes series -p /series/steps && passes enclose -s /enclose/same-bits
}

fail() {
  echo "FAILED: $*"
  status=1
}

builds() {
  restore
  for compiler in gcc clang; do
    for flags in -O0 -O3 '-O0 -DLZ_WITHOUT_AVX2' '-O3 -DLZ_WITHOUT_AVX2' '-O3 -march=native'; do
      rebuild $compiler $flags
      if all_contain && passes enclose -p /enclose/same-bits; then
        echo "passes: $compiler $flags"
      else
        fail "$compiler $flags"
      fi
    done
    for flag in -ffast-math -Ofast -ffinite-math-only; do
      if $compiler $options $flag -fsyntax-only "$sources/step.c" 2>&1 | grep -q 'need IEEE 754'; then
        echo "refused: $compiler $flag"
      else
        fail "$compiler $flag is not refused"
      fi
    done
  done
}

# Where another term has slack enough for both, every enclosure still holds, and only its bits tell.
mutants() {
  restore
  rebuild cc -O0
  all_contain && passes enclose -p /enclose/same-bits || fail "the stepper as it is"
  while IFS='|' read -r file old new; do
    case $file in \#*) continue ;; esac
    restore
    old=$old new=$new awk '!done && (at = index($0, ENVIRON["old"])) {
      $0 = substr($0, 1, at - 1) ENVIRON["new"] substr($0, at + length(ENVIRON["old"]))
      done = 1
    } 1; END { exit !done }' "$original/$file" >"$sources/$file" || { fail "$file has no “$old”"; continue; }
    rebuild cc -O0
    if ! all_contain; then
      echo "caught: $file: $old"
    elif ! passes enclose -p /enclose/same-bits; then
      echo "caught by its bits alone: $file: $old → $new"
    else
      fail "$file: $old → $new"
    fi
  done <../tests/numeric/mutants.txt
}

libraries=$(ninja -t commands tests/numeric_enclose | sed -n '$s/.*numeric_enclose\.c\.o//p' | tr -d "'")
[ $# -gt 0 ] || set -- builds mutants
for part; do
  case $part in
  builds | mutants) $part ;;
  *) fail "there is no part “$part”" ;;
  esac
done
exit $status
