/* What a derivation is given. */
#pragma once

#include "engine/rules/goal.h"

/* The values of a rule's parameters. One that was not given is all zero. */
typedef struct {
  const LzFormula *formula;
  const LzPoly *poly;
  unsigned number;
  const LzVars *names;
  const LzOde *equations;
} LzArgument;

/* `arguments` are in the order of the rule's parameters. */
typedef void LzDerivation(LzGoal *g, const LzArgument *arguments);
