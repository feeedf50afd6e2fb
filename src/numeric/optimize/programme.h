/* GLPK, as the linear programmes here use it. */
#pragma once

#include "base/deadline.h"

#include <glpk.h>

/* A thread has one problem at a time. */
glp_prob *lz_glpk_new(void);
void lz_glpk_free(glp_prob *lp);

/* Whether `method`, such as GLP_PRIMAL, finds an optimum in about `limit` iterations. */
bool lz_glpk_solve(glp_prob *lp, int method, int limit, LzDeadline deadline);
