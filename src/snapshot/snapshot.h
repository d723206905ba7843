/* A snapshot has two parts: how the board is built, and the state that it is in. */
#ifndef SNAPSHOT_SNAPSHOT_H
#define SNAPSHOT_SNAPSHOT_H

#include "board/board.h"

/* design.c. When loading, this builds a board, and returns it even if that went wrong halfway. */
mcu68_chip *keep_design(struct archive *archive, mcu68_chip *first);

/* state.c. After a problem in loading, the board must be loaded again or destroyed. */
void keep_state(struct archive *archive, struct board *board);

#endif
