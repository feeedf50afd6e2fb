/* The hardest arithmetic of the article's Table 2: on the staging set of "Ring, top to bottom",
 * the derivative of −(x−6/5)² + (x−y−2)² + 10 is at most −1/10. */
#pragma once

#define RING_OBLIGATION                                                                            \
  "!(y<0 & -1/4<=x & x<=1/4 & (x^2+y^2-1)^2<=1/30); x>=-1/4; (x^2+y^2-1)^2<=1/30 ==> "             \
  "(-2*(x-6/5)+2*(x-y-2))*(y-x*(x^2+y^2-1)) - 2*(x-y-2)*(-x-y*(x^2+y^2-1)) <= -1/10"
