/* Where the program starts. On every system it gets arguments in UTF-8, and streams of bytes. */
#include "commands.h"

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#endif

/* In Windows' text mode a byte 0x1A ends the input, and each line of output gains a byte. */
static int run_on_bytes(int argc, char **argv)
{
#if defined(_WIN32)
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    return (int)command_main(argc, argv);
}

#if defined(_WIN32) && !defined(CTSP_PORTABLE)

#include "utf16.h"

#include <stdlib.h>
#include <windows.h>

int wmain(int argc, wchar_t **wide);

int wmain(int argc, wchar_t **wide)
{
    char **argv = calloc((size_t)argc + 1, sizeof *argv);
    int made = 0;
    while (argv != NULL && made < argc && (argv[made] = utf16_narrow(wide[made])) != NULL) {
        made++;
    }
    int status = EXIT_FAILED;
    if (made == argc) {
        UINT code_page = GetConsoleOutputCP(); /* the console outlives us */
        SetConsoleOutputCP(CP_UTF8);
        status = run_on_bytes(argc, argv);
        fflush(NULL);
        SetConsoleOutputCP(code_page);
    } else {
        fputs("ctsp: out of memory\n", stderr);
    }
    while (made > 0) {
        free(argv[--made]);
    }
    free(argv);
    return status;
}

#else

int main(int argc, char **argv)
{
    return run_on_bytes(argc, argv);
}

#endif
