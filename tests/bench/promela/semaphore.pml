/* As a user of SPIN would write it. The library's semaphore also keeps its waiters in order. */
inline wait(s)   { atomic { s > 0 -> s-- } }
inline signal(s) { s++ }
