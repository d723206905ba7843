// An embedder's program in C++. It calls into every public header, to try its C linkage.
#include <mcu68/asm.h>
#include <mcu68/board.h>
#include <mcu68/debug.h>
#include <mcu68/image.h>
#include <mcu68/mcu68.h>
#include <mcu68/parts.h>
#include <mcu68/snapshot.h>
#include <mcu68/text.h>
#include <mcu68/trace.h>

#include <array>
#include <iostream>
#include <memory>
#include <string>

using Chip = std::unique_ptr<mcu68_chip, decltype(&mcu68_destroy)>;

static bool append(void *user, const char *text, size_t size)
{
    static_cast<std::string *>(user)->append(text, size);
    return true;
}

static bool runs_firmware()
{
    // LDAA #42, STAA $80, BRA *, and the reset vector
    const std::array<uint8_t, 8> program = {{0x86, 42, 0x97, 0x80, 0x20, 0xFE, 0xFF, 0xF8}};
    const Chip chip(mcu68_create("mc6801", nullptr), mcu68_destroy);
    std::string snapshot;
    if (!chip || !mcu68_load(chip.get(), program.data(), program.size(), MCU68_AT_TOP, nullptr) ||
        !mcu68_save(chip.get(), append, &snapshot, nullptr))
        return false;
    const Chip copy(mcu68_open_snapshot(snapshot.data(), snapshot.size(), nullptr), mcu68_destroy);
    uint16_t address = 0;
    return copy && mcu68_run(copy.get(), 100) == MCU68_RAN &&
           mcu68_parse_address("$80", &address, nullptr) && mcu68_peek(copy.get(), address) == 42 &&
           std::string(mcu68_name(copy.get())) + mcu68_part_of(copy.get()) == "mcumc6801";
}

int main()
{
    mcu68_assembler_destroy(nullptr);
    mcu68_debugger_detach(nullptr);
    mcu68_image_destroy(nullptr);
    mcu68_trace_close(nullptr);
    if (!runs_firmware())
        return 1;
    std::cout << "mcu68 " << mcu68_version() << '\n';
}
