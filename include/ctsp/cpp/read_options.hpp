// What a reader cannot tell from the file.
#ifndef CTSP_CPP_READ_OPTIONS_HPP
#define CTSP_CPP_READ_OPTIONS_HPP

#include <ctsp/cpp/handle.hpp>

#include <string>

namespace ctsp
{

class ReadOptions : public Handle<ctsp_read_options, ctsp_read_options_free>
{
  public:
    using Handle::Handle;

    ReadOptions() : Handle(ctsp_read_options_create)
    {
    }
    /// Applies a setter of ctsp/io.h: options.set(ctsp_read_options_set_decimal_mark, ',').
    template <class Setter, class... Arguments>
    ReadOptions &set(Setter setter, Arguments... arguments)
    {
        call(setter, get(), arguments...);
        return *this;
    }
    ReadOptions &set_column(ctsp_column column, const std::string &name)
    {
        return set(ctsp_read_options_set_column, column, name.c_str());
    }
    ReadOptions &set_shape(ctsp_shape shape)
    {
        return set(ctsp_read_options_set_shape, shape);
    }
    ReadOptions &set_header(bool header)
    {
        return set(ctsp_read_options_set_header, header);
    }
    ReadOptions &set_mirror(bool mirror)
    {
        return set(ctsp_read_options_set_mirror, mirror);
    }
    ReadOptions &set_windows(bool windows = true)
    {
        return set(ctsp_read_options_set_windows, windows);
    }
};

} // namespace ctsp

#endif
