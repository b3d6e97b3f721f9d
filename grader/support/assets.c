#include "grader/support/assets.h"

#include <assert.h>
#include <string.h>

const char *asset_text(const char *path)
{
    const Asset *asset = ASSETS;
    while (asset->path != NULL && !text_equal(asset->path, path)) {
        asset++;
    }
    assert(asset->path != NULL && "no such embedded file");
    return asset->content.data;
}

const char *asset_section(Work *work, const char *path, const char *marker)
{
    const char *start = strstr(asset_text(path), text_format(work, "%s\n", marker));
    assert(start != NULL && "no such section");
    start += strlen(marker) + 1;
    const char *end = strstr(start, text_format(work, "\n%.*s", (int)strcspn(marker, " "), marker));
    return end == NULL ? start : text_slice(work, start, (size_t)(end - start));
}
