#include "core/base/limits.h"
#include "grader/cli/command.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

// Of everything but the answers being judged, which have budgets of their own.
#define PROGRAM_BYTES (4096 * MEBIBYTE - 1)

typedef struct {
    TextList words;
    int status;
} Call;

static void run(Work *work, void *context)
{
    Call *call = context;
    call->status = command_dispatch(work, &call->words);
}

// Memory is freed after each answer. Handing it back to the system would cost page faults on the next.
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    const int kept_bytes = (int)(16 * MEBIBYTE);
    mallopt(M_MMAP_THRESHOLD, kept_bytes / 4);
    mallopt(M_TRIM_THRESHOLD, kept_bytes);
#endif
}

int main(int count, char **words)
{
    // libarchive converts the names in an archive to the locale's encoding, and all text here is UTF-8.
    if (setlocale(LC_CTYPE, "C.UTF-8") == NULL) {
        setlocale(LC_CTYPE, "en_US.UTF-8");
    }
    // A write past a size limit is then an error to report, not the end of the program.
    signal(SIGXFSZ, SIG_IGN);
    keep_freed_memory();

    Call call = {{(const char **)words + 1, (size_t)count - 1, (size_t)count - 1}, EXIT_BAD};
    Work *work = work_new(PROGRAM_BYTES);
    Status status = work == NULL ? STATUS_OUT_OF_MEMORY : work_attempt(work, WORK_UNLIMITED, run, &call);
    work_free(work);
    if (status != STATUS_OK) {
        fprintf(stderr, "kleene: This is past the limit of %s. Nothing was changed. Try a smaller input.\n",
                status == STATUS_OUT_OF_STEPS ? "the work budget" : "the memory at hand");
        return EXIT_BAD;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "kleene: The output could not be written: %s.\n", strerror(errno));
        return EXIT_BAD;
    }
    return call.status;
}
