// The porting bench of 1981: drive D0 with PREFACE and the virtual machine's object code on it.
//
// The host only lays the pack out, as firmware/preface/files.asm expects it. All that follows is
// done by the boot loader and PREFACE.
#pragma once

#include "session/session.h"

// Mounts a fresh pack on D0, with `virtual_machine` as the file SMEFIL, and makes the boot loader
// the program that the session starts. That frees any program that the session had.
void bench_set_up(struct session *session, const struct object *virtual_machine);
