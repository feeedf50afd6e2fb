/* A deadline, which a claim writes as a bound on a clock in its domain. */
#pragma once

#include "engine/logic/formula.h"

typedef struct {
  const LzFormula *bound; /* t ≤ T, where t′ = 1 and T is constant; NULL if there is none */
  const LzFormula *rest;  /* of the domain; `true` if that is all */
} LzTimeLimit;

/* Only a clock that is called t or time counts, as those do that the window adds. Pooled. */
LzTimeLimit lz_time_limit(const LzOde *ode, const LzFormula *domain);
