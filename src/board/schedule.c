/* Running a board. */
#include "board/board.h"

mcu68_outcome mcu68_run(mcu68_chip *chip, uint64_t cycles)
{
    const uint64_t end_of_time = (uint64_t)1 << 62;
    return chip_run(chip, chip->cycle + earlier(cycles, end_of_time - chip->cycle));
}
