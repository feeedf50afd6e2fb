#include "engine/syntax/old.h"

#include <string.h>

LzName lz_name_old(LzName name) {
  return lz_name_of_old(name) ? name : lz_name(lz_text("old(%s)", name));
}

LzName lz_name_of_old(LzName old) {
  const int prefix = (int)strlen("old(");
  return g_str_has_prefix(old, "old(")
             ? lz_name(lz_text("%.*s", (int)strlen(old) - prefix - 1, old + prefix))
             : NULL;
}

bool lz_vars_have_old(const LzVars *vars) {
  LZ_EACH (name, vars)
    if (lz_name_of_old(name))
      return true;
  return false;
}
