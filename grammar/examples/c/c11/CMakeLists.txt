cmake_minimum_required(VERSION 3.16)
project(c11 C)

set(CMAKE_C_STANDARD 99)

# -DANAGRAM=COMMAND overrides the search. It can be a list, such as "node;/path/to/cli.cjs".
if(NOT ANAGRAM)
  find_program(ANAGRAM anagram HINTS ${CMAKE_SOURCE_DIR}/node_modules/.bin)
endif()
if(NOT ANAGRAM)
  message(FATAL_ERROR "Cannot find anagram. Name it with -DANAGRAM=COMMAND.")
endif()

add_custom_command(
  OUTPUT parser.c parser.h
  COMMAND ${ANAGRAM} build ${CMAKE_CURRENT_SOURCE_DIR}/c11.syn --strict -o ${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS c11.syn
  VERBATIM)

add_library(c11 c11.c scopes.c tree.c ${CMAKE_CURRENT_BINARY_DIR}/parser.c)
target_include_directories(c11 PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

add_executable(c11_program main.c)
set_target_properties(c11_program PROPERTIES OUTPUT_NAME c11)
target_link_libraries(c11_program PRIVATE c11)
