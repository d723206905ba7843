/* A VCD capture. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Without a start like this it would be read as a stimulus file. */
    static const char start[] = "$date $end\n";
    struct collected text = {0};
    collect(&text, start, strlen(start));
    collect(&text, (const char *)data, size);
    offer_file("input.vcd", text.bytes, text.size);
    play("input.vcd", 0);
    free(text.bytes);
    return 0;
}
