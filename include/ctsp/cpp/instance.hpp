// Instances and their rules.
#ifndef CTSP_CPP_INSTANCE_HPP
#define CTSP_CPP_INSTANCE_HPP

#include <ctsp/cpp/handle.hpp>

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace ctsp
{

class Instance : public Handle<ctsp_instance, ctsp_instance_free>
{
  public:
    using Handle::Handle;

    /// An empty `cluster` makes a plain TSP, here and below.
    static Instance from_points(const std::vector<double> &x, const std::vector<double> &y,
                                const std::vector<int32_t> &cluster = {},
                                ctsp_metric metric = CTSP_METRIC_EUCLIDEAN)
    {
        return Instance(ctsp_instance_from_points, detail::count(x.size()), x.data(),
                        detail::sized(y, x.size(), "y"), detail::labels(cluster, x.size()), metric);
    }
    static Instance from_matrix(size_t n, const std::vector<double> &costs,
                                const std::vector<int32_t> &cluster = {})
    {
        return Instance(ctsp_instance_from_matrix, detail::count(n),
                        detail::sized(costs, n * n, "costs"), detail::labels(cluster, n));
    }
    /// An exception from `cost` ends the call that asked for the cost, which throws it again.
    static Instance from_function(size_t n, std::function<double(int32_t, int32_t)> cost,
                                  bool symmetric, const std::vector<int32_t> &cluster = {})
    {
        auto hooks = std::make_unique<detail::Hooks>();
        auto *held = hooks->hold(std::move(cost));
        const ctsp_cost_fn invoke = [](int32_t from, int32_t to, void *user) noexcept {
            return static_cast<decltype(held)>(user)->invoke(
                std::numeric_limits<double>::infinity(), from, to);
        };
        Instance instance(ctsp_instance_from_function, detail::count(n), invoke, held, symmetric,
                          detail::labels(cluster, n));
        instance.hooks_ = std::move(hooks);
        return instance;
    }
    static Instance read_file(const std::string &path)
    {
        return Instance(ctsp_instance_read_file, path.c_str());
    }
    static Instance read(ctsp_input input, const ctsp_read_options *options = nullptr)
    {
        return Instance(ctsp_instance_read, input, options);
    }

    /// Applies any rule: instance.set(ctsp_instance_set_start, 0). Those with arrays follow.
    template <class Rule, class... Arguments> Instance &set(Rule rule, Arguments... arguments)
    {
        call(rule, get(), arguments...);
        return *this;
    }
    Instance &add_level(const std::vector<int32_t> &group)
    {
        return set(ctsp_instance_add_level,
                   detail::sized(group, static_cast<size_t>(size()), "group"));
    }
    Instance &set_ranks(const std::vector<int32_t> &ranks)
    {
        return set(ctsp_instance_set_ranks,
                   detail::sized(ranks, static_cast<size_t>(size()), "ranks"));
    }
    Instance &set_times(const std::vector<double> &times)
    {
        const auto n = static_cast<size_t>(size());
        return set(ctsp_instance_set_times, detail::sized(times, n * n, "times"));
    }
    Instance &set_choices(const std::vector<int32_t> &choice)
    {
        return set(ctsp_instance_set_choices, detail::labels(choice, static_cast<size_t>(size())));
    }
    Instance &set_stock(const std::vector<int32_t> &article, const std::vector<double> &held,
                        const std::vector<double> &wanted)
    {
        const auto n = static_cast<size_t>(size());
        return set(ctsp_instance_set_stock, detail::sized(article, n, "article"),
                   detail::sized(held, n, "held"), detail::count(wanted.size()), wanted.data());
    }
    Instance &set_end_any(const std::vector<int32_t> &ends)
    {
        return set(ctsp_instance_set_end_any, detail::count(ends.size()), ends.data());
    }
    Instance &add_cluster_order(const std::vector<int32_t> &labels)
    {
        return set(ctsp_instance_add_cluster_order, detail::count(labels.size()), labels.data());
    }
    /// See ctsp_rule_fn. An exception from `rule` reaches the caller as one from a cost does.
    Instance &add_rule(std::function<double(int32_t, const int32_t *)> rule)
    {
        if (!hooks_) {
            hooks_ = std::make_unique<detail::Hooks>();
        }
        auto *held = hooks_->hold(std::move(rule));
        const ctsp_rule_fn invoke = [](int32_t count, const int32_t *order, void *user) noexcept {
            return static_cast<decltype(held)>(user)->invoke(0.0, count, order);
        };
        return set(ctsp_instance_add_rule, invoke, held);
    }
    /// What the reader had to assume; empty if nothing.
    [[nodiscard]] std::string notes() const
    {
        const char *text = ctsp_instance_notes(get());
        return text != nullptr ? text : "";
    }
    [[nodiscard]] int32_t size() const
    {
        return ctsp_instance_size(get());
    }
    [[nodiscard]] int32_t cluster(int32_t vertex) const
    {
        return ctsp_instance_cluster(get(), vertex);
    }
    [[nodiscard]] double cost(int32_t from, int32_t to) const
    {
        detail::Run run;
        const double found = ctsp_instance_cost(get(), from, to);
        run.rethrow();
        return found;
    }
    /// A C call that is made on get() without call() cannot throw: it takes an edge whose cost
    /// threw for a forbidden one. This throws that exception, once; so does the next solve().
    void rethrow() const
    {
        if (hooks_) {
            hooks_->rethrow();
        }
    }

  private:
    friend class Config;
    std::unique_ptr<detail::Hooks> hooks_; // null if the instance holds no lambda
};

} // namespace ctsp

#endif
