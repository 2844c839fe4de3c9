// Starting GDAL for a conversion, and showing what it says.
#pragma once

#include <cpl_error.h>

#include <string>

namespace ogrconvert {

/// Registers our two drivers, which are linked into the program, and then GDAL's own.
void register_drivers();

/// While it lives, GDAL's messages go to standard error: one line each, after "Warning: " or "Error: ".
class Messages {
  public:
    Messages() { CPLPushErrorHandlerEx(print, this); }
    ~Messages() { CPLPopErrorHandler(); }
    Messages(const Messages&) = delete;
    Messages& operator=(const Messages&) = delete;

    /// A message about a file that is not yet in place should name the file that the user asked for.
    void rename(const std::string& staged, const std::string& shown);
    void fail(const std::string& text) { print_line(CE_Failure, text); }

    [[nodiscard]] size_t errors() const { return errors_; }
    [[nodiscard]] size_t warnings() const { return warnings_; }

  private:
    static void CPL_STDCALL print(CPLErr level, CPLErrorNum number, const char* text);
    void print_line(CPLErr level, std::string text);

    std::string staged_;
    std::string shown_;
    size_t errors_ = 0;
    size_t warnings_ = 0;
};

}  // namespace ogrconvert
