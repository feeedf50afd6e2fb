#include "numeric/poly/symbol.h"

static GRWLock lock;
static GHashTable *applications;

LzName lz_symbol_new(const char *text, const LzApplication *application) {
  const LzName symbol = lz_name(lz_text("%c%s", LZ_APPLICATION_MARK, text));
  g_rw_lock_writer_lock(&lock);
  applications = applications ? applications : g_hash_table_new(NULL, NULL);
  if (!g_hash_table_contains(applications, symbol)) {
    lz_value_ref(application->argument);
    lz_value_ref(application->vars);
    lz_value_ref(application->symbols);
    g_hash_table_insert(applications, (void *)symbol, g_memdup2(application, sizeof *application));
  }
  g_rw_lock_writer_unlock(&lock);
  return symbol;
}

const LzApplication *lz_application(LzName symbol) {
  if (*symbol != LZ_APPLICATION_MARK)
    return NULL;
  g_rw_lock_reader_lock(&lock);
  const LzApplication *application = g_hash_table_lookup(applications, symbol);
  g_rw_lock_reader_unlock(&lock);
  return application;
}

const LzVars *lz_symbols_vars(const LzVars *symbols) {
  const LzVars *vars = symbols;
  LZ_EACH (symbol, symbols)
    if (*symbol == LZ_APPLICATION_MARK)
      vars = lz_vars_union(lz_vars_minus(vars, lz_vars_of(symbol)), lz_application(symbol)->vars);
  return vars;
}

bool lz_symbols_have_jump(const LzVars *symbols) {
  LZ_EACH (symbol, symbols)
    if (*symbol == LZ_APPLICATION_MARK && lz_application(symbol)->has_jump)
      return true;
  return false;
}

const LzVars *lz_symbols_applications(const LzVars *symbols) {
  const LzVars *all = lz_vars_empty();
  LZ_EACH (symbol, symbols)
    if (*symbol == LZ_APPLICATION_MARK && !lz_vars_has(all, symbol))
      all = lz_vars_union(lz_vars_add(all, symbol),
                          lz_symbols_applications(lz_application(symbol)->symbols));
  return all;
}
