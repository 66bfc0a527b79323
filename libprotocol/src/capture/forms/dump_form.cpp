// Decides which lines are rows of a dump: an offset column needs a colon, an ASCII column that
// agrees, or a next offset that does.
#include "capture/forms/dump.hpp"

namespace rover {
namespace {

bool is_zero(const DumpRow& row) { return row.offset.find_first_not_of('0') == std::string::npos; }

/// "1000: 01 40" and "1234567 01 40" begin with a board's millis().
bool begins_with_counter(const DumpRow& row) {
  if (!all_digits(row.offset) || is_zero(row) || (row.cells.ascii_agrees && row.offset[0] == '0'))
    return false;
  if (!row.has_colon) return row.offset[0] != '0';
  const std::size_t size = row.cells.written.size();
  return row.offset.back() != '0' || (size != 8 && size != 16 && size != 32);
}

bool is_certainly_first(const DumpRow& row) {
  if (row.is_bare || begins_with_counter(row)) return false;
  return row.cells.ascii_agrees || (row.has_colon && is_zero(row) && row.offset.size() >= 7) ||
         (is_zero(row) && row.offset.size() == 7);
}

bool may_be_first(const DumpRow& row) {
  if (begins_with_counter(row)) return false;
  if (row.is_bare || (!row.cells.problem.empty() && !is_zero(row))) return false;
  if (row.has_colon || row.offset.size() == 7) return true;
  const bool is_round = row.offset.back() == '0' && row.offset[0] == '0';
  const bool stands_out = row.is_set_apart || row.offset.size() != row.cells.group * 2;
  return is_round && (stands_out || (is_zero(row) && row.cells.written.size() >= 4));
}

/// Whether a first row that nothing confirms can be read as plain hex instead.
bool could_be_plain(const DumpRow& row) {
  if (row.has_colon) return all_digits(row.offset) && !is_zero(row);
  const bool looks_like_dump = (row.cells.written.size() >= 8 || row.offset.size() > 4) &&
                               row.offset.size() != row.cells.group * 2;
  return row.offset.size() % 2 == 0 && !(is_zero(row) && (row.is_set_apart || looks_like_dump));
}

class DumpForm final : public Form {
 public:
  DumpForm(CaptureSink& sink, InputFormat format, Form* fallback)
      : Form(sink), format_(format), fallback_(fallback), packets_(sink) {}

  bool may_begin(std::string_view text) const override {
    if (trim(text) == "*") return current_ != nullptr;
    const std::optional<DumpRow> row = read_dump_row(text);
    if (!row) return false;
    const std::optional<Dump>& dump = dumps_[row->is_indented ? 1 : 0];
    return fallback_ == nullptr || is_zero(*row) || is_certainly_first(*row) ||
           may_be_first(*row) || (dump && dump->is_alike(*row));
  }

  bool read_routine(const Line& line) override {
    return current_ != nullptr && *current_ && !doubtful_ && (*current_)->add_routine(line);
  }

  bool read(const Line& line) override {
    if (!line.is_whole()) return false;
    if (trim(line.text) == "*" && current_ != nullptr && *current_) {
      doubtful_.reset();
      (*current_)->repeat_last();
      return true;
    }
    std::optional<DumpRow> row = read_dump_row(line.text);
    if (!row) return false;
    // Wireshark's "follow stream" indents the other direction, which has offsets of its own.
    std::optional<Dump>& dump = dumps_[row->is_indented ? 1 : 0];
    if (current_ != &dump) interrupt();
    current_ = &dump;
    if (doubtful_ && dump && !dump->agrees(*row) && !is_dump_with_gap(*row)) resolve_doubt();
    if (dump && dump->is_alike(*row) && (!is_zero(*row) || dump->agrees(*row))) {
      doubtful_.reset();
      confirmed_digits_ = row->offset.size();
      dump->add(std::move(*row), line);
      return true;
    }
    return begin(std::move(*row), line);
  }

  void interrupt() override {
    resolve_doubt();
    if (current_ != nullptr && *current_) (*current_)->flush(false);
  }

  void pause() override {
    if (doubtful_ && doubtful_->could_be_plain) resolve_doubt();
    if (!doubtful_ && current_ != nullptr && *current_) (*current_)->flush(true);
  }

  void finish() override {
    resolve_doubt();
    for (std::optional<Dump>& dump : dumps_) {
      if (dump) dump->finish();
      dump.reset();
    }
    packets_.finish();
  }

 private:
  /// A first row that waits for the next to confirm it.
  struct Doubt {
    std::string text;
    std::uint64_t number;
    bool has_colon;
    bool could_be_plain;
  };

  bool is_dump_with_gap(const DumpRow& row) const {
    return doubtful_ && !doubtful_->could_be_plain && row.offset[0] == '0' &&
           row.offset.back() == '0';
  }

  bool begin(DumpRow row, const Line& line) {
    if (row.is_bare) return is_zero(row) && row.offset.size() == 7;  // od of an empty file
    const bool is_like_last_dump =
        is_zero(row) && row.is_set_apart && row.offset.size() == confirmed_digits_;
    const bool is_certain = fallback_ == nullptr || is_like_last_dump || is_certainly_first(row);
    if (!is_certain && !may_be_first(row)) return false;
    resolve_doubt();
    if (*current_) (*current_)->finish();
    if (!is_certain)
      doubtful_ = {std::string(line.text), line.number, row.has_colon, could_be_plain(row)};
    const Channel channel{.name = row.is_indented ? "indented dump" : "dump", .is_dump = true};
    DumpOutput output(sink(), channel, is_zero(row) ? &packets_ : nullptr);
    current_->emplace(sink(), std::move(output), format_, std::move(row), line.number);
    return true;
  }

  void resolve_doubt() {
    if (!doubtful_) return;
    const Doubt doubt = *std::exchange(doubtful_, std::nullopt);
    if (doubt.has_colon && !doubt.could_be_plain) return;
    current_->reset();
    fallback_->read({doubt.text, doubt.number});
    fallback_->interrupt();
  }

  InputFormat format_;
  Form* fallback_;
  DumpedPackets packets_;
  std::array<std::optional<Dump>, 2> dumps_;
  std::optional<Dump>* current_ = nullptr;
  std::optional<Doubt> doubtful_;
  std::size_t confirmed_digits_ = 0;
};

}  // namespace

bool begins_dump(std::string_view text) {
  const std::optional<DumpRow> row = read_dump_row(text);
  return row && is_zero(*row) &&
         (is_certainly_first(*row) || (row->has_colon && row->cells.group == 2));
}

std::unique_ptr<Form> make_dump_form(CaptureSink& sink, InputFormat format, Form* fallback) {
  return std::make_unique<DumpForm>(sink, format, fallback);
}

}  // namespace rover
