/* Claims of Tan and Platzer's article, for the tests of the window. */
#pragma once

#define SPIRAL "u'=-v-u*(1/4-u^2-v^2), v'=u-v*(1/4-u^2-v^2)"
#define EXAMPLE_4                                                                                  \
  "u^2+v^2=1 -> <{u'=-v-u, v'=u-v}> (1/4<=max(abs(u),abs(v)) & max(abs(u),abs(v))<=1/2)"
#define EXAMPLE_5 "u^2+v^2=1 -> <{" SPIRAL "}> u^2+v^2>=2"
#define HALF_OPEN_ANNULUS "u^2+v^2=1 -> <{" SPIRAL " & 1<=u^2+v^2 & u^2+v^2<2}> u^2+v^2>=2"
#define PENDULUM_MAP                                                                               \
  "Lozenge 2.\nArchiveEntry \"Damped pendulum\"\n"                                                 \
  "Problem x=1 & v=0 -> <{x'=v, v'=-sin(x)-v/4}> x^2+v^2<=1/4 End.\n"                              \
  "View\naxes(x=\"x\", y=\"v\")\nwindow(x=\"0\", y=\"0\", radius=\"5.2\")\nEnd.\nEnd.\nEnd "       \
  "Lozenge.\n"
