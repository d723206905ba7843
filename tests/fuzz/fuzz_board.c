/* A board file, and an image for it to load. */
#include "cli/machine.h"
#include "fuzz/fuzz.h"

static void ignore(void *user, const char *text)
{
    (void)user;
    require(!strchr(text, '\033'), "messages are plain text");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct settings settings = {.board = "input.ini"};
    struct machine machine;
    messages_divert(ignore, NULL);
    offer_files(settings.board, data, size);
    if (machine_build(&machine, &settings)) {
        run_a_little(machine.chip, 200);
        save_and_open(machine.chip);
    }
    machine_free(&machine);
    return 0;
}
