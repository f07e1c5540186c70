/* What a process does first, whether it is the command or a fork of Python. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

/* Starts the clock, and sets up signals and JSON. From now on, this thread and its forks read and
 * print numbers with a point, whatever locale a plugin sets. */
void process_begin(void);

#endif
