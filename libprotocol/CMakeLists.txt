find_package(fmt 8.1 REQUIRED)
find_package(simdjson REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(rover_serialport REQUIRED IMPORTED_TARGET libserialport)

# Only its headers are used, so where it has no package a copy of them will do.
find_package(tomlplusplus 3 QUIET)
if(tomlplusplus_FOUND)
  get_target_property(toml_headers tomlplusplus::tomlplusplus INTERFACE_INCLUDE_DIRECTORIES)
else()
  find_path(ROVER_TOML_INCLUDE_DIR toml++/toml.h)
  if(NOT ROVER_TOML_INCLUDE_DIR)
    message(FATAL_ERROR "toml++ was not found. Install libtomlplusplus-dev, or copy include/toml++ "
                        "from https://github.com/marzer/tomlplusplus to /usr/local/include.")
  endif()
  set(toml_headers ${ROVER_TOML_INCLUDE_DIR})
endif()

include(CheckCXXSourceCompiles)
check_cxx_source_compiles("__int128 wide; int main() {}" ROVER_HAS_INT128)
set(int128_library "")
if(NOT ROVER_HAS_INT128)
  find_package(absl REQUIRED)
  set(int128_library absl::int128)
endif()

set(embedded_layouts "")
function(embed_layouts kind)
  foreach(path ${ARGN})
    get_filename_component(name ${path} NAME_WE)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(APPEND embedded_layouts "{\"${name}\", R\"toml(${text})toml\"sv, BuiltinLayout::Kind::${kind}},\n")
  endforeach()
  set(embedded_layouts "${embedded_layouts}" PARENT_SCOPE)
endfunction()
file(GLOB rover_layouts CONFIGURE_DEPENDS layouts/*.toml)
file(GLOB device_layouts CONFIGURE_DEPENDS layouts/devices/*.toml layouts/devices/*.xml)
file(GLOB model_layouts CONFIGURE_DEPENDS layouts/models/*.toml)
embed_layouts(rover ${rover_layouts})
embed_layouts(model ${model_layouts})
embed_layouts(device ${device_layouts} examples/mhz19b.toml examples/sds011.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS layouts/frame-starts.txt)
file(READ layouts/frame-starts.txt frame_starts)
configure_file(src/protocols/builtin_layouts.cpp.in builtin_layouts.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(rover_protocol ${sources} ${CMAKE_CURRENT_BINARY_DIR}/builtin_layouts.cpp)
build_by_folder(rover_protocol json_parser.cpp terminal.cpp toml_library.cpp)
add_library(rover::protocol ALIAS rover_protocol)
set_target_properties(rover_protocol PROPERTIES
  OUTPUT_NAME rover-protocol
  EXPORT_NAME protocol
  DEFINE_SYMBOL ""  # so that a shared build compiles just as a static one does
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  POSITION_INDEPENDENT_CODE ON)
target_compile_features(rover_protocol PUBLIC cxx_std_20)
target_compile_options(rover_protocol PRIVATE -fno-semantic-interposition)
target_include_directories(rover_protocol
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(rover_protocol PRIVATE
  fmt::fmt simdjson::simdjson pugixml::pugixml PkgConfig::rover_serialport ${int128_library})
target_include_directories(rover_protocol SYSTEM PRIVATE ${toml_headers})
target_compile_definitions(rover_protocol PRIVATE TOML_HEADER_ONLY=0 TOML_ENABLE_FORMATTERS=0)

# The tools and tests also use the headers under src/, which are not installed or promised.
add_library(rover_internal INTERFACE)
target_include_directories(rover_internal INTERFACE src)
target_link_libraries(rover_internal INTERFACE rover_protocol fmt::fmt ${int128_library})

if(NOT ROVER_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rover)
get_target_property(library_type rover_protocol TYPE)
install(TARGETS rover_protocol EXPORT rover-targets)
install(DIRECTORY include/rover TYPE INCLUDE)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/rover-tools)
install(EXPORT rover-targets NAMESPACE rover:: DESTINATION ${package_dir})
configure_file(cmake/rover-config.cmake.in rover-config.cmake @ONLY)
write_basic_package_version_file(rover-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rover-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/rover-config-version.cmake DESTINATION ${package_dir})

# Relative to the .pc file, so that it holds under any prefix given at install time.
file(RELATIVE_PATH include_from_pc
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_requires "")
if(library_type STREQUAL STATIC_LIBRARY)
  set(pc_requires "fmt simdjson pugixml")
  if(int128_library)
    string(APPEND pc_requires " absl_int128")
  endif()
endif()
configure_file(cmake/rover-protocol.pc.in rover-protocol.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rover-protocol.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
