#include "frmts/ccogif/read/volume_file.h"

#include "frmts/ccogif/read/media/ebcdic.h"
#include "frmts/ccogif/read/media/line_ends.h"
#include "frmts/ccogif/read/media/reels.h"
#include "frmts/ccogif/read/media/tape_image.h"
#include "frmts/ccogif/read/recover/recover.h"
#include "frmts/ccogif/read/recover/summary.h"
#include "frmts/ccogif/read/scanner.h"

namespace frmts::ccogif {
namespace {

constexpr const char* recovery_advice = ". The open option RECOVER=YES reads what is whole";

/// Tries each form that a file may have come in, and remembers the one whose scan got furthest.
class Opener {
  public:
    Opener(const ReadOptions& options, ProblemLog& log) : options_(options), log_(log), scan_log_(log) {
        file_.encoding = options.encoding;
    }

    VolumeFile open(const Stream& file) {
        const bool is_scanned = scan(file);
        if (!is_scanned && !options_.recovers) throw StructureError(*furthest_);
        if (options_.recovers) {
            recover(file, is_scanned);
        } else {
            log_ = std::move(scan_log_);
        }
        return std::move(file_);
    }

  private:
    void recover(const Stream& file, bool is_scanned) {
        const RebuildOptions options{!file_.encoding.empty(), options_.has_chosen_crs};
        const auto unpack_damaged = [&](const Stream& bytes) { return unpack(bytes, true); };
        Rebuilt rebuilt = is_scanned ? rebuild_scanned(file_.stream, options)
                                     : rebuild_refused(without_retries(file), unpack_damaged, *furthest_, options);
        if (rebuilt.damage.empty()) {
            log_ = std::move(scan_log_);
        } else {
            file_.stream = rebuilt.stream;
            file_.volume = scan_volume(*file_.stream, file_.encoding, log_, Inspection::none);
        }
        disprove_lines(*file_.stream, file_.volume, rebuilt.damage);
        if (rebuilt.damage.empty()) return;
        for (DataSet& data_set : file_.volume.data_sets) data_set.is_recovered = true;
        file_.recovery = summarise(*file_.stream, file_.volume, rebuilt, log_);
    }

    // If a tape's good blocks make a whole volume, its bad ones stand for nothing that is lost.
    Stream without_retries(const Stream& file) {
        if (!is_tape_image(file->bytes(), true)) return file;
        const Stream blocks = unpack_good_blocks(file);
        const std::optional<StructureError> refusal = furthest_;
        const bool is_whole = scan_any_form(unpack(blocks, false));
        furthest_ = refusal;
        return is_whole ? blocks : file;
    }

    // From a tape image to its blocks, and from EBCDIC to Latin-1.
    Stream unpack(Stream stream, bool may_be_damaged) {
        if (is_tape_image(stream->bytes(), may_be_damaged)) stream = unpack_tape_image(stream, may_be_damaged);
        has_ebcdic_ = is_ebcdic(stream->bytes().view_up_to(0, 2 * block_size));
        file_.encoding = options_.encoding;
        if (!has_ebcdic_) return stream;
        return from_ebcdic(stream, is_ebcdic_encoding(file_.encoding) ? std::exchange(file_.encoding, "") : "");
    }

    bool scan(const Stream& file) {
        Stream records;
        try {
            records = unpack(file, false);
        } catch (const StructureError& error) {
            furthest_ = error;
            return false;
        }
        if (!scan_any_form(records)) return false;
        if (has_ebcdic_) {
            scan_log_.report(rule_error("layout"), {"file"},
                             "the file is in EBCDIC, but the format is ASCII. A copy made with ogr2ogr is ASCII");
        }
        return true;
    }

    bool scan_any_form(const Stream& file) {
        if (scan_whole_or_joined([&] { return file; })) return true;
        for (const auto& form : line_repairs) {
            Stream repaired;
            if (!scan_whole_or_joined([&] { return repaired = repair_lines(file, form.first, form.second); })) {
                if (!repaired && form.first == LineRepair::strip) break;
                continue;
            }
            scan_log_.report(rule_error("layout"), {"file"},
                             "the file has line ends, which the format does not. A copy made with ogr2ogr has none");
            return true;
        }
        return false;
    }

    template <class MakeStream>
    bool scan_whole_or_joined(MakeStream make_stream) {
        Stream whole;
        const auto attempt = [&](auto make) {
            try {
                file_.stream = make();
                if (!file_.stream) return false;
                scan_log_ = log_;
                file_.volume = scan_volume(*file_.stream, file_.encoding, scan_log_, Inspection::faults);
                return true;
            } catch (const StructureError& error) {
                if (whole && (!furthest_ || error.position() > furthest_->position())) furthest_ = error;
                return false;
            }
        };
        return attempt([&] { return whole = make_stream(); }) ||
               (whole && attempt([&] { return join_reels(whole, false); }));
    }

    const ReadOptions& options_;
    ProblemLog& log_;
    ProblemLog scan_log_;
    VolumeFile file_;
    std::optional<StructureError> furthest_;
    bool has_ebcdic_ = false;
};

}  // namespace

VolumeFile open_volume(std::unique_ptr<ByteSource> source, const ReadOptions& options, ProblemLog& log) {
    try {
        return Opener(options, log).open(std::make_shared<RecordStream>(std::move(source)));
    } catch (const StructureError& error) {
        throw Error(error.what(), options.recovers ? "" : recovery_advice);
    }
}

bool has_any_record(std::string_view head) {
    auto spool = std::make_unique<Spool>();
    std::string text = is_ebcdic(head) ? from_ebcdic(head) : std::string(head);
    text.erase(std::remove_if(text.begin(), text.end(), is_line_end), text.end());
    spool->append(text);
    PageCache bytes(*spool);
    RecordProbe probe(bytes);
    for (uint64_t at = probe.next_record(0, text.size()); at < text.size();
         at = probe.next_record(at + 1, text.size())) {
        const RecordType type = probe.type_at(at);
        if (is_entity(type) || type == RecordType::dthr || type == RecordType::dghr) return true;
    }
    return false;
}

}  // namespace frmts::ccogif
