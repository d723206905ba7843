/* Looking up a part's registers. */
#include "base/words.h"
#include "chip/family.h"

const struct register_info *layout_register_at(const struct layout *layout, uint16_t address)
{
    for (const struct register_info *info = layout->registers;
         info->name && info->address <= address; info++)
        if (info->address == address)
            return info;
    return NULL;
}

const struct register_info *layout_register_named(const struct layout *layout, const char *name)
{
    for (const struct register_info *info = layout->registers; info->name; info++)
        if (same_word(info->name, name))
            return info;
    return NULL;
}
