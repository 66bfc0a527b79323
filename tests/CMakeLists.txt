find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Optimising the tests themselves would only slow their build.
if(NOT ROVER_SANITIZE)
  add_compile_options(-O0)
endif()

# The tests start the tools by name, from a shell. In a cross-build each name is a script, which
# starts the emulator through a link of that name too, so that the process is still called so.
set(tools_dir ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(tools_dir ${CMAKE_CURRENT_BINARY_DIR}/emulated)
  file(MAKE_DIRECTORY ${tools_dir}/emulator)
  foreach(tool ${ROVER_TOOLS})
    file(CREATE_LINK ${CMAKE_CROSSCOMPILING_EMULATOR} ${tools_dir}/emulator/${tool} SYMBOLIC)
    file(GENERATE OUTPUT ${tools_dir}/${tool}
         CONTENT "#!/bin/sh\nexec '${tools_dir}/emulator/${tool}' '$<TARGET_FILE:${tool}>' \"$@\"\n"
         FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  endforeach()
  add_compile_definitions(ROVER_EMULATED)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
find_package(pugixml REQUIRED)
target_link_libraries(test_support PUBLIC rover_common GTest::gtest PRIVATE pugixml::pugixml)
target_compile_definitions(test_support PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}" TOOLS_DIR="${tools_dir}")

file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*targets.cpp)
add_library(fuzz_targets STATIC ${fuzz_sources})
build_by_folder(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC
  test_support rover-plot-parts rover-sniff-parts susp-drive-parts)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE fuzz_targets rover-scan-parts rover-sim-parts rapidcheck GTest::gtest_main)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(cli_tests ${cli_sources})
find_package(PkgConfig REQUIRED)
pkg_check_modules(rover_modbus REQUIRED IMPORTED_TARGET libmodbus)
target_link_libraries(cli_tests PRIVATE test_support PkgConfig::rover_modbus GTest::gtest_main)
add_dependencies(cli_tests ${ROVER_TOOLS})
if(ROVER_SANITIZE)
  target_compile_definitions(cli_tests PRIVATE ROVER_SANITIZED)
  # The linker keeps its first copy of each template. The library's copy is the optimised one.
  target_link_options(unit_tests PRIVATE
    LINKER:--whole-archive,$<TARGET_FILE:rover_protocol>,--no-whole-archive)
  set(test_seconds 900)  # the slowest test takes about six times as long under the sanitisers
else()
  set(test_seconds 300)
endif()

build_by_folder(test_support)
foreach(tests unit_tests cli_tests)
  if(ROVER_SANITIZE)  # these are not fuzzed, so they need neither speed nor the fuzzer's counters
    target_compile_options(${tests} PRIVATE -O0 $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link>)
  endif()
  build_by_folder(${tests})
  set_target_properties(${tests} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${tests} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT ${test_seconds})
endforeach()

if(ROVER_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzzer fuzz/fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()
