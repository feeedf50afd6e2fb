/* What a set is drawn on. */
#pragma once

#include "engine/dynamics/system.h"

typedef struct {
  LzSlice slice;
  const LzFormulas *guides; /* sets whose boundaries and centres attract the pointer */
  double reach;             /* how far it may be drawn from its place */
} LzBoard;
