#include "common/print/planned_format.hpp"

namespace rover {
namespace {

class JsonFormat final : public PlannedFormat {
 public:
  JsonFormat(Console& console, Words keys) : PlannedFormat(console), keys_(std::move(keys)) {}

 private:
  void make_plan(const Record& record, Plan& plan) override {
    std::vector<const Value*> members = pick(record, keys_);
    for (const Value& member : record.values.items) {
      if (keys_.empty()) members.push_back(&member);
    }
    plan.add_text("{");
    std::string_view comma;
    for (const Value* member : members) {
      plan.add_text(fmt::format("{}{}:", std::exchange(comma, ","), json_string(member->key)));
      member->key == "message" ? plan.add_text(json_text(*member))
                               : plan.add_value(record, *member);
    }
    plan.add_text("}\n");
  }

  void append_value(TextBuffer& out, const Value& value,
                    const FieldInfo* /*field*/) const override {
    append_json(out, value);
  }

  Words keys_;
};

}  // namespace

std::unique_ptr<RecordFormat> make_json_format(Console& console, Words keys) {
  return std::make_unique<JsonFormat>(console, std::move(keys));
}

}  // namespace rover
