#include "frmts/ccogif/read/volume_file.h"

#include "frmts/ccogif/read/scanner.h"

namespace frmts::ccogif {
namespace {

/// Tries each form that a file may have come in, and remembers the error of the scan that got furthest.
class Opener {
  public:
    Opener(const std::string& encoding, ProblemLog& log) : encoding_(encoding), log_(log) {}

    VolumeFile open(const std::shared_ptr<RecordStream>& file) {
        if (try_whole_and_joined([&] { return file; })) return std::move(file_);
        for (const LineRepair repair : {LineRepair::strip, LineRepair::pad_to_records, LineRepair::pad_to_wrap_width}) {
            if (!try_whole_and_joined([&] { return RecordStream::repair_lines(file, repair); })) continue;
            log_.report(rule_error("layout"), {"file"},
                        "the file has line ends, which the format does not. A copy made with ", "ogr2ogr has none");
            return std::move(file_);
        }
        throw StructureError(*furthest_);
    }

  private:
    template <class MakeStream>
    bool try_whole_and_joined(MakeStream make_stream) {
        std::shared_ptr<RecordStream> stream;
        return attempt([&] { return stream = make_stream(); }) ||
               (stream && attempt([&] { return RecordStream::join_volumes(stream); }));
    }

    template <class MakeStream>
    bool attempt(MakeStream make_stream) {
        try {
            file_.stream = make_stream();
            if (!file_.stream) return false;
            ProblemLog trial = log_;
            file_.volume = scan_volume(*file_.stream, encoding_, trial);
            log_ = std::move(trial);
            return true;
        } catch (const StructureError& error) {
            if (!furthest_ || error.position() > furthest_->position()) furthest_ = error;
            return false;
        }
    }

    const std::string& encoding_;
    ProblemLog& log_;
    VolumeFile file_;
    std::optional<StructureError> furthest_;
};

}  // namespace

VolumeFile open_volume(std::unique_ptr<ByteSource> source, const std::string& encoding, ProblemLog& log) {
    return Opener(encoding, log).open(std::make_shared<RecordStream>(std::move(source)));
}

}  // namespace frmts::ccogif
