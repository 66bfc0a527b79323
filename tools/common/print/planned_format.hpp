#pragma once

#include <forward_list>

#include "common/print/record_format.hpp"

namespace rover {

/// A format that puts fixed text between a record's values. It works out that text once for all
/// the records that have the same keys.
class PlannedFormat : public RecordFormat {
 public:
  explicit PlannedFormat(Console& console) : console_(console) {}

  void write(const Record& record) override;

 protected:
  class Plan {
   public:
    void add_text(std::string_view text) { text_ += text; }

    /// `field` is passed on to append_value(). Without one, a number is just its digits.
    void add_value(const Record& record, const Value& member, const FieldInfo* field = nullptr);

    std::string refusal;  ///< if set, such records are not printed, and this is the error

   private:
    friend PlannedFormat;

    struct Step {
      std::array<char, 32> lead_block;  ///< the lead, which is faster to copy as a whole block
      std::uint32_t lead_at;            ///< where `text_` has the text before the value
      std::uint32_t lead_size;
      std::uint32_t member;
      bool is_plain;  ///< the block holds all of the lead, and there is no field
      const FieldInfo* field;
    };

    static const Step* write_plain_steps(const Step* step, const Step* end, const Value* members,
                                         char*& out);

    std::vector<Step> steps_;
    std::string text_;
    std::size_t head_size_ = 0;  ///< the first lead, which is often too long for a block
    std::size_t tail_at_ = 0;
    std::uint32_t shape_ = 0;
    Words notes_;  ///< the keys that begin with '_'
  };

  virtual void make_plan(const Record& record, Plan& plan) = 0;
  virtual void append_value(TextBuffer& out, const Value& value, const FieldInfo* field) const = 0;

  /// The members with these keys, in that order.
  static std::vector<const Value*> pick(const Record& record, const Words& keys);

  Console& console() const { return console_; }

 private:
  const Plan& plan_for(const Record& record);

  Console& console_;
  std::vector<std::forward_list<Plan>> plans_;  ///< by the serial of their message
  const Plan* last_plan_ = nullptr;
  const Message* last_message_ = nullptr;
  std::uint32_t last_shape_ = 0;
  std::size_t last_size_ = 0;  ///< of the last record, if its message and shape settled its keys
};

}  // namespace rover
