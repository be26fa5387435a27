// SPDX-License-Identifier: GPL-2.0-only
/* MUTANT in the environment picks one by its line in mutants.txt. 0 is none. */

#include <stdlib.h>

int vbyone_mutant;

__attribute__((constructor)) static void vbyone_pick_mutant(void)
{
	const char *number = getenv("MUTANT");

	vbyone_mutant = number ? atoi(number) : 0;
}
