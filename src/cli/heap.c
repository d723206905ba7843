/* A large source spends a quarter of its time in page faults, which huge pages avoid. */
#include "cli/images.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { HUGE_PAGE = 2 << 20, LARGE_SOURCE = 512 << 10, HEAP_SIZE = 30 << 20 };

void prepare_heap_for(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size < LARGE_SOURCE)
        return;
    mallopt(M_MMAP_THRESHOLD, HEAP_SIZE + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_SIZE);
    void *heap = aligned_alloc(HUGE_PAGE, HEAP_SIZE - HUGE_PAGE);
    if (heap)
        madvise(heap, HEAP_SIZE - HUGE_PAGE, MADV_HUGEPAGE);
    free(heap);
}
#else
void prepare_heap_for(const char *path)
{
    (void)path;
}
#endif
