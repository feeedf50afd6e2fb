/* Running out of memory. Left to themselves, some libraries abort and some go on with a null
 * pointer, and few have a hook. So the programs stand between all of them and the C library's
 * allocators, and end in one way: with a message, and status 2. */
#pragma once

/* Call it in main(), before there is a thread. `name` starts the message. */
void lz_memory_watch(const char *name);
/* Ends the program in that way if a cap leaves little room, as the likely cause of a failure. */
void lz_memory_check(void);
/* The same, if a fault at `address` means that the main stack cannot grow. For a signal handler. */
void lz_memory_check_fault(const void *address);
