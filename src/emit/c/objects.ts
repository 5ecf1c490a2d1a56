// What C++ adds: objects on the value stack, exceptions, and questions about a type that only the compiler can answer.
import type { Pieces } from "../pieces.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";
import { slotAs, type SlotType } from "./value-types.ts";

/** These compilers have `__is_class` and the like, even in C++98. */
const HAS_TYPE_TRAITS = "defined(__cplusplus) && (defined(__GNUC__) || defined(_MSC_VER))";

/** Refuses a class that has both a destructor and its own way of copying, as its bytes alone are not a value. */
export function printWrapperChecks({ types }: Plan): string {
  const plain = types.all.filter(({ opaque, wrapper }) => opaque && !wrapper);
  if (plain.length === 0) return "";
  const isPlain = ({ index }: SlotType): string => `AG_PLAIN(ag_type_${index})`;
  const advice = ({ text }: SlotType): string => `${text} must be constructed and destroyed: add [ wrapper {${text}} ]`;
  return code`
    #if ${HAS_TYPE_TRAITS}
    #ifdef __clang__
    #pragma clang diagnostic push
    #pragma clang diagnostic ignored "-Wunknown-warning-option"
    #pragma clang diagnostic ignored "-Wdeprecated-builtins"
    #endif
    #define AG_PLAIN(ag_class) (__has_trivial_destructor(ag_class) || (__has_trivial_copy(ag_class) && __has_trivial_assign(ag_class)))
    #if __cplusplus >= 201103L
    ${plain.map((type) => `static_assert(${isPlain(type)}, ${stringLiteral(advice(type))});`)}
    #else
    ${plain.map((type) => `typedef char ag_type_${type.index}_must_be_listed_in_wrapper[${isPlain(type)} ? 1 : -1];`)}
    #endif
    #ifdef __clang__
    #pragma clang diagnostic pop
    #endif
    #endif`;
}

/** Statements that leave no object on the stack if an exception comes out of them. */
export function guarded(plan: Plan, statements: string): string {
  return code`
    ${plan.wrappers && `ag_guard ag_unwinding = { ${plan.arguments("true")} };`}
    ${statements}
    ${plan.wrappers && "ag_unwinding.ag_armed = false;"}`;
}

const TYPE_PIECES: Pieces = {
  AG_BUILT_IN: () => code`
    /* Whether the type is sure to have no constructors or operators of the user's. */
    #if ${HAS_TYPE_TRAITS}
    #define AG_BUILT_IN(ag_class) (!__is_class(ag_class) && !__is_union(ag_class) && !__is_enum(ag_class))
    #elif defined(__cplusplus)
    #define AG_BUILT_IN(ag_class) 0
    #else
    #define AG_BUILT_IN(ag_class) 1
    #endif`,
  AG_ASSIGN: () => code`
    #if defined(__cplusplus) && __cplusplus >= 201103L
    /* A class that cannot be assigned, such as one with a constant member, is copied as bytes. */
    extern "C++" {
    template <class ag_class> static inline auto ag_assign(ag_class &ag_to, ag_class &ag_from, int) -> decltype(void(ag_to = ag_from)) { ag_to = ag_from; }
    template <class ag_class> static inline void ag_assign(ag_class &ag_to, ag_class &ag_from, long) { memcpy(&(char &) ag_to, &(char &) ag_from, sizeof ag_to); }
    }
    #define AG_ASSIGN(ag_to, ag_from) ag_assign(ag_to, ag_from, 0)
    #else
    #define AG_ASSIGN(ag_to, ag_from) ag_to = ag_from
    #endif`,
  ag_default: () => code`
    /* A class need not have a default constructor. */
    namespace {
    template <size_t> struct ag_valid { typedef void ag_void; };
    template <class ag_class, class = void> struct ag_default {
      enum { ag_exists = 0 };
      static bool ag_make(void *) { return false; }
    };
    template <class ag_class> struct ag_default<ag_class, typename ag_valid<sizeof((void) ag_class(), 0)>::ag_void> {
      enum { ag_exists = 1 };
      static bool ag_make(void *ag_slot) {
        ::new (ag_slot) ag_class();
        return true;
      }
    };
    }`,
  ag_same: () => code`
    /* Two wrappers may be one type under two names. */
    namespace {
    template <class, class> struct ag_same { enum { ag_is = 0 }; };
    template <class ag_class> struct ag_same<ag_class, ag_class> { enum { ag_is = 1 }; };
    }`,
};

function piecesOfWrapper(plan: Plan, type: SlotType, wrappers: readonly SlotType[]): Pieces {
  const { index } = type;
  const note = code`
    PCB.ag_types[ag_index] = ${index + 1};
    if (PCB.ag_live <= ag_index) PCB.ag_live = (int) ag_index + 1;`;
  const holds = wrappers.map((other) =>
    other === type
      ? `ag_type == ${index + 1}`
      : `(ag_type == ${other.index + 1} && ag_same<ag_type_${index}, ag_type_${other.index}>::ag_is)`,
  );
  return {
    [`ag_construct_${index}`]: () => code`
      static void ag_construct_${index}(${plan.parameters("long ag_index", `ag_type_${index} &ag_value`)}) {
        ag_release(${plan.arguments("ag_index")});
        ::new ((void *) &PCB.vs[ag_index]) ag_type_${index}(ag_value);
        ${note}
      }`,
    [`ag_construct_default_${index}`]: () => code`
      static void ag_construct_default_${index}(${plan.parameters("long ag_index")}) {
        if (PCB.ag_types[ag_index] || !ag_default<ag_type_${index}>::ag_make(&PCB.vs[ag_index])) return;
        ${note}
      }`,
    [`ag_default_value_${index}`]: () => code`
      /* For a block that ends without a return: the first element if it has this type, or else a new object. If there
         can be none, the only way out of the procedure is to jump. */
      static ag_type_${index} ag_default_value_${index}(${plan.parameters("jmp_buf *ag_escape")}) {
        int ag_type = PCB.ag_types[PCB.ssx];
        if (!(${holds.join(" || ")})) {
          ag_release(${plan.arguments("PCB.ssx")});
          if (!ag_default<ag_type_${index}>::ag_exists) longjmp(*ag_escape, 1);
          ag_construct_default_${index}(${plan.arguments("PCB.ssx")});
        }
        return ${slotAs(type, "PCB.ssx")};
      }`,
  };
}

/** `PCB.ag_types` tells which slots hold an object, so a value that changes type on its way up is still destroyed. */
export function objectPieces(plan: Plan): Pieces {
  const wrappers = plan.types.all.filter(({ wrapper }) => wrapper);
  return {
    ...TYPE_PIECES,
    ...Object.fromEntries(wrappers.flatMap((type) => Object.entries(piecesOfWrapper(plan, type, wrappers)))),
    ag_destroy: () => code`
      static void ag_destroy(${plan.parameters("long ag_index")}) {
        int ag_type = PCB.ag_types[ag_index];
        PCB.ag_types[ag_index] = 0;
        ${wrappers.map((type) => `if (ag_type == ${type.index + 1}) ${slotAs(type, "ag_index")}.~ag_type_${type.index}();`)}
      }`,
    ag_release: () => code`
      /* Destroys the objects from this slot up. */
      static void ag_release(${plan.parameters("long ag_index")}) {
        while (PCB.ag_live > ag_index) ag_destroy(${plan.arguments("--PCB.ag_live")});
      }`,
    ag_destroy_all: () => code`
      /* Destroys all objects but that in one slot, including the copies that were kept for backtracking. */
      static void ag_destroy_all(${plan.parameters("long ag_spared")}) {
        long ag_index = sizeof PCB.ag_types / sizeof *PCB.ag_types;
        while (ag_index-- > 0) if (ag_index != ag_spared) ag_destroy(${plan.arguments("ag_index")});
      }`,
    ag_guard: () => code`
      /* Ends the parse as an exception passes. Unlike a catch, this also compiles where exceptions are turned off. */
      namespace {
      struct ag_guard {
        ${plan.settings["reentrant parser"] && "PCB_DECL;"}
        bool ag_armed;
        ~ag_guard() {
          if (!ag_armed) return;
          if (PCB.exit_flag == AG_RUNNING_CODE || PCB.exit_flag == AG_SUCCESS_CODE) PCB.exit_flag = AG_SEMANTIC_ERROR_CODE;
          ag_destroy_all(${plan.arguments("-1")});
        }
      };
      }`,
  };
}
