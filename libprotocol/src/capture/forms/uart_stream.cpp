#include "capture/forms/uart_stream.hpp"

namespace rover {
namespace {

bool is_bit(std::string_view text) { return text == "0" || text == "1"; }

/// "0A" and "05" cannot be decimal.
bool is_only_hex(const UartByte& byte) {
  return byte.text.size() == 2 && all_hex(byte.text) &&
         (byte.text[0] == '0' || !all_digits(byte.text));
}

void read_value(UartByte& byte, Radix radix) {
  if (!byte.problem.empty()) return;
  const bool is_decimal = radix == Radix::decimal;
  const auto value = parse_integer<std::uint8_t>(byte.text, is_decimal ? 10 : 16);
  byte.value = value.value_or(0);
  if (!value || (!is_decimal && byte.text.size() != 2))
    byte.problem = quote(byte.text) + " is not a hex byte; decode with format=hex";
}

}  // namespace

void UartStream::add(const Annotation& annotation, std::uint64_t line) {
  const std::string_view text = annotation.text;
  if (text == "Start bit") {
    is_mixed_ = is_mixed_ || (in_character_ && has_stop_bits_);
    bits_left_ = 8;
    in_character_ = true;
  } else if (text.ends_with(" bit")) {
    has_stop_bits_ = has_stop_bits_ || text == "Stop bit";
    in_character_ = in_character_ && text != "Stop bit";
  } else if (text.ends_with("error") || text.starts_with("Break")) {
    add_error(text, line);
  } else if (is_bit(text) && bits_left_ > 0) {
    --bits_left_;
  } else {
    add_value(annotation, line);
  }
}

void UartStream::add_value(const Annotation& annotation, std::uint64_t line) {
  if (!is_bit(annotation.text) && annotation.last_sample) {
    const bool overlaps =
        annotation.first_sample > first_sample_ && annotation.first_sample < last_sample_;
    is_mixed_ = is_mixed_ || overlaps;
    first_sample_ = annotation.first_sample;
    last_sample_ = annotation.last_sample;
  }
  bits_left_ = 0;
  waiting_.push_back({&channel_, line, std::string(annotation.text)});
}

/// A parity or frame error follows the value that it is about.
void UartStream::add_error(std::string_view text, std::uint64_t line) {
  const std::string problem = "the decoder reports: " + quote(text);
  const bool follows_value = !waiting_.empty() && waiting_.back().is_byte && bits_left_ == 0;
  if (text.ends_with("error") && follows_value) {
    waiting_.back().problem = problem + ", so the byte is dropped";
  } else {
    waiting_.push_back({&channel_, line, "", problem, false});
  }
  in_character_ = in_character_ && text != "Frame error";
}

void UartStream::take(std::uint64_t before, std::vector<UartByte>& bytes) {
  drop_bits();
  learn_radix();
  const Radix radix = radix_.radix(false);
  const auto end = std::ranges::lower_bound(waiting_, before, {}, &UartByte::line);
  const std::span taken(waiting_.begin(), end);
  if (taken.empty()) return;
  Bytes values;
  for (UartByte& byte : taken) {
    read_value(byte, radix);
    if (byte.problem.empty()) values.push_back(byte.value);
  }
  const bool is_first = !std::exchange(has_given_, true);
  is_mixed_ = is_mixed_ || (is_first && values.size() == taken.size() && alternates(values));
  if (is_mixed_ && !std::exchange(has_failed_, true)) {
    bytes.push_back(
        {&channel_, taken[0].line, "",
         "the bytes of rx and tx are mixed, since one decoder gives both the same name; "
         "use two decoders, one for each wire",
         false});
  }
  const bool is_in_doubt =
      radix == Radix::unknown && sink_.fit(values, channel_.direction) != FrameEvidence::checksum;
  for (UartByte& byte : taken) {
    byte.is_in_doubt = is_in_doubt;
    if (!is_mixed_) bytes.push_back(std::move(byte));
  }
  waiting_.erase(waiting_.begin(), end);
}

/// Without "Start bit" lines, a 0 or 1 is a bit among hex, or where seven of eight values are.
void UartStream::drop_bits() {
  const auto is_one_bit = [](const UartByte& byte) { return is_bit(byte.text); };
  const auto bits = static_cast<std::size_t>(std::ranges::count_if(waiting_, is_one_bit));
  const Radix radix = radix_.radix(false);
  const bool is_hex = radix == Radix::hex || std::ranges::any_of(waiting_, is_only_hex);
  const bool are_most = bits >= 7 * (waiting_.size() - bits) && bits < waiting_.size();
  if (radix != Radix::decimal && (is_hex || are_most)) std::erase_if(waiting_, is_one_bit);
}

/// sigrok pads its hex, so a number of one or three digits is decimal. With format=ascii, though,
/// all values may be single digits.
void UartStream::learn_radix() {
  const auto is_count = [](const UartByte& byte) {
    return !byte.is_byte ||
           (all_digits(byte.text) && (byte.text[0] != '0' || byte.text.size() == 1));
  };
  const auto has_width = [&](std::size_t width) {
    return std::ranges::any_of(waiting_,
                               [&](const UartByte& byte) { return byte.text.size() == width; });
  };
  if (std::ranges::any_of(waiting_, is_only_hex)) radix_.prove(Radix::hex);
  if (std::ranges::all_of(waiting_, is_count) && (has_width(3) || (has_width(1) && has_width(2))))
    radix_.prove(Radix::decimal);
}

/// Two wires at one speed that talk at once take turns, byte by byte.
bool UartStream::alternates(ByteView bytes) {
  constexpr std::size_t longest_cut = 128;  // the capture may end in the middle of both frames
  const auto is_frames = [&](ByteView some) { return fits(sink_.fit(some, channel_.direction)); };
  std::array<Bytes, 2> wires;
  for (std::size_t at = 0; at < bytes.size(); ++at) wires[at % 2].push_back(bytes[at]);
  if (bytes.size() < 4 || is_frames(bytes)) return false;
  for (std::size_t cut = 0; cut <= std::min(longest_cut, bytes.size() / 8); ++cut) {
    const std::size_t size = wires[1].size() - cut;
    if (is_frames(bytes.first(2 * size))) return false;
    if (is_frames(ByteView(wires[0]).first(size)) && is_frames(ByteView(wires[1]).first(size)))
      return true;
  }
  return false;
}

}  // namespace rover
