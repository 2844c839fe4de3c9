#include "frmts/ccogif/read/archive.h"

#include "frmts/ccogif/read/scanner.h"

namespace frmts::ccogif {
namespace {

class Opener {
  public:
    Opener(const std::string& encoding, ProblemLog& log) : encoding_(encoding), log_(log) {}

    Archive open(const std::shared_ptr<Tape>& file) {
        if (try_whole_and_joined([&] { return file; })) return std::move(archive_);
        for (const LineRepair repair : {LineRepair::strip, LineRepair::pad_to_records, LineRepair::pad_to_wrap_width}) {
            if (!try_whole_and_joined([&] { return Tape::repair_lines(file, repair); })) continue;
            log_.report(breach("layout"), {"file"},
                        "the file has line ends, which the format does not. A copy made with ", "ogr2ogr has none");
            return std::move(archive_);
        }
        throw StructureError(*furthest_);
    }

  private:
    template <class MakeTape>
    bool try_whole_and_joined(MakeTape make_tape) {
        std::shared_ptr<Tape> tape;
        return attempt([&] { return tape = make_tape(); }) ||
               (tape && attempt([&] { return Tape::join_volumes(tape); }));
    }

    template <class MakeTape>
    bool attempt(MakeTape make_tape) {
        try {
            archive_.tape = make_tape();
            if (!archive_.tape) return false;
            ProblemLog trial = log_;
            archive_.volume = scan_volume(*archive_.tape, encoding_, trial);
            log_ = std::move(trial);
            return true;
        } catch (const StructureError& error) {
            if (!furthest_ || error.position() > furthest_->position()) furthest_ = error;
            return false;
        }
    }

    const std::string& encoding_;
    ProblemLog& log_;
    Archive archive_;
    std::optional<StructureError> furthest_;
};

}  // namespace

Archive open_archive(std::unique_ptr<ByteSource> source, const std::string& encoding, ProblemLog& log) {
    return Opener(encoding, log).open(std::make_shared<Tape>(std::move(source)));
}

}  // namespace frmts::ccogif
