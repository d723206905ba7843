/* Each allocation fails in turn. The linker sends the library's calls here, by --wrap. */
#include "support/testing.h"

#include <mcu68/asm.h>
#include <mcu68/debug.h>
#include <mcu68/parts.h>
#include <mcu68/snapshot.h>
#include <mcu68/trace.h>

#include <limits.h>
#include <unistd.h>

/* ---- The allocator --------------------------------------------------------------------------- */

static struct {
    long calls, first_failure, last_failure;
    long blocks;
} heap = {.first_failure = LONG_MAX};

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");
void counted_free(void *block) __asm__("__wrap_free");

static bool grants(bool is_new)
{
    heap.calls++;
    bool granted = heap.calls < heap.first_failure || heap.calls > heap.last_failure;
    heap.blocks += granted && is_new;
    return granted;
}

void *failing_malloc(size_t size)
{
    return grants(true) ? real_malloc(size) : NULL;
}

void *failing_calloc(size_t count, size_t size)
{
    return grants(true) ? real_calloc(count, size) : NULL;
}

void *failing_realloc(void *block, size_t size)
{
    return grants(!block) ? real_realloc(block, size) : NULL;
}

void counted_free(void *block)
{
    heap.blocks -= block != NULL;
    real_free(block);
}

/* ---- Trying a job ---------------------------------------------------------------------------- */

struct job {
    mcu68_error error;
    mcu68_chip *chip; /* destroyed afterwards */
    uint64_t hash;    /* of all that it has put out */
};

typedef bool job_fn(struct job *job);

static bool hash_output(void *job, const char *text, size_t size)
{
    uint64_t *hash = &((struct job *)job)->hash;
    for (size_t i = 0; i < size; i++)
        *hash = (*hash ^ (uint8_t)text[i]) * 0x100000001B3;
    return true;
}

static bool attempt(job_fn *work, struct job *job, long first_failure, long last_failure)
{
    *job = (struct job){0};
    heap.calls = heap.blocks = 0;
    heap.first_failure = first_failure;
    heap.last_failure = last_failure;
    bool ok = work(job) && (!job->chip || mcu68_save(job->chip, hash_output, job, &job->error));
    mcu68_destroy(job->chip);
    heap.first_failure = LONG_MAX;
    if (heap.blocks != 0)
        fail_test("%ld blocks leak if allocation %ld fails", heap.blocks, first_failure);
    return ok;
}

/* Memory may come back, or stay short. A job that gets by must give its usual result. */
static void assert_survives(job_fn *work)
{
    struct job usual;
    struct job job;
    if (!attempt(work, &usual, LONG_MAX, 0))
        fail_test("%s:%d: %s", usual.error.file, usual.error.line, usual.error.message);
    long calls = heap.calls;
    assert_true(calls > 0);
    for (long call = 1; call <= calls; call++) {
        for (int lasting = 0; lasting < 2; lasting++) {
            bool ok = attempt(work, &job, call, lasting ? LONG_MAX : call);
            if (ok ? job.hash != usual.hash : job.error.fault != MCU68_OUT_OF_MEMORY)
                fail_test("if allocation %ld of %ld fails%s: %s", call, calls,
                          lasting ? " with all after it" : "",
                          ok ? "the result is another" : job.error.message);
        }
    }
}

/* ---- Files ----------------------------------------------------------------------------------- */

static char folder[] = "/tmp/mcu68-test-XXXXXX";

static const char *const files[][2] = {
    {"t.s19", "S107F8004C20FD0196\nS105FFFEF80005\n"},
    {"t.sym", "mcu68 symbols 1\nlabel F800 start\nconstant 0080 count\nfile t.asm\nline F800 3\n"},
    {"t.standby", "mcu68 standby 1\nSTBY_PWR 1\n01 02 03 04 05 06 07 08\n"},
    {"t.hints", "entry F800 start\nname 80 count\ncomment F800 Count\ndata F803\n"},
    {"t.stim", "0 clock P20 1kHz\n5 send \"ab\"\n9 play t.vcd\n0 play t.csv w0.AN0=@2\n"
               "1s wait \"c\"\n"},
    {"t.vcd", "$timescale 1us $end $var wire 1 ! P10 $end $enddefinitions $end #0 0! #5 1!\n"},
    {"t.csv", "0,0\n1,5\n"},
    {"t.inc", "count equ $80\n"},
    {"t.bin", "ab"},
    {"dasm.asm",
     " processor 6803\n incdir .\n include t.inc\n mac two\n inc {1}\n endm\n seg code\n"
     " org $F800\nstart subroutine\n.a repeat 2\n two count\n repend\n bra .a\n"
     " echo later\n incbin t.bin\nlater dc.w start\n"},
    {"motorola.asm", "TWO MACRO\n FCB \\0\n ENDM\n ORG $F800\nSTART TWO 1+2*3\n JMP START\n"},
    {"tasm.asm", "#define TWO(a) .byte a,a\n .org $F800\n TWO(1)\n .end\n"},
};

static int write_files(void **state)
{
    (void)state;
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return -1;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        FILE *file = fopen(files[i][0], "w");
        if (!file || fputs(files[i][1], file) < 0 || fclose(file) != 0)
            return -1;
    }
    return 0;
}

static int remove_files(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(files); i++)
        remove(files[i][0]);
    return rmdir(folder);
}

/* ---- Jobs ------------------------------------------------------------------------------------ */

static bool load(struct job *job)
{
    mcu68_error *error = &job->error;
    return (job->chip = mcu68_create("mc6803", error)) &&
           mcu68_map_rom(job->chip, 0xF800, 0xFFFF, 0, error) &&
           mcu68_load_file(job->chip, "t.s19", MCU68_AT_TOP, error) &&
           mcu68_load_symbols(job->chip, "t.sym", error);
}

static void ignore_warning(void *user, mcu68_chip *chip, int32_t address, const char *text)
{
    (void)user;
    (void)chip;
    (void)address;
    (void)text;
}

static bool build_board(struct job *job)
{
    mcu68_error *error = &job->error;
    mcu68_chip *w0 = load(job) ? mcu68_add_chip(job->chip, "w0", "hd68p05w0", error) : NULL;
    mcu68_chip *chip = job->chip;
    return w0 && mcu68_load(w0, BYTES(0x20, 0xFE, 0x0F, 0xFC), 0x0FFC, error) &&
           mcu68_load_standby(w0, "t.standby", error) &&
           mcu68_write_standby(w0, hash_output, job, error) &&
           mcu68_add_acia(chip, 0x8000, 0, error) && mcu68_add_pia(chip, "pia", 0x9000, error) &&
           mcu68_wire(chip, pin_named(chip, "pia.PA"), pin_named(chip, "w0.PA"), error) &&
           mcu68_console_on_pins(chip, pin_named(chip, "P11"), pin_named(chip, "P12"), 0, 9600,
                                 error) &&
           mcu68_check(chip, ignore_warning, NULL, error);
}

static bool play_stimulus(struct job *job)
{
    return build_board(job) &&
           mcu68_load_stimulus(job->chip, "t.stim", MCU68_END_AFTER_EXPECTATIONS, &job->error) &&
           mcu68_run(job->chip, 100) == MCU68_RAN;
}

static bool describe(struct job *job)
{
    return mcu68_describe_part("mc6801", hash_output, job, &job->error);
}

static const char *source;

static bool assemble(struct job *job)
{
    mcu68_error *error = &job->error;
    mcu68_assembler *as = mcu68_assembler_create(error);
    bool ok = as && mcu68_assembler_set(as, MCU68_ASM_DEFINE, "BAUD=9600", error) &&
              mcu68_assembler_set(as, MCU68_ASM_INCLUDE_DIRECTORY, "lib", error) &&
              mcu68_assembler_add_file(as, source, error) && mcu68_assemble(as, error) &&
              mcu68_assembler_write_listing(as, hash_output, job, error) &&
              mcu68_assembler_write_symbols(as, hash_output, job, error) &&
              mcu68_image_write(mcu68_assembler_image(as), MCU68_RAW, hash_output, job, error) &&
              (job->chip = mcu68_create("mc6801", error)) &&
              mcu68_load_assembly(job->chip, MCU68_AS_MAPPED, as, error);
    mcu68_assembler_destroy(as);
    return ok;
}

static bool disassemble(struct job *job)
{
    mcu68_error *error = &job->error;
    mcu68_image *image = mcu68_image_read("t.s19", MCU68_AT_TOP, NULL, error);
    bool ok = image && mcu68_disassemble(image, "mc6803", "t.hints", hash_output, job, error) &&
              mcu68_image_fit_eprom(image, 2048, 0xFF, error) &&
              mcu68_image_write(image, MCU68_INTEL_HEX, hash_output, job, error);
    mcu68_image_destroy(image);
    return ok;
}

static bool record(struct job *job)
{
    mcu68_error *error = &job->error;
    unsigned both = MCU68_TRACE_INSTRUCTIONS | MCU68_TRACE_BUS;
    mcu68_trace *trace =
        load(job) ? mcu68_trace_open(job->chip, both, hash_output, job, error) : NULL;
    mcu68_trace *vcd =
        trace ? mcu68_vcd_open(job->chip, "pins,bus", hash_output, job, error) : NULL;
    mcu68_profile *profile = vcd ? mcu68_profile_open(job->chip, error) : NULL;
    bool ok = profile && mcu68_run(job->chip, 100) == MCU68_RAN &&
              mcu68_profile_write(profile, hash_output, job, error) &&
              mcu68_profile_write_coverage(profile, hash_output, job, error);
    mcu68_profile_close(profile);
    mcu68_trace_close(vcd);
    mcu68_trace_close(trace);
    return ok;
}

static struct {
    char bytes[1 << 17];
    size_t size;
} snapshot;

static bool keep_snapshot(void *user, const char *bytes, size_t size)
{
    (void)user;
    assert_true(size <= sizeof snapshot.bytes);
    memcpy(snapshot.bytes, bytes, snapshot.size = size);
    return true;
}

static bool restore(struct job *job)
{
    return (job->chip = mcu68_open_snapshot(snapshot.bytes, snapshot.size, &job->error)) &&
           mcu68_run(job->chip, 50) == MCU68_RAN &&
           mcu68_restore(job->chip, snapshot.bytes, snapshot.size, &job->error);
}

static void move(mcu68_debugger *debugger, mcu68_chip *chip, mcu68_motion motion, bool backwards)
{
    assert_true(mcu68_set_out(debugger, chip, motion, backwards));
    while (mcu68_go(debugger, 1000) == MCU68_MOVING)
        continue;
}

/* Short of memory, history may be lost, but the way forwards is the same. */
static bool debug(struct job *job)
{
    mcu68_error *error = &job->error;
    mcu68_debugger *debugger = load(job) ? mcu68_debugger_attach(job->chip, 1 << 24, error) : NULL;
    int point =
        debugger ? mcu68_add_point(debugger, job->chip, MCU68_AT_ADDRESS, 0xF800, 0, error) : 0;
    bool ok = point && mcu68_set_condition(debugger, point, "A == 9", error) &&
              mcu68_assign(job->chip, "[count] = 5", error);
    if (ok) {
        move(debugger, job->chip, MCU68_CONTINUE, false);
        mcu68_set_register(job->chip, MCU68_B, 7);
        move(debugger, job->chip, MCU68_STEP, false);
        move(debugger, job->chip, MCU68_STEP, true);
        if (mcu68_is_in_the_past(debugger))
            move(debugger, job->chip, MCU68_STEP, false);
    }
    mcu68_debugger_detach(debugger);
    return ok;
}

TEST(building_a_board_and_playing_a_stimulus)
{
    assert_survives(play_stimulus);
    assert_survives(describe);
}

TEST(assembling)
{
    static const char *const sources[] = {"dasm.asm", "motorola.asm", "tasm.asm"};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        source = sources[i];
        assert_survives(assemble);
    }
}

TEST(disassembling_and_converting)
{
    assert_survives(disassemble);
}

TEST(tracing_and_profiling)
{
    assert_survives(record);
}

TEST(opening_and_restoring_a_snapshot)
{
    struct job job = {0};
    assert_true(play_stimulus(&job) && mcu68_save(job.chip, keep_snapshot, NULL, NULL));
    mcu68_destroy(job.chip);
    assert_survives(restore);
}

TEST(debugging)
{
    assert_survives(debug);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(building_a_board_and_playing_a_stimulus),
        cmocka_unit_test(assembling),
        cmocka_unit_test(disassembling_and_converting),
        cmocka_unit_test(tracing_and_profiling),
        cmocka_unit_test(opening_and_restoring_a_snapshot),
        cmocka_unit_test(debugging),
    };
    return cmocka_run_group_tests(tests, write_files, remove_files);
}
