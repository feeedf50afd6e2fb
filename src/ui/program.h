/* How both programs start and end, whatever they inherit from their parent. */
#pragma once

/* The first call in main(). `top` is as for lz_use_locale(). From then on:
 * - no file takes the place of a standard stream that was closed;
 * - a child's status can be waited for;
 * - a limit on file size is an error of the write that passes it;
 * - a signal that ends the program leaves no temporary file, and one that was ignored still is;
 * - the status is 2, with a message, if memory runs out or standard output cannot be written. */
void lz_program_start(const char *name, const char *top);
