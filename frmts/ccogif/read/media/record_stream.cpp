#include "frmts/ccogif/read/media/record_stream.h"

#include <algorithm>

namespace frmts::ccogif {

uint64_t RecordStream::position_of(uint64_t offset) const {
    if (stretches_.empty()) return offset;
    const auto after = std::partition_point(stretches_.begin() + 1, stretches_.end(),
                                            [&](const Stretch& stretch) { return stretch.offset <= offset; });
    const Stretch& stretch = *(after - 1);
    const uint64_t into = offset - std::min(offset, stretch.offset);
    return original_->position_of(
        std::min(stretch.from + into + into / stretch.length * stretch.gap, original_->source_->size()));
}

void StreamCopier::copy(uint64_t from, uint64_t length) {
    constexpr uint64_t chunk = 4096;
    note(from, length);
    for (uint64_t done = 0; done < length; done += chunk)
        spool_->append(original_->bytes().view(from + done, static_cast<size_t>(std::min(chunk, length - done))));
}

void StreamCopier::put(std::string_view bytes, uint64_t from) {
    note(from, bytes.size());
    spool_->append(bytes);
}

void StreamCopier::pad(uint64_t length, char filler) {
    // A file of empty lines must not grow without end.
    if (spool_->size() > 64 * original_->bytes().size() + (uint64_t{1} << 22U))
        throw StructureError(0, "expected records, found mostly line ends or fragments");
    spool_->append(std::string(static_cast<size_t>(length), filler));
}

Stream StreamCopier::finish() {
    auto stream = std::make_shared<RecordStream>(std::move(spool_));
    stream->original_ = original_;
    stream->stretches_ = std::move(stretches_);
    return stream;
}

// Lines of one width share one entry.
void StreamCopier::note(uint64_t from, uint64_t length) {
    if (length == 0) return;
    const uint64_t offset = spool_->size();
    if (!stretches_.empty()) {
        RecordStream::Stretch& last = stretches_.back();
        const uint64_t copied = offset - last.offset;
        if (copied == last.length && length == last.length && from >= last.from + length)
            last.gap = from - last.from - length;
        if (length == last.length && copied % length == 0 && from == last.from + copied / length * (length + last.gap))
            return;
    }
    stretches_.push_back({offset, from, length, 0});
}

}  // namespace frmts::ccogif
