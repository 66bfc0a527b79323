#include "core/serial_settings.hpp"

#include "core/text.hpp"
#include "rover/error.hpp"

namespace rover {

void SerialSettings::set_line(std::string_view text) {
  if (text.size() != 3 || !is_one_of(text[0], "5678") || !is_one_of(text[1], "NEOMSneoms") ||
      !is_one_of(text[2], "12")) {
    throw UsageError(
        quote(text) +
        " is not data bits (5-8), parity (N, E, O, M, S) and stop bits (1, 2), as in 8N1");
  }
  data_bits = text[0] - '0';
  parity = static_cast<char>(text[1] & ~0x20);
  stop_bits = text[2] - '0';
}

std::string SerialSettings::line_text() const {
  return fmt::format("{}{}{}", data_bits, parity, stop_bits);
}

std::string SerialSettings::text() const {
  return fmt::format("{} baud {} with flow control {}", baud, line_text(), flow_text());
}

SerialSettings SerialSettings::from_text(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  SerialSettings settings;
  settings.set_line(words.size() > 2 ? words[2] : "");
  settings.baud = std::max(1, parse_integer<int>(words[0]).value_or(0));
  if (words.back() != "none")
    settings.flow = words.back() == "rtscts" ? Flow::rtscts : Flow::xonxoff;
  return settings;
}

std::string SerialSettings::flow_text() const {
  if (flow == Flow::none) return "none";
  return flow == Flow::rtscts ? "rtscts" : "xonxoff";
}

}  // namespace rover
