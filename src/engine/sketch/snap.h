/* How the pointer snaps to exact numbers. */
#pragma once

#include "engine/sketch/edge.h"

/* The roundest number within `tolerance`. */
const LzPoly *lz_snap_number(double value, double tolerance);
/* Whether `measure` has a finite value at `p`, as the next function needs. */
bool lz_has_level(const LzBoard *board, const LzTerm *measure, LzPoint p);
/* The level of `measure` near `p`: that of a guide, or else a round one. */
const LzTerm *lz_snap_level(const LzBoard *board, const LzTerm *measure, LzPoint p);
/* The centre of the guides' circle or ellipse that is nearest to `p`, if it is within `reach`. */
bool lz_snap_centre(const LzBoard *board, LzPoint p, double reach, LzExactPoint *centre);
LzExactPoint lz_snap_point(const LzBoard *board, LzPoint p);
/* The same in rational numbers, which the sides of a polygon need. */
LzExactPoint lz_snap_corner(const LzBoard *board, LzPoint p);
/* The direction of a guide's normal, or else one in small whole numbers. */
LzExactPoint lz_snap_direction(const LzBoard *board, LzPoint direction);
