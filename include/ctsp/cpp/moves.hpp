// The moves of a callback's own local search.
#ifndef CTSP_CPP_MOVES_HPP
#define CTSP_CPP_MOVES_HPP

#include <ctsp/cpp/handle.hpp>

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

namespace ctsp
{

/// A view of a search and a tour, which owns neither. Failures throw.
class Moves
{
  public:
    Moves(ctsp_search *search, ctsp_solution *tour) noexcept : search_(search), tour_(tour)
    {
    }
    [[nodiscard]] int32_t position(int32_t vertex) const
    {
        const int32_t index = ctsp_search_position(search_, tour_, vertex);
        check_failed(index < 0);
        return index;
    }
    /// Infinite if the move would break a rule, or add `limit` or more.
    [[nodiscard]] double price(ctsp_move move,
                               double limit = std::numeric_limits<double>::infinity()) const
    {
        const double change = ctsp_search_price_move(search_, tour_, move, limit);
        check_failed(std::isnan(change));
        return change;
    }
    void apply(ctsp_move move) const
    {
        check(search_, ctsp_search_apply_move(search_, tour_, move));
    }
    void improve_around(const std::vector<int32_t> &vertices) const
    {
        check(search_, ctsp_search_improve_around(search_, tour_, detail::count(vertices.size()),
                                                  vertices.data()));
    }

  private:
    void check_failed(bool failed) const
    {
        if (failed) {
            check(search_,
                  search_ != nullptr ? ctsp_search_error(search_)->status : CTSP_ERROR_INVALID);
        }
    }

    ctsp_search *search_;
    ctsp_solution *tour_;
};

} // namespace ctsp

#endif
