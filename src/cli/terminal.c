#include "cli/terminal.h"

#include "cli/cli.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static struct termios saved_settings;
static volatile sig_atomic_t is_raw;
static volatile sig_atomic_t pending_signal;
static bool progress_shown;

static void handle(int signal_number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigaction(signal_number, &action, NULL);
}

void terminal_restore(void)
{
    if (is_raw)
        tcsetattr(STDIN_FILENO, TCSANOW, &saved_settings);
    is_raw = false;
}

static void die_by(int signal_number)
{
    terminal_restore();
    handle(signal_number, SIG_DFL);
    raise(signal_number);
}

void terminal_make_raw(void)
{
    static const int fatal[] = {SIGQUIT, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,
                                SIGILL,  SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
    static bool prepared;
    if (is_raw || tcgetattr(STDIN_FILENO, &saved_settings) != 0)
        return;
    for (size_t i = 0; i < COUNT_OF(fatal) && !prepared; i++)
        handle(fatal[i], die_by);
    prepared = prepared || atexit(terminal_restore) == 0;

    struct termios raw = saved_settings;
    cfmakeraw(&raw);
    is_raw = true;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

const char *terminal_line_start(void)
{
    bool must_erase = progress_shown;
    progress_shown = false;
    return must_erase ? "\r\033[K" : "";
}

const char *terminal_line_end(void)
{
    return is_raw && isatty(STDERR_FILENO) ? "\r\n" : "\n";
}

void terminal_show_progress(const char *text)
{
    fprintf(stderr, "%s%s", terminal_line_start(), text ? text : "");
    progress_shown = text != NULL;
}

static void note_signal(int signal_number)
{
    pending_signal = signal_number;
}

void signals_catch(void)
{
    static const int caught[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        struct sigaction before;
        sigaction(caught[i], NULL, &before);
        if (caught[i] != SIGHUP || before.sa_handler != SIG_IGN) /* as under nohup */
            handle(caught[i], note_signal);
    }
}

int signals_pending(void)
{
    return pending_signal;
}

void signals_forget(void)
{
    pending_signal = 0;
}

void signals_pass_on(void)
{
    if (pending_signal)
        die_by(pending_signal);
}
