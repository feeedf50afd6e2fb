/* The text of claims that have a standard form. */
#pragma once

#define LASTS(equations) "\\forall tau <{" equations ", t'=1}> t>tau"

/* Of the origin. */
#define STABLE(vars, norm, equations)                                                              \
  "\\forall e (e>0 -> \\exists d (d>0 & " vars " (" norm "<d^2 -> [{" equations "}] " norm "<e^2)" \
  "))"
#define STABLE_LINE(equation) STABLE("\\forall x", "x^2", equation)
#define STABLE_PLANE(equations) STABLE("\\forall x \\forall y", "x^2+y^2", equations)
