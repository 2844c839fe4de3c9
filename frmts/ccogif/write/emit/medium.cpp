#include "frmts/ccogif/write/emit/medium.h"

#include <algorithm>
#include <utility>

#include "frmts/ccogif/encode.h"
#include "frmts/ccogif/tape.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

// The user named only the first reel. A file under a later one's name must be a reel of the same number and volume id.
bool may_replace(const std::string& path, std::string_view volume_record) {
    VSIStatBufL status;
    if (VSIStatExL(path.c_str(), &status, VSI_STAT_EXISTS_FLAG) != 0) return true;
    const File file(VSIFOpenL(path.c_str(), "rb"));
    std::string head(tape_word + header_size, '\0');
    if (!file || VSIFReadL(head.data(), 1, head.size(), file.get()) != head.size()) return false;
    const std::string_view record = std::string_view(head).substr(tape_word);
    VolumeHeader header;
    const HeaderFields fields = fields_of(header);
    return starts_with(record, "VDR ") && std::all_of(fields.begin(), fields.end(), [&](const HeaderField& field) {
               const bool names_reel = field.text == &header.id || field.number == &header.number;
               return !names_reel || field.span().in(record) == field.span().in(volume_record);
           });
}

}  // namespace

Medium::Medium(std::string path, const WriteOptions& options)
    : path_(std::move(path)), is_tape_(options.is_tape), reel_size_(options.reel_size) {
    reels_.emplace_back(path_);
}

char* Medium::start_record(std::string_view code, size_t length) {
    if (!std::exchange(is_in_file_, true)) {
        is_in_group_ = code == "DGHR";
        file_start_ = reels_.back().size();
    }
    if (is_tape_) flush_blocks();
    char* const record = extend(length);
    std::fill_n(record, length, ' ');
    code.copy(record, code_width);
    return record;
}

char* Medium::extend_on_tape(size_t length) {
    waiting_.resize(waiting_.size() + length);
    return &waiting_[waiting_.size() - length];
}

void Medium::end_file() {
    if (is_tape_) flush_blocks();
    const auto over =
        static_cast<size_t>((is_tape_ ? waiting_.size() : reels_.back().size() - file_start_) % block_size);
    if (is_in_group_ && over != 0) start_record("", block_size - over);
    is_in_file_ = false;
    if (!is_tape_) return;
    flush_blocks();
    put_mark();
    has_volume_directory_ = true;
}

// The last record ends where `waiting_` does. Only the first block can start in an earlier one.
void Medium::flush_blocks() {
    const size_t length = is_in_group_ ? block_size : header_size;
    size_t at = 0;
    for (; at + length <= waiting_.size(); at += length) {
        // With its two lengths, and room for the two marks that end a reel.
        if (reel_size_ && has_volume_directory_ && reels_.back().size() + length + 4 * tape_word > *reel_size_)
            start_reel(at == 0 ? bytes_left_ : waiting_.size() - at);
        put_block({&waiting_[at], length});
        if (!has_volume_directory_) volume_directory_.append(waiting_, at, length);
    }
    if (at == 0) return;
    waiting_.erase(0, at);
    bytes_left_ = waiting_.size();
}

void Medium::start_reel(size_t bytes_left) {
    const uint64_t least =
        volume_directory_.size() / header_size * (header_size + 2 * tape_word) + block_size + 5 * tape_word;
    if (*reel_size_ < least)
        throw Error("the option VOLUME_SIZE must be ", least, " at least, for the VDR, its user records and one block");
    while (marks_ < 2) put_mark();
    reels_.back().close();
    const std::string path = reel_name(path_, reels_.size() + 1);

    VolumeHeader header;
    const HeaderFields fields = fields_of(header);
    write_integer(static_cast<int64_t>(reels_.size() + 1),
                  &volume_directory_[field_of(fields, &header.number).span().offset()]);
    write_integer(static_cast<int64_t>(bytes_left),
                  &volume_directory_[field_of(fields, &header.bytes_left).span().offset()]);
    if (!may_replace(path, volume_directory_)) {
        throw Error("no file is written, since reel ", reels_.size() + 1, " would replace ", path,
                    ", which is not that reel of an earlier copy of this volume. Move it, or choose another name");
    }
    reels_.emplace_back(path);
    for (size_t at = 0; at < volume_directory_.size(); at += header_size)
        put_block({&volume_directory_[at], header_size});
    put_mark();
}

void Medium::put_block(std::string_view block) {
    char* const out = reels_.back().claim(block.size() + 2 * tape_word);
    for (size_t i = 0; i < tape_word; ++i)
        out[i] = out[tape_word + block.size() + i] = static_cast<char>(block.size() >> (8 * i));
    block.copy(out + tape_word, block.size());
    marks_ = 0;
}

void Medium::put_mark() {
    std::fill_n(reels_.back().claim(tape_word), tape_word, '\0');
    ++marks_;
}

void Medium::commit() {
    if (is_tape_) put_mark();
    reels_.back().close();
    // The first reel comes last, since it is the one that makes the set look whole.
    for (auto reel = reels_.rbegin(); reel != reels_.rend(); ++reel) reel->commit();
}

}  // namespace frmts::ccogif
