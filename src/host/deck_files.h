// The files and the originals that test decks name.
#pragma once

#include "deck/library.h"

extern const struct deck_files host_deck_files;
