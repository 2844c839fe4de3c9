// From bytes to a checked volume.
#include "autotest/cpp/ccogif/support.h"
#include "frmts/ccogif/projection.h"
#include "frmts/ccogif/read/media/line_ends.h"
#include "frmts/common/geometry/arcs.h"

namespace frmts::ccogif {
namespace {

TEST(CcogifReading, TheSampleIsSound) {
    Opened sheet(sample("sheet.asc"));
    EXPECT_EQ(sheet.count_problems(), 0U);
    EXPECT_EQ(sheet.entities.count(Kind::point), 9U);
    const Surface* lake = sheet.shapes.area(0, true);
    ASSERT_NE(lake, nullptr);
    ASSERT_EQ(lake->rings.size(), 2U);
    const double hole = signed_area(lake->rings[1]);
    EXPECT_EQ(area(*sheet.shapes.area(1, true)), hole);
}

TEST(CcogifReading, EveryCutBeforeTheLastRecordIsRefusedByItsPlace) {
    const std::string whole = sample("sheet.asc");
    for (size_t length = 0; length < whole.size() - header_size + code_width; length += 211) {
        EXPECT_TRUE(starts_with(error_of([&] { const Opened cut(whole.substr(0, length)); }), "byte ")) << length;
    }
}

// Under the sanitizers this is also a search for faults of memory.
TEST(CcogifReading, ALetterInANumberIsAlwaysReported) {
    const std::string whole = sample("sheet.asc");
    Random random;
    for (int trial = 0; trial < 400; ++trial) {
        const size_t at = whole.find("+0000000", random.below(whole.rfind("+0000000"))) + random.below(8);
        size_t problems = 1;
        error_of([&] { problems = Opened(std::string(whole).replace(at, 1, "x")).count_problems(); });
        EXPECT_GT(problems, 0U) << at;
    }
}

TEST(CcogifTape, RemembersWhereEachByteCameFrom) {
    const std::string text = "abc\r\ndef\r\nghi\r\nj\nkl";
    const std::shared_ptr<RecordStream> stream =
        repair_lines(std::make_shared<RecordStream>(source_of(text)), LineRepair::strip);
    ASSERT_EQ(stream->bytes().view_up_to(0, 99), "abcdefghijkl");
    for (size_t i = 0; i < 12; ++i) EXPECT_EQ(text[stream->position_of(i)], static_cast<char>('a' + i));
}

TEST(CcogifProjection, WktSpansUserRecordsWithItsBlanks) {
    const std::string wkt = "A" + std::string(5000, ' ') + "|B";
    std::vector<std::string> texts = wkt_to_user_records(wkt);
    EXPECT_EQ(texts.size(), 3U);
    texts.insert(texts.begin(), "A NOTE");
    EXPECT_EQ(wkt_from_user_records(texts), wkt);
}

TEST(CcogifHeaders, NoFieldsOverlapOrOverrun) {
    for (const char* id : {"0100", "0200", "0203", "0300", "0400", "0500"}) {
        VolumeHeader volume;
        EntityMetadata metadata;
        DataSetHeader header;
        header.projection_id = id;
        header.bound_count = 12;
        HeaderFields whole = dependent_fields_of(header);
        for (const HeaderField& field : fields_of(header)) whole.push_back(field);
        for (HeaderFields fields : {whole, fields_of(volume), fields_of(metadata)}) {
            std::sort(fields.begin(), fields.end(),
                      [](const HeaderField& a, const HeaderField& b) { return a.start < b.start; });
            fields.push_back({"end", header_size + 1, ValueType::text, 0, HeaderField::plain, nullptr, nullptr});
            for (size_t i = 1; i < fields.size(); ++i)
                EXPECT_LE(fields[i - 1].start + fields[i - 1].width, fields[i].start) << fields[i].key;
        }
    }
}

}  // namespace
}  // namespace frmts::ccogif
