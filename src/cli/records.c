#include "cli/records.h"

#include <string.h>

static bool open_file(struct output *output, const struct settings *settings, const char *path,
                      enum output_kind kind)
{
    struct words others = {{settings->board, settings->stimulus, settings->symbols}, 3};
    return !path || (spares_inputs(&settings->files, path) && spares_inputs(&others, path) &&
                     output_open(output, path, kind));
}

static bool open_trace(struct records *records, const struct settings *settings, int kind,
                       const char *path, unsigned contents)
{
    mcu68_error error;
    struct output *file = &records->trace_files[kind];
    if (!path || !open_file(file, settings, path, OUTPUT_STREAM))
        return !path;
    records->traces[kind] =
        mcu68_trace_open(records->machine->chip, contents, output_write, file, &error);
    return records->traces[kind] || complain_of(NULL, &error);
}

/* Two traces to one file come out as one, in order of time. */
static bool open_traces(struct records *records, const struct settings *settings)
{
    if (settings->trace && settings->bus_trace && !strcmp(settings->trace, settings->bus_trace))
        return open_trace(records, settings, BUS_TRACE, settings->trace,
                          MCU68_TRACE_INSTRUCTIONS | MCU68_TRACE_BUS);
    return open_trace(records, settings, INSTRUCTION_TRACE, settings->trace,
                      MCU68_TRACE_INSTRUCTIONS) &&
           open_trace(records, settings, BUS_TRACE, settings->bus_trace, MCU68_TRACE_BUS);
}

static bool open_vcd(struct records *records, const struct settings *settings)
{
    mcu68_error error;
    struct output *file = &records->trace_files[VCD_TRACE];
    if (!settings->vcd)
        return !settings->vcd_signals || complain("--vcd-signals needs --vcd FILE");
    records->traces[VCD_TRACE] =
        mcu68_vcd_open(records->machine->chip, settings->vcd_signals, output_write, file, &error);
    return (records->traces[VCD_TRACE] || complain_of("--vcd-signals", &error)) &&
           open_file(file, settings, settings->vcd, OUTPUT_STREAM);
}

bool records_open(struct records *records, const struct machine *machine,
                  const struct settings *settings)
{
    *records = (struct records){.machine = machine, .dump_count = settings->dump.count};
    for (size_t i = 0; i < records->dump_count; i++) {
        mcu68_error error;
        if (!parse_range(machine->chip, settings->dump.items[i], &records->dumps[i], &error))
            return complain_of("--dump", &error);
    }
    const char *report = !settings->report && records->dump_count > 0 ? "-" : settings->report;
    return open_file(&records->report, settings, report, OUTPUT_WHOLE) &&
           open_file(&records->standby, settings, settings->standby, OUTPUT_WHOLE) &&
           open_vcd(records, settings) && open_traces(records, settings);
}

bool records_wanted(const struct settings *settings)
{
    return settings->trace || settings->bus_trace || settings->vcd || settings->report ||
           settings->dump.count > 0;
}

bool records_flush(struct records *records)
{
    bool ok = true;
    for (int kind = 0; kind < TRACE_KINDS; kind++)
        ok &= !records->traces[kind] || mcu68_trace_flush(records->traces[kind]);
    return ok;
}

bool records_close(struct records *records, enum stop stop)
{
    bool ok = true;
    for (int kind = 0; kind < TRACE_KINDS; kind++) {
        mcu68_trace_close(records->traces[kind]);
        ok &= output_close(&records->trace_files[kind]);
    }
    if (stop != STOP_NONE && records->report.file) {
        report_write(records, stop);
        ok &= output_close(&records->report);
    }
    if (stop != STOP_NONE && records->standby.file) {
        mcu68_error error;
        ok &= output_check(&records->standby,
                           mcu68_write_standby(records->machine->chip, output_write,
                                               &records->standby, &error),
                           &error) &&
              output_close(&records->standby);
    }
    output_abandon(&records->report);
    output_abandon(&records->standby);
    return ok;
}
