#include "frmts/ccogif/read/media/tape_image.h"

#include "frmts/ccogif/layout.h"
#include "frmts/ccogif/tape.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr size_t label_size = 80;
constexpr uint32_t length_bits = 0x00FFFFFF;
constexpr uint32_t bad_block = 0x80000000;
constexpr uint32_t erase_gap = 0xFFFFFFFE;
constexpr uint32_t half_gap = 0xFFFEFFFF;
constexpr uint32_t end_of_medium = 0xFFFFFFFF;

uint32_t word_at(std::string_view bytes) {
    uint32_t word = 0;
    for (size_t i = std::min(bytes.size(), tape_word); i-- > 0;) word = word << 8U | static_cast<uint8_t>(bytes[i]);
    return word;
}

/// Walks an image's records.
class Unpacker {
  public:
    Unpacker(const Stream& image, bool may_be_damaged)
        : bytes_(image->bytes()), copier_(image), may_be_damaged_(may_be_damaged) {}

    Stream run() {
        while (at_ + tape_word <= bytes_.size()) {
            const uint32_t word = word_at(bytes_.view(at_, tape_word));
            if (word == 0 || word == erase_gap || word == half_gap || word == end_of_medium) {
                if (word == 0 || word == end_of_medium) ++marks_;
                at_ += word == half_gap ? 2 : tape_word;
            } else if (const uint64_t end = end_of_record(at_)) {
                take_record(word);
                at_ = end;
            } else if (!take_record_with_zeroed_length()) {
                skip_broken_record(word);
            }
        }
        return copier_.finish();
    }

  private:
    // 0 where the length is not repeated after the record. Some programs do not pad an odd length.
    uint64_t end_of_record(uint64_t at) {
        const uint32_t word = word_at(bytes_.view_up_to(at, tape_word));
        const uint64_t end = at + tape_word + (word & length_bits);
        for (const uint64_t last : {end + word % 2, end}) {
            if (last + tape_word <= bytes_.size() && word_at(bytes_.view(last, tape_word)) == word)
                return last + tape_word;
        }
        return 0;
    }

    void take_record(uint32_t word) {
        const uint32_t length = word & length_bits;
        const std::string_view start = bytes_.view_up_to(at_ + tape_word, code_width);
        const bool is_label = length == label_size && is_ansi_label(start);
        // Two marks end a reel. What follows is left from the tape's earlier use, until the next reel starts.
        if (marks_ >= 2 && copier_.size() > 0 && !follows_label_) is_past_end_ = true;
        if (start == "VDR ") is_past_end_ = false;
        marks_ = 0;
        follows_label_ = is_label && start[0] == 'H';
        // Other classes of record are the imaging program's own.
        if (is_label || is_past_end_ || (word & ~(length_bits | bad_block)) != 0) return;

        if ((word & bad_block) == 0) return copier_.copy(at_ + tape_word, length);
        if (!may_be_damaged_)
            throw StructureError(at_, "the image marks this block as bad: the drive could not read it");
        copier_.put(std::string(length == 0 ? block_size : length, '\0'), at_ + tape_word);
    }

    // Its first length has been taken for a tape mark, but its second still tells where it ends.
    bool take_record_with_zeroed_length() {
        if (!may_be_damaged_ || is_past_end_ || marks_ == 0) return false;
        for (const size_t length : {header_size, block_size}) {
            if (word_at(bytes_.view_up_to(at_ + length, tape_word)) != length) continue;
            copier_.copy(at_, length);
            at_ += length + tape_word;
            marks_ = 0;
            return true;
        }
        return false;
    }

    void skip_broken_record(uint32_t word) {
        const uint64_t start = at_;
        const bool is_after_reel = marks_ >= 2 || is_past_end_;
        if (!may_be_damaged_ && !is_after_reel) {
            throw StructureError(at_, "expected a tape record of ", word & length_bits,
                                 " bytes and then its length again. The image is damaged or cut short");
        }
        const auto is_record = [&] {
            const uint32_t length = word_at(bytes_.view_up_to(at_, tape_word));
            return (length == header_size || length == block_size) && end_of_record(at_) != 0;
        };
        do {
            ++at_;
        } while (at_ < bytes_.size() && !is_record());
        // Zeroed bytes look like tape marks.
        if (may_be_damaged_) marks_ = 0;
        if (!may_be_damaged_ || is_past_end_) return;
        // Its bytes may still hold whole entities. Where only a length is spoilt, they are all there.
        const uint64_t length = at_ - start;
        const uint64_t data = length > tape_word ? length - tape_word : 0;
        const uint64_t whole = data >= block_size + tape_word ? block_size : header_size;
        const bool is_whole = data >= whole + tape_word && data <= whole + 3 * tape_word;
        copier_.copy(start + length - data, is_whole ? whole : data);
    }

    PageCache& bytes_;
    StreamCopier copier_;
    bool may_be_damaged_;
    uint64_t at_ = 0;
    int marks_ = 0;
    bool follows_label_ = false;
    bool is_past_end_ = false;
};

}  // namespace

bool is_ansi_label(std::string_view record) {
    return contains(" VOL HDR EOF EOV UVL UHL UTL ", cat(' ', record.substr(0, 3), ' ')) && record.size() > 3 &&
           (is_digit(record[3]) || record[0] == 'U');
}

bool is_tape_image(std::string_view head) {
    while (head.size() > 2 * tape_word && (word_at(head) == 0 || word_at(head) == erase_gap))
        head.remove_prefix(tape_word);
    if (head.size() < 2 * tape_word) return false;
    const uint32_t length = word_at(head) & ~bad_block;
    return length == header_size || (length == label_size && is_ansi_label(head.substr(tape_word)));
}

std::string_view first_data_on_tape(std::string_view head) {
    while (head.size() >= 2 * tape_word) {
        const uint32_t word = word_at(head);
        if (word != 0 && word != erase_gap && word != label_size) return head.substr(tape_word);
        head.remove_prefix(std::min(head.size(), word == label_size ? label_size + 2 * tape_word : tape_word));
    }
    return "";
}

Stream unpack_tape_image(const Stream& image, bool may_be_damaged) {
    return Unpacker(image, may_be_damaged).run();
}

}  // namespace frmts::ccogif
