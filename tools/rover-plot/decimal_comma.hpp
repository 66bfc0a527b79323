#pragma once

#include <string>
#include <string_view>

namespace rover::plot {

/// Reads the numbers of a table that may write 1.234,5. Until some cell has shown that it does,
/// "4,312" could be thousands, and stays as it is; beside semicolons it could not.
class DecimalComma {
 public:
  explicit DecimalComma(char delimiter) : is_likely_(delimiter == ';') {}

  void learn_from(std::string_view cell);

  /// `cell`, or the same number with a decimal point, which then lies in `buffer`. Among decimal
  /// commas "1.000" could mean either, and gets a question mark so that it is no number.
  std::string_view with_point(std::string_view cell, std::string& buffer) const;

 private:
  bool is_likely_;
  bool is_used_ = false;
};

}  // namespace rover::plot
