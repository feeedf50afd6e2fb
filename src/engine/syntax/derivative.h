/* The ways of writing a derivative: x', x″, ẋ, \dot{x}, dx/dt, d²x/dt², \frac{dx}{dt} and dxdt. */
#pragma once

#include "engine/syntax/lexer.h"

typedef struct {
  LzName name; /* NULL if no derivative starts here */
  unsigned order;
  bool names_time; /* as dx/dt does */
  LzToken variable, last;
} LzDerivative;

/* dx/dt and dxdt, which could be a quotient and a name, count only before “=”, unless `is_sure`. */
LzDerivative lz_derivative_at(LzToken token, bool is_sure);

/* The variable for a derivative of `name`, such as x′ for order 1, or `name` itself for order 0. */
LzName lz_name_primed(LzName name, unsigned order);
