/* Most of C11, for tests that cut it short and starve it of memory. */
#pragma pack(4)
typedef unsigned long size;
typedef struct node { struct node *next; size n : 7, : 0; union { int i; float f; }; } node, *link;
typedef int T, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P; // Enough for the tables to grow.
enum color { RED, GREEN = RED + 2, };
_Static_assert(sizeof(node) > 1 && _Alignof(T), "too " u8"small: é\n");
static _Thread_local _Alignas(16) _Atomic(T) counter;
extern const volatile double _Complex z;
_Noreturn void stop(const char *restrict, ...);
void fill(int n, int a[static const 1], int (*)[*], int (T));
node first = { .next = 0, .n = 1, }, table<:2:> = <% [1].i = '\x41' %>;
double caf\u00e9[] = { 1., .5e-3f, 0x1.8p+1L, 017u, 0xFFull, L'\\' };

int old(a, b) T a; char *b; { return a + b[0]; }

static inline int (*pick(int T, enum { A } e))(int B) {
  B b = T * e + A;
  return b ? (int (*)(int))0 : 0;
}

int main(void) {
  register signed short s = 0;
  auto _Bool done = !s;
  link p = &(node){ 0 };
  for (T T = 0; T < 10; T++) if (T % 2) continue; else s += T << 1 | ~T >> 2 ^ -T & +T;
  while (p != 0 || s >= 3) p = p->next, --s;
  do { typedef char s; s c = sizeof c / 1; } while (done == 1);
  switch (_Generic(s, short: 1, T *: 2, default: first.i)) {
    case RED: break;
    default: goto T;
  }
T:
  return old(s <= 1, "x") - (*p).f;
}
