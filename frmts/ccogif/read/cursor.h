// Takes records from a stream in order, and says what is wrong where they are not as expected.
#pragma once

#include <cstring>

#include "frmts/ccogif/read/faults.h"
#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/text_decoder.h"

namespace frmts::ccogif {

/// Whether to look for bytes that no producer writes. Recovery has done so for what it rebuilds.
enum class Inspection { faults, none };

/// A position in a record stream, which must outlive it. It throws StructureError where a record or a count is wrong.
class Cursor {
  public:
    Cursor(RecordStream& stream, const std::string& encoding, ProblemLog& log, Inspection inspection)
        : stream_(stream), size_(stream.bytes().size()), text_(encoding, log), log_(log), inspection_(inspection) {}

    [[nodiscard]] uint64_t offset() const { return next_; }
    [[nodiscard]] uint64_t remaining() const { return size_ - next_; }
    [[nodiscard]] uint64_t position() const { return stream_.position_of(next_); }
    ProblemLog& log() { return log_; }

    /// Where the last record taken starts, or one of its fields.
    [[nodiscard]] Subject here(size_t into = 0) const {
        return {"record", std::nullopt, stream_.position_of(start_ + into)};
    }

    std::string_view peek(size_t length) { return stream_.bytes().view_up_to(next_, length); }

    /// The record stays valid until the cursor moves.
    std::string_view take(std::string_view code, size_t length) {
        expect(code, length);
        return stream_.bytes().view(start_, length);
    }

    /// As take(), without reading more than the code.
    void expect(std::string_view code, uint64_t length) {
        if (length > remaining() ||
            std::memcmp(stream_.bytes().view(next_, code_width).data(), code.data(), code_width) != 0)
            refuse(code, length);
        start_ = next_;
        next_ += length;
        if (next_ > next_reel_offset_) check_bytes_left();
    }

    std::string_view view(size_t into, size_t length) { return stream_.bytes().view(start_ + into, length); }

    /// Passes over any of `bytes`, and returns how many.
    uint64_t skip(std::string_view bytes);

    /// Passes over the Ctrl-Z that a copy of a tape may have between its files.
    void skip_file_marks();

    /// A count in the last record taken, of things that need `each` bytes at least.
    uint64_t count(std::string_view record, const Field& field, size_t each, size_t into = 0) {
        int64_t value = 0;
        if (!read_integer(&record[field.offset()], value) || value < 0 || static_cast<uint64_t>(value) > size_ ||
            static_cast<uint64_t>(value) * each > remaining()) {
            refuse_count(record, field, each, into);
        }
        return static_cast<uint64_t>(value);
    }

    std::string text(std::string_view field) {
        return std::string(text_.decode(field, [&] { return here(); }));
    }

    /// Reads the fields of the last record taken into the header that they are bound to.
    void read_fields(std::string_view record, const HeaderFields& fields);

    Habits& habits() { return habits_; }
    /// Bytes of the stream, cut short at its end. They take the place of the last record taken.
    PlacedBytes bytes_at(uint64_t offset, size_t length) {
        return {stream_.bytes().view_up_to(offset, length), offset, stream_.position_of(offset)};
    }
    /// Refuses a record in which damage would pass for values, or warns where it is slight or unsure.
    void check_faults(const PlacedBytes& record, const Slots& slots);
    /// The same for the last record taken.
    void check_faults(std::string_view record, const Slots& slots) {
        check_faults({record, start_, stream_.position_of(start_)}, slots);
    }

    /// For the `layout` rule.
    void check_form(std::string_view record, const Field& field, ValueType type, size_t into = 0);
    void check_spares(std::string_view record, const std::vector<Field>& used);

  private:
    void check_bytes_left();
    [[noreturn]] void refuse(std::string_view code, uint64_t length);
    [[noreturn]] void refuse_count(std::string_view record, const Field& field, size_t each, size_t into);

    RecordStream& stream_;
    uint64_t size_;
    uint64_t start_ = 0;
    uint64_t next_ = 0;
    size_t next_reel_ = 0;
    uint64_t next_reel_offset_ = 0;
    TextDecoder text_;
    ProblemLog& log_;
    Inspection inspection_;
    Habits habits_;
};

/// The `layout` rule's message for a value that can be read but is not in the standard's form.
std::string describe_loose_form(const char* name, ValueType type, std::string_view field);

}  // namespace frmts::ccogif
