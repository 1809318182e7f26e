int seats = 2;

active [3] proctype buyer() {
#if MENDED
    atomic { if :: seats > 0 -> seats-- :: else fi; assert(seats >= 0) }
#else
    if :: seats > 0 -> atomic { seats--; assert(seats >= 0) } :: else fi
#endif
}
