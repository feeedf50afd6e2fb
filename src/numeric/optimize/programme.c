#include "numeric/optimize/programme.h"

enum { ITERATIONS_AT_ONCE = 200 };

/* For a GLPK that was built with one environment for all threads. */
static GMutex mutex;

glp_prob *lz_glpk_new(void) {
  if (!glp_config("TLS"))
    g_mutex_lock(&mutex);
  glp_term_out(GLP_OFF);
  return glp_create_prob();
}

void lz_glpk_free(glp_prob *lp) {
  glp_delete_prob(lp);
  glp_free_env();
  if (!glp_config("TLS"))
    g_mutex_unlock(&mutex);
}

/* GLPK has no hook in its simplex method, so that runs in short stretches. */
bool lz_glpk_solve(glp_prob *lp, int method, int limit, LzDeadline deadline) {
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = method;
  options.it_lim = ITERATIONS_AT_ONCE;
  const gint64 size = glp_get_num_nz(lp) + 10 * (gint64)glp_get_num_rows(lp);
  int result = GLP_EITLIM;
  for (int done = 0; result == GLP_EITLIM && done < limit && !lz_deadline_passed(deadline);
       done += ITERATIONS_AT_ONCE) {
    const int before = glp_get_it_cnt(lp);
    result = glp_simplex(lp, &options);
    lz_meter.work += 20000 + size * (100 + 5 * (gint64)(glp_get_it_cnt(lp) - before));
  }
  return result == 0 && glp_get_status(lp) == GLP_OPT;
}
