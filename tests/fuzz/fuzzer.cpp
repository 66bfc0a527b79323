// libFuzzer's entry points. "--target=NAME" chooses the parser; "--list" names them.
#include <fmt/format.h>

#include <span>

#include "core/bytes.hpp"
#include "fuzz/targets.hpp"

namespace {

std::function<void(std::string_view)> chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  for (const auto& [name, target] : rover::test::fuzz_targets()) {
    for (const std::string_view argument : std::span(*argv, static_cast<std::size_t>(*argc))) {
      if (argument == "--list") fmt::print("{}\n", name);
      if (argument == "--target=" + name) chosen = target;
    }
  }
  if (!chosen) std::exit(std::string_view((*argv)[*argc - 1]) == "--list" ? 0 : 2);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen(rover::as_text({data, size}));
  return 0;
}
