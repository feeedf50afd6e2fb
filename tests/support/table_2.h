/* The entries of data/examples/article.loz that are behind the article's Table 2. */
#pragma once

#define TABLE_2_ENTRIES                                                                            \
  "Air resistance", "Multi-affine", "Trapped solutions", "Linear liveness", "Strengthening",       \
      "Two inequalities", "Ring, top to bottom", "Ring, bottom to top", "Reach the diagonal",      \
      "Reach the square", "Robot reaches its waypoint", "Robot reaches its speed"
