/* An embedder's program, with every public header. `run` builds it against the installed files. */
#include <mcu68/asm.h>
#include <mcu68/board.h>
#include <mcu68/debug.h>
#include <mcu68/image.h>
#include <mcu68/mcu68.h>
#include <mcu68/parts.h>
#include <mcu68/snapshot.h>
#include <mcu68/text.h>
#include <mcu68/trace.h>

#include <stdio.h>

static const char source[] = " org $F800\n"
                             "start ldaa #6\n"
                             " ldab #7\n"
                             " mul\n"
                             " stab $80\n"
                             " bra *\n"
                             " org $FFFE\n"
                             " fdb start\n";

int main(void)
{
    mcu68_error error = {0};
    mcu68_assembler *assembler = mcu68_assembler_create(&error);
    mcu68_chip *chip = mcu68_create("mc6801", &error);
    bool ok = assembler && chip && mcu68_assembler_add_text(assembler, "source", source, &error) &&
              mcu68_assemble(assembler, &error) &&
              mcu68_load_assembly(chip, MCU68_AS_MAPPED, assembler, &error) &&
              mcu68_run(chip, 100) == MCU68_RAN && mcu68_peek(chip, 0x80) == 42;
    if (ok)
        printf("mcu68 %s\n", mcu68_version());
    else
        fprintf(stderr, "the firmware did not run: %s\n", error.message);
    mcu68_destroy(chip);
    mcu68_assembler_destroy(assembler);
    return !ok;
}
