cmake_minimum_required(VERSION 3.22)
project(rover-tools VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Bench tools for small robots' serial and UDP links")

# Inside another project only the library is built.
option(ROVER_BUILD_TOOLS "Build the programs and their manual" ${PROJECT_IS_TOP_LEVEL})
option(ROVER_BUILD_TESTS "Build the tests" OFF)
option(ROVER_INSTALL "Define install rules" ${PROJECT_IS_TOP_LEVEL})
option(ROVER_WERROR "Make compiler warnings errors" OFF)
option(ROVER_UNITY "Compile each folder as one unit, which is several times faster" ON)
option(ROVER_SANITIZE "Build with ASan and UBSan, and under clang the fuzz targets" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
include(libprotocol/cmake/build_by_folder.cmake)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${ROVER_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # g++ 12 warns falsely about assigning a literal to a string
endif()
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  # For files over 2 GiB and dates after 2038. Neither type is in the public headers.
  include(CheckTypeSize)
  check_type_size(time_t ROVER_SYSTEM_TIME_SIZE LANGUAGE CXX)
  add_compile_options(-D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)  # notes about g++ 6 on ARM
endif()
# Each shared library and each page of code costs start-up time.
add_compile_options(-ffunction-sections)
add_link_options(LINKER:--as-needed,--gc-sections)

if(ROVER_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<CXX_COMPILER_ID:Clang>:-fsanitize=fuzzer-no-link>)
  # These checks end the program with SIGILL instead of a report. The code for their reports would
  # keep even vector::size() from being inlined. ASAN_OPTIONS=handle_sigill=1 shows the place.
  add_compile_options(
    "$<$<CXX_COMPILER_ID:Clang>:-fsanitize-trap=null,alignment,pointer-overflow,object-size>")
  add_link_options(-fsanitize=address,undefined)
endif()

set(ROVER_TOOLS
    rover-encode rover-decode rover-send rover-sniff susp-drive coproc-packet rover-sim rover-guess
    rover-plot rover-reg rover-scan)

add_subdirectory(libprotocol)
if(ROVER_BUILD_TOOLS)
  add_subdirectory(tools)
  add_subdirectory(man)
  add_subdirectory(completions)
endif()
if(ROVER_BUILD_TOOLS AND ROVER_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(ROVER_INSTALL AND PROJECT_IS_TOP_LEVEL)
  install(FILES README.md LICENSE TYPE DOC)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The rover-tools authors")
  set(CPACK_PACKAGE_DESCRIPTION
      "Decode, encode, send, watch and plot what robots and their devices say.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Only a program that links the library needs these.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "libfmt-dev, libpugixml-dev, libserialport-dev, libsimdjson-dev, pkg-config")
  if(NOT ROVER_HAS_INT128)
    string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", libabsl-dev")
  endif()
  include(CPack)
endif()
