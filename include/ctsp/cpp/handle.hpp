// Handles that free themselves, and vectors as C arrays.
#ifndef CTSP_CPP_HANDLE_HPP
#define CTSP_CPP_HANDLE_HPP

#include <ctsp/cpp/error.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace ctsp
{

/// Owns a C handle. It moves, and does not copy.
template <class Type, void (*release)(Type *)> class Handle
{
  public:
    /// Takes what a C constructor makes: Elite(ctsp_elite_create, instance.get(), 10, 4).
    template <class... Parameters, class... Arguments>
    explicit Handle(ctsp_status (*create)(Parameters...), Arguments... arguments)
    {
        // The handle is owned before call() can throw what a lambda threw.
        call([&](ctsp_error *error) {
            Type *made = nullptr;
            const ctsp_status status = create(arguments..., &made, error);
            handle_.reset(made);
            return status;
        });
    }
    [[nodiscard]] Type *get() noexcept
    {
        return handle_.get();
    }
    [[nodiscard]] const Type *get() const noexcept
    {
        return handle_.get();
    }

  private:
    struct Deleter {
        void operator()(Type *handle) const noexcept
        {
            release(handle);
        }
    };
    std::unique_ptr<Type, Deleter> handle_;
};

using Elite = Handle<ctsp_elite, ctsp_elite_free>;
using Layout = Handle<ctsp_layout, ctsp_layout_free>;
using ReadOptions = Handle<ctsp_read_options, ctsp_read_options_free>;
using Search = Handle<ctsp_search, ctsp_search_free>;
using Walk = Handle<ctsp_walk, ctsp_walk_free>;

namespace detail
{

// The array of a vector that must hold one item for each of n things.
template <class Item> const Item *sized(const std::vector<Item> &items, size_t n, const char *what)
{
    if (items.size() != n) {
        throw Error(CTSP_ERROR_INVALID, std::string(what) + " has " + std::to_string(items.size()) +
                                            " items, not " + std::to_string(n));
    }
    return items.data();
}

inline const int32_t *labels(const std::vector<int32_t> &cluster, size_t n)
{
    return cluster.empty() ? nullptr : sized(cluster, n, "cluster");
}

// Too large a count stays too large, for the library to refuse.
inline int32_t count(size_t n)
{
    return n > INT32_MAX ? INT32_MAX : static_cast<int32_t>(n);
}

} // namespace detail

} // namespace ctsp

#endif
