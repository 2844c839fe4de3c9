// The boundary with GDAL: exceptions stop here, and every message gains the file's name.
#pragma once

#include <exception>
#include <new>
#include <string>

#include "frmts/common/problems.h"

namespace ogr {

/// Turns exceptions into GDAL errors and logged problems into GDAL warnings, for one file.
class Reporter {
  public:
    Reporter(std::string file_name, const char* position_name, bool keeps_problems)
        : file_name_(std::move(file_name)), log_(position_name, keeps_problems) {}

    frmts::ProblemLog& log() { return log_; }

    /// False, after an error message, where `work` throws.
    template <class Work>
    bool guard(Work&& work) noexcept {
        try {
            work();
            if (log_.has_new_kind()) warn(log_.take_new_kinds());
            return true;
        } catch (const std::bad_alloc&) {
            fail("out of memory");
        } catch (const std::exception& error) {
            fail(error.what());
        }
        return false;
    }

    /// Warns of the problems that have mounted up since the first of their kind was told.
    void summarise() noexcept {
        guard([&] { warn(log_.take_summaries()); });
    }

    /// For the end of a close that succeeded: Fiona takes a warning left as GDAL's last error for a failure.
    static void clear_last_warning();

    void warn(const std::vector<std::string>& messages) const;

  private:
    void fail(const char* message) const noexcept;

    std::string file_name_;
    frmts::ProblemLog log_;
};

}  // namespace ogr
