/* Messages on standard input and output: a Content-Length header, an empty line, and JSON. */
#include "cli/dap/adapter.h"
#include "cli/terminal.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_HEADER = 4096, LONGEST_MESSAGE = 16 << 20, READ_SIZE = 1 << 16 };

static json_t *give_up(struct adapter *adapter, const char *why)
{
    messages_divert(NULL, NULL);
    say("error", "the input is not the Debug Adapter Protocol: %s", why);
    adapter->finished = adapter->broken = true;
    return NULL;
}

static json_t *take_message(struct adapter *adapter)
{
    char *start = adapter->received;
    char *end = start ? strstr(start, "\r\n\r\n") : NULL;
    if (!end)
        return adapter->received_size > LONGEST_HEADER ? give_up(adapter, "a header has no end")
                                                       : NULL;
    const char *field = strcasestr(start, "Content-Length:");
    unsigned long length = field && field < end ? strtoul(strchr(field, ':') + 1, NULL, 10) : 0;
    if (length == 0 || length > LONGEST_MESSAGE)
        return give_up(adapter, "a header has no usable Content-Length");
    size_t whole = (size_t)(end + 4 - start) + length;
    if (adapter->received_size < whole)
        return NULL;
    json_error_t error;
    json_t *message = json_loadb(end + 4, length, 0, &error);
    adapter->received_size -= whole;
    memmove(start, start + whole, adapter->received_size + 1);
    return message ? message : give_up(adapter, error.text);
}

static bool read_more(struct adapter *adapter, int milliseconds)
{
    if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, milliseconds) <= 0)
        return false;
    adapter->received = checked(realloc(adapter->received, adapter->received_size + READ_SIZE + 1));
    ssize_t count = read(STDIN_FILENO, adapter->received + adapter->received_size, READ_SIZE);
    adapter->received_size += count > 0 ? (size_t)count : 0;
    adapter->received[adapter->received_size] = '\0';
    if (count == 0 && adapter->received_size > 0)
        give_up(adapter, "it ends inside a message");
    adapter->finished |= count == 0 || (count < 0 && errno != EINTR);
    return count > 0;
}

json_t *receive_message(struct adapter *adapter, int milliseconds)
{
    json_t *message = take_message(adapter);
    while (!message && !adapter->finished && read_more(adapter, milliseconds))
        message = take_message(adapter);
    return message;
}

void send_message(struct adapter *adapter, json_t *message)
{
    put(message, "seq", json_integer(++adapter->sequence));
    char *text = checked(json_dumps(message, JSON_COMPACT));
    if (dprintf(adapter->output, "Content-Length: %zu\r\n\r\n%s", strlen(text), text) < 0)
        adapter->finished = true;
    free(text);
    json_decref(message);
}

void send_event(struct adapter *adapter, const char *event, json_t *body)
{
    json_t *message = pack("{s:s, s:s, s:o}", "type", "event", "event", event, "body", body);
    if (adapter->held_events &&
        strcmp(event, "output") != 0) /* a launch may wait for a TCP client */
        json_array_append_new(adapter->held_events, message);
    else
        send_message(adapter, message);
}

json_t *text_of(const char *bytes, size_t size)
{
    json_t *text = json_stringn(bytes, size);
    if (text)
        return text;
    char *wide = checked(malloc(2 * size));
    size_t length = 0;
    for (const uint8_t *byte = (const uint8_t *)bytes; size-- > 0; byte++) {
        if (*byte >= 0x80)
            wide[length++] = (char)(0xC0 | *byte >> 6);
        wide[length++] = (char)(*byte >= 0x80 ? *byte & 0xBF : *byte);
    }
    text = checked(json_stringn(wide, length));
    free(wide);
    return text;
}
