/* The routines of LAPACK that are used. Its matrices go column by column, and the last arguments
 * are the lengths of the strings. */
#pragma once

#include <stddef.h>

void dgesv_(const int *n, const int *n_sides, double *a, const int *a_stride, int *pivots,
            double *b, const int *b_stride, int *info);
void dgeev_(const char *has_left, const char *has_right, const int *n, double *a,
            const int *a_stride, double *real, double *imaginary, double *left,
            const int *left_stride, double *right, const int *right_stride, double *work,
            const int *work_size, int *info, size_t left_length, size_t right_length);
void dpotrf_(const char *half, const int *n, double *a, const int *a_stride, int *info,
             size_t half_length);
