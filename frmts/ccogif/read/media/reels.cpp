#include "frmts/ccogif/read/media/reels.h"

#include "frmts/ccogif/read/media/ebcdic.h"
#include "frmts/ccogif/read/media/line_ends.h"
#include "frmts/ccogif/read/media/tape_image.h"
#include "frmts/ccogif/tape.h"
#include "frmts/common/limits.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr size_t chunk = 4096;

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

// Returns the offset after them.
uint64_t read_user_records(PageCache& bytes, uint64_t at, double count, LaterReel& reel) {
    for (; count > 0 && at + header_size <= bytes.size() && reel.user_records.size() < limits::user_records; --count) {
        const std::string_view record = bytes.view(at, header_size);
        if (!starts_with(record, "UFLR")) break;
        reel.user_records.emplace_back(user_text.in(record));
        at += header_size;
    }
    while (bytes.view_up_to(at, 1) == "\x1A") ++at;
    return at;
}

}  // namespace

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

std::optional<VolumeHeader> first_volume_header(std::string_view head) {
    head = find_tape_start(head).data.value_or(head).substr(0, 2 * header_size);
    if (!starts_with(head, "VDR ") && from_ebcdic(head.substr(0, code_width)) != "VDR ") return std::nullopt;
    std::string record = head[0] == 'V' ? std::string(head) : from_ebcdic(head);
    record.erase(std::remove_if(record.begin(), record.end(), is_line_end), record.end());
    // Any two of three, so that one damaged field gets our message and not "not recognized".
    VolumeHeader header = peek_volume_header(record);
    const std::array<bool, 3> signs{header.number.has_value(), parse_date(header.date).has_value(),
                                    header.user_record_count.has_value()};
    if (std::count(signs.begin(), signs.end(), true) < 2 && !(signs[0] && contains(record, "+000000000000001")))
        return std::nullopt;
    return header;
}

bool has_end_of_volume_header(std::string_view head) {
    if (head.size() < 2 * sector_size) return false;
    head = head.substr(0, 2 * sector_size);
    if (head.back() != ' ' && head.back() != '@') return false;
    const std::string text = head.back() == ' ' ? std::string(head) : from_ebcdic(head);
    VolumeHeader header;
    const HeaderFields fields = fields_of(header);
    const Field count = field_of(fields, &header.user_record_count).span();
    const Field last = field_of(fields, &header.bytes_left).span();
    const auto is_end = [&](std::string_view record) {
        return has_standard_form(ValueType::integer, count.in(record)) &&
               has_standard_form(ValueType::integer, last.in(record)) &&
               record.find_first_not_of(' ', last.offset() + last.width) == npos;
    };
    const bool has_dropped_sector = is_end(std::string(sector_size, ' ') + text);
    return has_dropped_sector || is_end(text) || is_end(std::string_view(text).substr(tape_word));
}

Stream join_reels(const Stream& stream, bool may_lack_reels) {
    PageCache& bytes = stream->bytes();
    uint64_t next = find_later_volume(bytes, header_size);
    if (next == bytes.size()) return nullptr;

    StreamCopier copier(stream);
    std::vector<LaterReel> reels;
    VolumeHeader before = peek_volume_header(bytes.view(0, header_size));
    before.number = std::max(before.number.value_or(1), 1.0);
    uint64_t at = 0;
    for (; next < bytes.size(); next = find_later_volume(bytes, at)) {
        uint64_t end = next;
        while (end > at && (bytes.view(end - 1, 1)[0] == '\x1A' || bytes.view(end - 1, 1)[0] == '\0')) --end;
        copier.copy(at, end - at);

        const VolumeHeader header = peek_volume_header(bytes.view(next, header_size));
        const bool follows = header.number == *before.number + 1;
        if (!may_lack_reels && (!follows || header.id != before.id)) {
            throw StructureError(stream->position_of(next + header_size), "expected physical volume ",
                                 *before.number + 1, " of ", quote(before.id), " before here, found volume ",
                                 *header.number, " of ", quote(header.id),
                                 ". Join all the volumes of one set, in order");
        }
        if (!follows) copier.pad(block_size, '\0');
        LaterReel& reel =
            reels.emplace_back(LaterReel{copier.size(), stream->position_of(next), *header.bytes_left, {}});
        at = read_user_records(bytes, next + header_size, *header.user_record_count, reel);
        before = header;
    }
    copier.copy(at, bytes.size() - at);
    Stream joined = copier.finish();
    joined->later_reels = std::move(reels);
    return joined;
}

}  // namespace frmts::ccogif
