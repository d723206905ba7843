/* Compiler extensions, each with its plain C fallback. -DMCU68_PLAIN_C takes the fallbacks. */
#ifndef BASE_COMPILER_H
#define BASE_COMPILER_H

#if defined(__GNUC__) && !defined(MCU68_PLAIN_C)
#define HAVE_COMPUTED_GOTO 1
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PURE __attribute__((pure))
#define COLD __attribute__((cold, noinline))
#else
#define HAVE_COMPUTED_GOTO 0
#define UNLIKELY(condition) (condition)
#define PURE
#define COLD
#endif

/* Inlining all of an interpreter would make a sanitizer's build take many minutes. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

#if HAVE_COMPUTED_GOTO && defined(__OPTIMIZE__) && !defined(SANITIZED) &&                          \
    !defined(__SANITIZE_ADDRESS__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

#ifdef __GNUC__
#define MAYBE_UNUSED __attribute__((unused))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define MAYBE_UNUSED
#define PRINTF_LIKE(format_index)
#endif

/* The struct of which `pointer` is the `member`. */
#define CONTAINER_OF(pointer, type, member)                                                        \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
