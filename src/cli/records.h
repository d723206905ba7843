/* What a run leaves behind: traces while it goes, and the report when it stops. */
#ifndef CLI_RECORDS_H
#define CLI_RECORDS_H

#include "cli/machine.h"
#include "cli/output.h"

#include <mcu68/debug.h>
#include <mcu68/trace.h>

enum stop {
    STOP_NONE,
    STOP_LIMIT,
    STOP_UNTIL,
    STOP_EXIT,
    STOP_EXPECTATION,
    STOP_UNDEFINED,
    STOP_INTERRUPTED
};

enum { INSTRUCTION_TRACE, BUS_TRACE, VCD_TRACE, TRACE_KINDS };

enum { REPORT_FILE, STANDBY_FILE, PROFILE_FILE, COVERAGE_FILE, SNAPSHOT_FILE, FINAL_FILES };

struct records {
    const struct machine *machine;
    struct output trace_files[TRACE_KINDS];
    mcu68_trace *traces[TRACE_KINDS];
    struct output final_files[FINAL_FILES];
    mcu68_profile *profile;
    struct range dumps[MOST_REPEATS];
    size_t dump_count;
};

/* Opens every file now, so that a bad path shows before the run. Call records_close either way. */
bool records_open(struct records *records, const struct machine *machine,
                  const struct settings *settings);

/* Whether the settings ask for any record. */
bool records_wanted(const struct settings *settings);

/* False if a trace can no longer be written. */
bool records_flush(struct records *records);

/* With STOP_NONE there was no run, and old files stay as they were. */
bool records_close(struct records *records, enum stop stop);

/* report.c */
void report_write(struct records *records, enum stop stop);

#endif
