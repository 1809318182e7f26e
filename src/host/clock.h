// The host's wall clock.
#pragma once

double wall_seconds(void); // never goes back
void sleep_milliseconds(int milliseconds);
