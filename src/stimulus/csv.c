/* Reading columns of time and volts, as an oscilloscope or a spreadsheet saves them. Between two
 * rows, the voltage goes in a straight line. */
#include "base/error.h"
#include "base/file.h"
#include "base/number.h"
#include "base/words.h"
#include "stimulus/stimulus.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 32, CELL_SIZE = 64, MOST_CHANNELS = 8, MOST_HEADINGS = 4, NO_COLUMN = -1 };

struct row {
    char cells[MOST_COLUMNS][CELL_SIZE];
    char marks[MOST_COLUMNS]; /* the last '.' or ',' in each cell as it was written; or NUL */
    int count;
};

struct channel {
    int column;
    mcu68_pin pin;
    const char *unit;
};

struct table {
    struct reader *reader;
    const struct connection *connections;
    size_t connection_count;

    char separator;
    char decimal_mark;             /* NUL until a number has had one */
    int first_column, last_column; /* that have numbers */
    int time_column;
    struct row headings[MOST_HEADINGS]; /* the rows just above the data, nearest first */

    const char *time_unit;
    char step[CELL_SIZE]; /* in seconds, if the rows are numbered instead of timed */
    struct channel channels[MOST_CHANNELS];
    size_t channel_count;
    size_t row_count;
    int64_t origin, last_cycle;
};

/* ---- Cells ----------------------------------------------------------------------------------- */

/* Quotes protect a separator. A comma that separates nothing is a decimal comma. */
static const char *split_cell(const char *text, char separator, char cell[static CELL_SIZE],
                              char *mark)
{
    size_t length = 0;
    text += strspn(text, separator == '\t' ? " " : " \t");
    for (bool quoted = false; *text && *text != '\n' && (quoted || *text != separator); text++) {
        if (*text == '.' || *text == ',')
            *mark = *text;
        if (*text == '"')
            quoted = !quoted;
        else if (length + 1 < CELL_SIZE)
            cell[length++] = (char)(*text == ',' ? '.' : *text);
        else if (!is_space(*text))
            cell[length - 1] = '?'; /* the start of a number must not pass for all of it */
    }
    while (length > 0 && is_space(cell[length - 1]))
        length--;
    cell[length] = '\0';
    return *text == separator ? text + 1 : NULL;
}

static void split(const char *line, char separator, struct row *row)
{
    *row = (struct row){.count = 0};
    for (int column = 0; line && column < MOST_COLUMNS; column++) {
        line = split_cell(line, separator, row->cells[column], &row->marks[column]);
        if (*row->cells[column])
            row->count = column + 1;
    }
}

static const char *after_number(const char *cell)
{
    struct decimal number;
    const char *rest = decimal_scan(cell + (*cell == '-' || *cell == '+'), &number);
    return rest ? rest + leading_spaces(rest) : NULL;
}

static bool is_number(const char *cell)
{
    const char *rest = after_number(cell);
    return rest && (!*rest || is_listed(rest, "ps ns us \xC2\xB5s \xCE\xBCs \xB5s ms s uV mV V"));
}

/* The last row that starts a cell with a digit shows how the file is laid out, whatever titles
 * stand above the data. */
static void find_layout(struct table *table, const char *text)
{
    const char *sample = text;
    for (const char *line = text; *line; line += *line == '\n') {
        const char *first = line + strspn(line, " \t\",;+-.");
        sample = is_digit(*first) ? line : sample;
        line += strcspn(line, "\n");
    }
    struct row row;
    for (const char *separator = ";\t, "; *separator; separator++) {
        split(sample, table->separator = *separator, &row);
        if (row.count > 1)
            break;
    }
    while (table->first_column + 1 < row.count && !is_number(row.cells[table->first_column]))
        table->first_column++;
    table->time_column = table->first_column;
    table->last_column = row.count - 1;
}

/* ---- Headings -------------------------------------------------------------------------------- */

/* The word of `list` that the column's heading has, as in "Time (ms)" or "CH1 [mV]"; or NULL. */
static const char *word_in_heading(const struct table *table, int column, const char *const *list)
{
    for (int above = 0; above < 2; above++) {
        char word[CELL_SIZE];
        for (const char *c = table->headings[above].cells[column]; *c; c += *c != '\0') {
            size_t length = strcspn(c, " ()[]/_.");
            snprintf(word, sizeof word, "%.*s", (int)length, c);
            for (const char *const *known = list; *known; known++)
                if (same_word(word, *known))
                    return *known;
            c += length;
        }
    }
    return NULL;
}

static int column_called(const struct table *table, const char *name)
{
    for (int column = table->first_column; column <= table->last_column; column++) {
        if (column == table->time_column)
            continue;
        for (int above = 0; above < MOST_HEADINGS; above++)
            if (same_word(table->headings[above].cells[column], name))
                return column;
        if (word_in_heading(table, column, (const char *[]){name, NULL}))
            return column;
    }
    return NO_COLUMN;
}

static bool connect(struct table *table, int column, mcu68_pin pin)
{
    if (!board_takes_voltage(table->reader->chip->board, pin) ||
        table->channel_count == MOST_CHANNELS)
        return fail(table->reader->error, "voltages can go only to the lines of a 6805's port D");
    const char *unit = word_in_heading(table, column, (const char *[]){"mV", "uV", NULL});
    table->channels[table->channel_count++] = (struct channel){column, pin, unit ? unit : "V"};
    return true;
}

static bool connect_as_told(struct table *table)
{
    for (size_t i = 0; i < table->connection_count; i++) {
        const char *name = table->connections[i].signal;
        int column = *name == '@' ? (int)earlier(strtoul(name + 1, NULL, 10), MOST_COLUMNS) - 1
                                  : column_called(table, name);
        if (column < table->first_column || column > table->last_column ||
            column == table->time_column)
            return fail(table->reader->error,
                        "it has no column '%s' of voltages; give a heading, or a number as in @2",
                        name);
        if (!connect(table, column, table->connections[i].pin))
            return false;
    }
    return true;
}

static bool connect_by_headings(struct table *table)
{
    static const char *const names[] = {"AN0", "AN1", "AN2", "AN3", "VRH", "VRL"};
    struct reader *reader = table->reader;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        int column = column_called(table, names[i]);
        mcu68_pin pin =
            column == NO_COLUMN ? 0 : mcu68_find_pin(reader->chip, names[i], reader->error);
        if (column != NO_COLUMN && !(pin && connect(table, column, pin)))
            return false;
    }
    if (table->channel_count > 0)
        return true;
    if (table->last_column > table->first_column + 1)
        return fail(reader->error, "no column is headed AN0 or the like; connect them in a "
                                   "stimulus file, as in '0 play FILE AN0=CH1'");
    mcu68_pin pin = mcu68_find_pin(reader->chip, "AN0", reader->error);
    bool time_is_last = table->time_column == table->last_column;
    return pin && connect(table, time_is_last ? table->first_column : table->last_column, pin);
}

/* The first column, unless a heading says otherwise. */
static int find_time_column(const struct table *table)
{
    static const char *const words[] = {"time", "Zeit", "second", "seconds", NULL};
    if (word_in_heading(table, table->first_column, (const char *[]){"t", "s", "ms", "us", NULL}))
        return table->first_column;
    for (int column = table->first_column; column <= table->last_column; column++)
        if (word_in_heading(table, column, words))
            return column;
    return table->first_column;
}

static int numbers_after_the_first_column(const struct table *table, const struct row *row)
{
    int count = 0;
    for (int column = table->first_column + 1; column <= table->last_column; column++)
        count += is_number(row->cells[column]);
    return count;
}

/* A first row with a damaged time must not be passed over. A title such as "Points,1000" looks much
 * like one, but starts with a word and has no heading above it. */
static bool follows_damaged_row(const struct table *table)
{
    const struct row *nearest = &table->headings[0];
    const struct row *above = &table->headings[1];
    const char *first = nearest->cells[table->first_column];
    bool has_heading =
        above->count > table->last_column && numbers_after_the_first_column(table, above) == 0;
    return numbers_after_the_first_column(table, nearest) ==
               table->last_column - table->first_column &&
           (has_heading || !is_letter(first[0]) || strpbrk(first, "0123456789"));
}

/* Some oscilloscopes number their rows, and give the time between them under "Increment". */
static bool read_headings(struct table *table)
{
    static const char *const units[] = {"ps",    "ns", "us",  "\xC2\xB5s", "\xCE\xBCs",
                                        "\xB5s", "ms", "min", NULL};
    if (table->last_column > table->first_column && follows_damaged_row(table))
        return fail(table->reader->error, "the row above this one has '%s' in place of a number",
                    table->headings[0].cells[table->first_column]);
    table->time_column = find_time_column(table);
    const char *unit = word_in_heading(table, table->time_column, units);
    table->time_unit = unit ? unit : "s";
    for (int column = 0; column < MOST_COLUMNS; column++)
        if (same_word(table->headings[1].cells[column], "Increment"))
            memcpy(table->step, table->headings[0].cells[column], CELL_SIZE);
    return table->connection_count > 0 ? connect_as_told(table) : connect_by_headings(table);
}

/* ---- Rows ------------------------------------------------------------------------------------ */

static const char *with_unit(char text[static 2 * CELL_SIZE], const char *cell, const char *unit)
{
    const char *own = after_number(cell);
    snprintf(text, (size_t)2 * CELL_SIZE, "%s%s", cell, own && *own ? "" : unit);
    return text;
}

static bool read_time(const struct table *table, const char *cell, int64_t *cycle)
{
    const struct reader *reader = table->reader;
    char text[2 * CELL_SIZE];
    struct decimal seconds;
    uint64_t rows = 1;
    uint64_t cycles = 0;
    const char *size = cell + (*cell == '-' || *cell == '+');
    if (!is_number(cell))
        return fail(reader->error, "'%s' is not a time", cell);
    if (*table->step && !mcu68_parse_count(size, &rows, reader->error))
        return false;
    if (!parse_seconds(with_unit(text, *table->step ? table->step : size, table->time_unit),
                       &seconds, reader->error))
        return false;
    if (rows >> 32 ||
        !decimal_scale(seconds, rows * reader->chip->crystal_hz, CRYSTAL_PER_E, &cycles) ||
        cycles >> 59)
        return fail(reader->error, "the time %s is too large", cell);
    *cycle = *cell == '-' ? -(int64_t)cycles : (int64_t)cycles;
    return true;
}

/* Where both marks are used, one of them may be setting off thousands. */
static bool keeps_to_one_mark(struct table *table, const struct row *row, int column)
{
    char mark = row->marks[column];
    if (!table->decimal_mark)
        table->decimal_mark = mark;
    return !mark || mark == table->decimal_mark ||
           fail(table->reader->error,
                "column %d has a '%c' where earlier numbers have a '%c'; use one decimal mark, and "
                "none for thousands",
                column + 1, mark, table->decimal_mark);
}

/* Times before the trigger are negative; then the first row is time zero. */
static bool read_row(struct table *table, const struct row *row)
{
    struct reader *reader = table->reader;
    int64_t cycle = 0;
    if (!read_time(table, row->cells[table->time_column], &cycle) ||
        !keeps_to_one_mark(table, row, table->time_column))
        return false;
    if (table->row_count++ == 0) {
        table->origin = cycle < 0 ? cycle : 0;
        table->last_cycle = cycle;
    }
    if (cycle < table->last_cycle)
        return fail(reader->error, "time goes backwards, to %s", row->cells[table->time_column]);
    for (const struct channel *channel = table->channels;
         channel < table->channels + table->channel_count; channel++) {
        char text[2 * CELL_SIZE];
        int32_t microvolts = 0;
        if (!is_number(row->cells[channel->column]))
            return fail(reader->error, "'%s' in column %d is not a voltage",
                        row->cells[channel->column], channel->column + 1);
        struct event event = reader->when;
        event.kind = EVENT_VOLTAGE;
        event.target = channel->pin;
        event.cycle += (uint64_t)(table->last_cycle - table->origin);
        event.span = (uint64_t)(cycle - table->last_cycle);
        if (!keeps_to_one_mark(table, row, channel->column) ||
            !parse_microvolts(with_unit(text, row->cells[channel->column], channel->unit),
                              &microvolts, reader->error))
            return false;
        event.value = (uint32_t)microvolts;
        if (!stimulus_add(reader->stimulus, event, reader->error))
            return false;
    }
    table->last_cycle = cycle;
    return true;
}

static bool read_line(struct table *table, const char *line)
{
    struct row row;
    split(line, table->separator, &row);
    if (row.count == 0 || (table->row_count > 0 && *row.cells[0] == '#'))
        return true;
    if (table->row_count > 0 && row.count > table->last_column + 1 &&
        is_number(row.cells[table->last_column + 1]))
        return fail(table->reader->error, "the row has more columns than the last one has");
    if (table->row_count > 0)
        return read_row(table, &row);
    if (is_number(row.cells[table->first_column]) && row.count > table->first_column + 1)
        return read_headings(table) && read_row(table, &row);
    memmove(table->headings + 1, table->headings, (MOST_HEADINGS - 1) * sizeof row);
    table->headings[0] = row;
    return true;
}

bool csv_read(struct reader *reader, const char *path, char *text,
              const struct connection *connections, size_t connection_count)
{
    struct table table = {
        .reader = reader, .connections = connections, .connection_count = connection_count};
    find_layout(&table, text);
    struct lines lines = {text, 0};
    bool ok = true;
    for (const char *line; ok && (line = lines_next(&lines));)
        ok = read_line(&table, line);
    ok = ok && (table.row_count > 0 || fail(reader->error, "it has no rows of time and volts"));
    return ok || failed_at(reader->error, path, lines.number);
}
