#ifndef TESTS_THREADS_H
#define TESTS_THREADS_H

/* From now on even the shortest work is shared among so many threads, or a test on small graphs would use only one. */
void use_threads(int count);

#endif
