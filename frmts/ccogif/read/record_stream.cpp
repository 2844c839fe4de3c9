#include "frmts/ccogif/read/record_stream.h"

#include <algorithm>

#include "frmts/ccogif/headers.h"
#include "frmts/common/limits.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr size_t chunk = 4096;

bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

// What can be read of a VDR that may be cut short or damaged. Its texts are still the file's bytes.
VolumeHeader peek_volume_header(std::string_view record) {
    VolumeHeader header;
    for (const HeaderField& field : fields_of(header)) {
        if (record.size() < field.span().offset() + field.width) break;
        if (field.text != nullptr) {
            *field.text = trim(field.span().in(record));
        } else {
            *field.number = read_value(field.type, field.span().in(record));
        }
    }
    return header;
}

// Calls `visit(start, length)` for each line. True where the bytes hold a line end.
template <class Visit>
bool for_each_line(PageCache& bytes, Visit visit) {
    uint64_t start = 0;
    for (uint64_t at = 0; at < bytes.size();) {
        const std::string_view piece = bytes.view_up_to(at, chunk - at % chunk);
        const auto plain = static_cast<size_t>(std::find_if(piece.begin(), piece.end(), is_line_end) - piece.begin());
        at += plain;
        if (plain == piece.size()) continue;
        visit(start, at - start);
        const std::string_view end = bytes.view_up_to(at, 3);
        at += starts_with(end, "\r\n") ? 2U : end == "\r\r\n" ? 3U : 1U;
        start = at;
    }
    if (start > 0 && start < bytes.size()) visit(start, bytes.size() - start);
    return start > 0;
}

bool starts_header_record(std::string_view line) {
    const std::string code = to_upper(trim_end(line.substr(0, code_width)));
    return code == "VDR" || code == "UFLR" || code == "DSHR" || code == "EMDR" || code == "EOVR";
}

uint64_t find_later_volume(PageCache& bytes, uint64_t from) {
    for (uint64_t at = from; at + header_size <= bytes.size();) {
        const size_t found = bytes.view_up_to(at, chunk + code_width).find("VDR ");
        at += found == npos ? chunk : found;
        if (found == npos) continue;
        const std::string_view record = bytes.view_up_to(at, header_size);
        const VolumeHeader header = peek_volume_header(record);
        if (record.size() == header_size && header.number > 1 && header.user_record_count && header.bytes_left)
            return at;
        ++at;
    }
    return bytes.size();
}

}  // namespace

class RecordStream::Copier {
  public:
    explicit Copier(std::shared_ptr<RecordStream> original) : original_(std::move(original)) {}

    void copy(uint64_t from, uint64_t length) {
        if (length == 0) return;
        note(from, length);
        for (uint64_t done = 0; done < length; done += chunk) {
            spool_->append(
                original_->bytes().view(from + done, static_cast<size_t>(std::min<uint64_t>(chunk, length - done))));
        }
    }

    void pad(uint64_t length) {
        // A file of empty lines must not grow without end.
        if (spool_->size() > 64 * original_->bytes().size() + (uint64_t{1} << 22U)) {
            throw StructureError(0, "expected records, found mostly line ends");
        }
        spool_->append(std::string(static_cast<size_t>(length), ' '));
    }

    std::shared_ptr<RecordStream> finish() {
        auto stream = std::make_shared<RecordStream>(std::move(spool_));
        stream->original_ = original_;
        stream->stretches_ = std::move(stretches_);
        return stream;
    }

  private:
    // Lines of one width share one entry.
    void note(uint64_t from, uint64_t length) {
        const uint64_t offset = spool_->size();
        if (!stretches_.empty()) {
            Stretch& last = stretches_.back();
            const uint64_t copied = offset - last.offset;
            if (copied == last.length && length == last.length) last.gap = from - last.from - last.length;
            if (length == last.length && copied % length == 0 &&
                from == last.from + copied / length * (length + last.gap))
                return;
        }
        stretches_.push_back({offset, from, length, 0});
    }

    std::shared_ptr<RecordStream> original_;
    std::unique_ptr<Spool> spool_ = std::make_unique<Spool>();
    std::vector<Stretch> stretches_;
};

uint64_t RecordStream::position_of(uint64_t offset) const {
    if (stretches_.empty()) return offset;
    const auto after = std::partition_point(stretches_.begin() + 1, stretches_.end(),
                                            [&](const Stretch& stretch) { return stretch.offset <= offset; });
    const Stretch& stretch = *(after - 1);
    const uint64_t into = offset - std::min(offset, stretch.offset);
    return original_->position_of(
        std::min(stretch.from + into + into / stretch.length * stretch.gap, original_->source_->size()));
}

std::shared_ptr<RecordStream> RecordStream::repair_lines(const std::shared_ptr<RecordStream>& stream,
                                                         LineRepair repair) {
    uint64_t widest = 0;
    if (!for_each_line(stream->bytes(), [&](uint64_t, uint64_t length) { widest = std::max(widest, length); }))
        return nullptr;
    if (repair != LineRepair::strip && widest > block_size) return nullptr;
    Copier copier(stream);
    for_each_line(stream->bytes(), [&](uint64_t start, uint64_t length) {
        copier.copy(start, length);
        // A last line without a line end may have been cut, which padding would hide.
        if (repair == LineRepair::strip || start + length == stream->bytes().size()) return;
        const bool is_header = length <= header_size &&
                               starts_header_record(stream->bytes().view(start, std::min<size_t>(code_width, length)));
        copier.pad((repair == LineRepair::pad_to_wrap_width ? widest : is_header ? header_size : block_size) - length);
    });
    return copier.finish();
}

std::shared_ptr<RecordStream> RecordStream::join_volumes(const std::shared_ptr<RecordStream>& stream) {
    PageCache& bytes = stream->bytes();
    uint64_t next = find_later_volume(bytes, header_size);
    if (next == bytes.size()) return nullptr;
    Copier copier(stream);
    std::vector<std::string> user_records;
    const std::string volume_id = peek_volume_header(bytes.view(0, header_size)).id;
    uint64_t at = 0;
    for (int number = 2; next < bytes.size(); ++number, next = find_later_volume(bytes, at)) {
        uint64_t end = next;
        while (end > at && (bytes.view(end - 1, 1)[0] == '\x1A' || bytes.view(end - 1, 1)[0] == '\0')) --end;
        copier.copy(at, end - at);
        const VolumeHeader header = peek_volume_header(bytes.view(next, header_size));
        if (header.number != number || header.id != volume_id) {
            throw StructureError(stream->position_of(next + header_size), "expected physical volume ", number, " of ",
                                 quote(volume_id), " before here, found volume ", *header.number, " of ",
                                 quote(header.id), ". Join all the volumes of one set, in order");
        }
        at = next + header_size;
        for (double left = *header.user_record_count; left > 0 && at + header_size <= bytes.size(); --left) {
            const std::string_view user = bytes.view(at, header_size);
            if (!starts_with(user, "UFLR") || user_records.size() == limits::user_records) break;
            user_records.emplace_back(user_text.in(user));
            at += header_size;
        }
    }
    copier.copy(at, bytes.size() - at);
    std::shared_ptr<RecordStream> joined = copier.finish();
    joined->later_user_records_ = std::move(user_records);
    return joined;
}

bool starts_with_volume_record(std::string_view head) {
    if (!starts_with(head, "VDR ")) return false;
    std::string record(head);
    record.erase(std::remove_if(record.begin(), record.end(), is_line_end), record.end());
    // Any two of three, so that one damaged field gets our message and not "not recognized".
    const VolumeHeader header = peek_volume_header(record);
    const std::array<bool, 3> signs{header.number.has_value(), parse_date(header.date).has_value(),
                                    header.user_record_count.has_value()};
    return std::count(signs.begin(), signs.end(), true) >= 2 || (signs[0] && contains(record, "+000000000000001"));
}

}  // namespace frmts::ccogif
