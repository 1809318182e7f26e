#define RUNNERS 3
#define NOBODY 255

byte turn, woken = NOBODY; /* CONTINUE hands the monitor to this one, before any other */
chan line = [RUNNERS] of { byte };

active [RUNNERS] proctype runner() {
    atomic {
        woken == NOBODY;
        do
        :: turn == _pid -> break
        :: else -> line ! _pid; woken == _pid; woken = NOBODY
        od
    };
    atomic {
        woken == NOBODY;
        turn++;
        if
#if MENDED
        :: line ?? [eval(turn)] -> line ?? eval(turn); woken = turn
#else
        :: line ? [_] -> line ? woken
#endif
        :: else
        fi
    }
}
