bool happened, waiter;

active proctype listener() {
    atomic { waiter = !(MENDED && happened) };
    !waiter
}

active proctype speaker() {
    atomic { happened = true; waiter = false }
}
