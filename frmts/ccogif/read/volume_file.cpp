#include "frmts/ccogif/read/volume_file.h"

#include "frmts/ccogif/read/media/ebcdic.h"
#include "frmts/ccogif/read/media/line_ends.h"
#include "frmts/ccogif/read/media/reels.h"
#include "frmts/ccogif/read/media/tape_image.h"
#include "frmts/ccogif/read/recover/recover.h"
#include "frmts/ccogif/read/scanner.h"

namespace frmts::ccogif {
namespace {

constexpr const char* recovery_advice = ". The open option RECOVER=YES reads what is whole";

/// Tries each form that a file may have come in, and remembers the one whose scan got furthest.
class Opener {
  public:
    Opener(const ReadOptions& options, ProblemLog& log) : options_(options), log_(log), scan_log_(log) {}

    VolumeFile open(Stream file) {
        if (is_tape_image(file->bytes(), options_.recovers)) file = unpack_tape_image(file, options_.recovers);
        if (is_ebcdic(file->bytes().view_up_to(0, 2 * block_size))) file = from_ebcdic(file, "");
        const bool is_scanned = scan_any_form(file);
        if (!is_scanned && !options_.recovers) throw StructureError(*furthest_);
        if (options_.recovers) {
            // Damage inside a record does not stop the scan, so a file that passed is searched too.
            if (is_scanned) furthest_.reset();
            Stream damaged = is_scanned ? file_.stream : furthest_stream_;
            if (const Stream joined = is_scanned ? nullptr : join_reels(damaged, true)) damaged = joined;
            if (const Stream rebuilt =
                    recover(damaged, furthest_, {!options_.encoding.empty(), options_.has_chosen_crs}, log_)) {
                file_ = {rebuilt, scan_volume(*rebuilt, options_.encoding, log_, Inspection::none)};
                for (DataSet& data_set : file_.volume.data_sets) data_set.is_recovered = true;
                return std::move(file_);
            }
        }
        log_ = std::move(scan_log_);
        return std::move(file_);
    }

  private:
    bool scan_any_form(const Stream& file) {
        if (scan_whole_or_joined([&] { return file; })) return true;
        for (const LineRepair repair : {LineRepair::strip, LineRepair::pad_to_records, LineRepair::pad_to_wrap_width,
                                        LineRepair::pad_within_records}) {
            if (!scan_whole_or_joined([&] { return repair_lines(file, repair); })) continue;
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
                file_.volume = scan_volume(*file_.stream, options_.encoding, scan_log_, Inspection::faults);
                return true;
            } catch (const StructureError& error) {
                if (whole && (!furthest_ || error.position() > furthest_->position())) {
                    furthest_ = error;
                    furthest_stream_ = whole;
                }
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
    Stream furthest_stream_;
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
    spool->append(head);
    PageCache bytes(*spool);
    RecordProbe probe(bytes);
    for (uint64_t at = probe.next_record(0, head.size()); at < head.size();
         at = probe.next_record(at + 1, head.size())) {
        const RecordType type = probe.type_at(at);
        if (is_entity(type) || type == RecordType::dthr || type == RecordType::dghr) return true;
    }
    return false;
}

}  // namespace frmts::ccogif
