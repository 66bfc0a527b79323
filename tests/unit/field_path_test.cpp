#include "common/print/field_choice.hpp"
#include "common/print/path_picker.hpp"
#include "common/watch/watch_table.hpp"
#include "rover/error.hpp"
#include "support/expect.hpp"

namespace rover::test {
namespace {

/// Two lists whose sizes vary. Its records are written by hand.
class VaryingLists final : public Message {
 public:
  VaryingLists()
      : Message({.name = "t.m",
                 .fields = Lazy<std::vector<FieldInfo>>([] {
                   return std::vector<FieldInfo>{
                       {.name = "a", .is_list = true},
                       {.name = "p", .is_list = true, .members = {{.name = "d.mm", .unit = "mm"}}}};
                 })}) {}

  Record record_of(std::string_view json) const {
    Record record(name(), JsonParser().parse(json)->items);
    record.message = this;
    return record;
  }

  Diagnosis diagnose(ByteView /*bytes*/, ByteView /*request*/) const override { return {}; }
  void decode(ByteView /*payload*/, bool /*unscaled*/, Record& /*record*/) const override {}
  bool encode(const Value& /*record*/, const EncodeOptions& /*options*/, Bytes& /*frame*/,
              Findings& /*findings*/) const override {
    return false;
  }
  std::vector<Step> explain(ByteView /*bytes*/, ByteView /*request*/) const override { return {}; }
};

TEST(FieldPaths, AListThatVariesHasAnyElementButNoAll) {
  const VaryingLists message;
  EXPECT_EQ(expand_fields({"p[99].d.mm"}, {}, {&message}), Words{"p[99].d.mm"});
  try {
    expand_fields({"p[].d.mm"}, {}, {&message});
    FAIL();
  } catch (const UsageError& error) {
    EXPECT_STREQ(error.what(),
                 "--fields: the size of p varies; name its elements, as p[0].d.mm,p[1].d.mm, or "
                 "write p for the whole list");
  }
}

TEST(FieldPaths, RecordsWithAsManyButOtherKeysGetTheirOwnPlans) {
  const VaryingLists message;
  const Words keys{"a[1]", "p[0].d.mm"};
  const Catalog catalog;
  PathPicker picker(catalog, keys);
  Console console("test");
  const auto format = make_json_format(console, keys);
  for (const char* json : {R"({"a":[1,2],"p":[]})", R"({"a":[1],"p":[{"d.mm":3}]})",
                           R"({"a":[4,5]})", R"({"a":[]})"}) {
    format->write(picker.pick(message.record_of(json)));
  }
  EXPECT_EQ(fmt::to_string(console.out.buffer()),
            "{\"a[1]\":2}\n{\"p[0].d.mm\":3}\n{\"a[1]\":5}\n{}\n");
  console.out.buffer().clear();
}

TEST(FieldPaths, TheWatchTableShowsInnerValuesWithUnits) {
  const VaryingLists message;
  const Words keys{"p[0].d.mm"};
  WatchTable table(keys, false);
  const Catalog catalog;
  table.add(PathPicker(catalog, keys).pick(message.record_of(R"({"p":[{"d.mm":3}]})")).values,
            &message, {});
  const std::string line = table.lines({}, 80, Palette(false)).at(2);
  EXPECT_TRUE(has(line, "p[0].d.mm"));
  EXPECT_TRUE(has(line, "3 mm"));
}

}  // namespace
}  // namespace rover::test
