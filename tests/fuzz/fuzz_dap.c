/* The framing of the Debug Adapter Protocol. Each message is sent back, and the bytes as a string.
 */
#include "cli/dap/adapter.h"
#include "fuzz/fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

static void put_on_standard_input(const uint8_t *data, size_t size)
{
    int file = memfd_create("input", 0);
    require(pwrite(file, data, size, 0) == (ssize_t)size && dup2(file, STDIN_FILENO) == 0,
            "the input is in place");
    if (file != STDIN_FILENO)
        close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct adapter adapter = {.output = memfd_create("output", 0)};
    put_on_standard_input(data, size);
    for (json_t *message; (message = receive_message(&adapter, 0));)
        send_event(&adapter, "echo", message);
    require(adapter.finished, "the end of the input is noticed");
    send_event(&adapter, "output", text_of((const char *)data, size));
    free(adapter.received);
    close(adapter.output);
    return 0;
}
