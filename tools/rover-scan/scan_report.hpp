#pragma once

#include "rover-scan/options.hpp"
#include "rover-scan/scan_line.hpp"

namespace rover {

/// Prints each find at once. On a terminal it also shows progress, and the next command to run.
class ScanReport final : public ScanObserver {
 public:
  ScanReport(Console& console, const Catalog& catalog, const ScanOptions& options);
  ScanReport(const ScanReport&) = delete;
  ScanReport& operator=(const ScanReport&) = delete;
  ~ScanReport() override { erase_progress(); }

  void trying(const std::string& step) override;
  void found(const Find& find) override;
  void note(const std::string& what) override;

  void erase_progress();
  std::uint64_t finds() const { return finds_; }

  /// Says how to go on with the first sound find.
  void advise();

  bool shows_speed = true;  ///< a network link has none

 private:
  std::string json_of(const Find& find) const;
  std::string text_of(const Find& find) const;
  std::string next_command() const;

  Console& console_;
  const Catalog& catalog_;
  const ScanOptions& options_;
  bool shows_progress_;
  bool has_progress_ = false;  ///< on the screen
  Instant drawn_at_{};
  std::uint64_t finds_ = 0;
  std::vector<Find> sound_finds_;
};

}  // namespace rover
