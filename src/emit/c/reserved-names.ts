// The names that C, C++ or the headers which every parser includes have a use for.

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const C_KEYWORDS = words(
  `auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while`,
);

/** Of every version of C++, beside those of C. */
export const CPP_KEYWORDS = words(
  `and and_eq asm bitand bitor bool catch class compl const_cast delete dynamic_cast explicit export false friend mutable
  namespace new not not_eq operator or or_eq private protected public reinterpret_cast static_cast template this throw true
  try typeid typename using virtual wchar_t xor xor_eq`,
);

const inC = (version: number): string => `defined(__STDC_VERSION__) && __STDC_VERSION__ >= ${version}L`;
const inCpp = (version: number): string => `defined(__cplusplus) && __cplusplus >= ${version}L`;

/** Names that clash only `when` the preprocessor says so. C++ lets a parser overload a function of the library. */
export const RESERVED_NAMES = [
  { when: "defined(__cplusplus)", meaning: "a keyword of C++", names: CPP_KEYWORDS },
  { when: "defined(__cplusplus)", meaning: "the namespace of the C++ library", names: words("std") },
  {
    when: inCpp(201103),
    meaning: "a keyword of C++11",
    names: words("alignas alignof char16_t char32_t constexpr decltype noexcept nullptr static_assert thread_local"),
  },
  {
    when: inCpp(202002),
    meaning: "a keyword of C++20",
    names: words("char8_t co_await co_return co_yield concept consteval constinit requires"),
  },
  {
    when: inC(202311),
    meaning: "a keyword of C23",
    onlyInC: true,
    names: words("alignas alignof bool constexpr false nullptr static_assert thread_local true typeof typeof_unqual"),
  },
  {
    when: "defined(__GNUC__) && !defined(__STRICT_ANSI__)",
    meaning: "a keyword of GNU C",
    names: words("asm typeof"),
  },
  {
    when: "!defined(__cplusplus)",
    meaning: "a function of the C library",
    onlyInC: true,
    names: words(
      `isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper
      clearerr fclose feof ferror fflush fgetc fgetpos fgets fopen fprintf fputc fputs fread freopen fscanf fseek fsetpos
      ftell fwrite getc getchar perror printf putc putchar puts remove rename rewind scanf setbuf setvbuf sprintf sscanf
      tmpfile tmpnam ungetc vfprintf vprintf vsprintf
      abs atexit atof atoi atol bsearch calloc div exit free getenv labs ldiv malloc mblen mbstowcs mbtowc qsort rand
      realloc srand strtod strtol strtoul system wcstombs wctomb
      memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror strlen strncat strncmp
      strncpy strpbrk strrchr strspn strstr strtok strxfrm`,
    ),
  },
  {
    when: `!defined(__cplusplus) && ${inC(199901)}`,
    meaning: "a function of the C library",
    onlyInC: true,
    names: words("isblank snprintf vfscanf vscanf vsnprintf vsscanf atoll llabs lldiv strtof strtold strtoll strtoull"),
  },
];
