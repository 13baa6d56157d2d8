// libctsp for C++17: handles that free themselves, exceptions, and lambdas as callbacks.
// The contracts are those of the C calls of the same names.
#ifndef CTSP_CTSP_HPP
#define CTSP_CTSP_HPP

#ifndef CTSP_CTSP_H // it may have come from the amalgamation
#include <ctsp/ctsp.h>
#endif

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ctsp
{

/// A failed call.
class Error : public std::runtime_error
{
  public:
    explicit Error(const ctsp_error &error)
        : std::runtime_error(error.message), status_(error.status), line_(error.line)
    {
    }
    Error(ctsp_status status, const std::string &message)
        : std::runtime_error(message), status_(status)
    {
    }
    [[nodiscard]] ctsp_status status() const noexcept
    {
        return status_;
    }
    [[nodiscard]] int32_t line() const noexcept
    {
        return line_;
    }

  private:
    ctsp_status status_;
    int32_t line_ = 0;
};

/// Calls any C function whose last argument is a ctsp_error, and throws if it fails.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments)
{
    ctsp_error error{};
    if (function(arguments..., &error) != CTSP_OK) {
        throw Error(error);
    }
}

/// Throws if a call on a search failed: check(search, ctsp_improve_vnd(search, tour, nullptr)).
inline void check(ctsp_search *search, ctsp_status status)
{
    if (status != CTSP_OK) {
        const ctsp_error *error = ctsp_search_error(search);
        throw Error(status, error != nullptr ? error->message : ctsp_status_name(status));
    }
}

/// Owns a C handle. It moves, and does not copy.
template <class Type, void (*release)(Type *)> class Handle
{
  public:
    /// Takes what a C constructor makes: Elite(ctsp_elite_create, instance.get(), 10, 4).
    template <class... Parameters, class... Arguments>
    explicit Handle(ctsp_status (*create)(Parameters...), Arguments... arguments)
    {
        Type *made = nullptr;
        call(create, arguments..., &made);
        handle_.reset(made);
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

// An exception must not cross C code, so each solve holds its first one until it has returned.
class Run
{
  public:
    template <class Result, class Body> Result guard(Result on_exception, Body body) noexcept
    {
        try {
            return body();
        } catch (...) {
            const std::lock_guard<std::mutex> lock(mutex_);
            thrown_ = thrown_ ? thrown_ : std::current_exception();
            return on_exception;
        }
    }
    void rethrow() const
    {
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
    }
    // Keeps a callback's user data alive for the solve.
    template <class Data> void *keep(Data data)
    {
        return kept_.emplace_back(std::make_shared<Data>(std::move(data))).get();
    }

  private:
    std::mutex mutex_;
    std::exception_ptr thrown_;
    std::vector<std::shared_ptr<void>> kept_;
};

// Turns a lambda into a C callback and its user data.
template <class... Arguments> struct Callback {
    std::function<void(Arguments...)> body;
    Run *run;
    bool constructs;

    static ctsp_status invoke(Arguments... arguments, void *user)
    {
        const auto &self = *static_cast<Callback *>(user);
        return self.run->guard(CTSP_ERROR_CALLBACK, [&] {
            try {
                self.body(arguments...);
            } catch (const Error &error) {
                if (!self.constructs || error.status() != CTSP_ERROR_NOT_FOUND) {
                    throw;
                }
                return CTSP_ERROR_NOT_FOUND;
            }
            return CTSP_OK;
        });
    }
};

} // namespace detail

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
    /// A cost function cannot report failure: an exception from it ends the program.
    static Instance from_function(size_t n, std::function<double(int32_t, int32_t)> cost,
                                  bool symmetric, const std::vector<int32_t> &cluster = {})
    {
        auto kept = std::make_unique<CostFunction>(std::move(cost));
        const ctsp_cost_fn invoke = [](int32_t from, int32_t to, void *user) noexcept {
            return (*static_cast<CostFunction *>(user))(from, to);
        };
        Instance instance(ctsp_instance_from_function, detail::count(n), invoke, kept.get(),
                          symmetric, detail::labels(cluster, n));
        instance.cost_ = std::move(kept);
        return instance;
    }
    static Instance read_file(const std::string &path)
    {
        return Instance(ctsp_instance_read_file, path.c_str());
    }

    /// Applies a rule of ctsp/route.h: instance.set(ctsp_instance_set_start, 0).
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
        return ctsp_instance_cost(get(), from, to);
    }

  private:
    using CostFunction = std::function<double(int32_t, int32_t)>;
    std::unique_ptr<CostFunction> cost_;
};

/// Iterating over a solution gives its vertices in visiting order.
class Solution : public Handle<ctsp_solution, ctsp_solution_free>
{
  public:
    using Handle::Handle;

    Solution(const Instance &instance, const std::vector<int32_t> &order)
        : Handle(ctsp_solution_create, instance.get(), detail::count(order.size()), order.data())
    {
    }
    [[nodiscard]] int32_t size() const
    {
        return ctsp_solution_size(get());
    }
    [[nodiscard]] const int32_t *begin() const
    {
        return ctsp_solution_order(get());
    }
    [[nodiscard]] const int32_t *end() const
    {
        return begin() + size();
    }
    [[nodiscard]] int32_t operator[](int32_t index) const
    {
        return begin()[index];
    }
    [[nodiscard]] double cost() const
    {
        return ctsp_solution_cost(get());
    }
    [[nodiscard]] double lower_bound() const
    {
        return ctsp_solution_lower_bound(get());
    }
    [[nodiscard]] bool is_optimal() const
    {
        return ctsp_solution_is_optimal(get());
    }
    [[nodiscard]] ctsp_stop_reason stop_reason() const
    {
        return ctsp_solution_stop_reason(get());
    }
    [[nodiscard]] int64_t iterations() const
    {
        return ctsp_solution_iterations(get());
    }
    [[nodiscard]] double seconds() const
    {
        return ctsp_solution_seconds(get());
    }
    void write_file(const Instance &instance, const std::string &path) const
    {
        call(ctsp_solution_write_file, instance.get(), get(), path.c_str());
    }
};

/// Settings and callbacks. Unlike the C handle it may be copied. An exception from a lambda ends
/// the solve, and solve() throws it again. But a construction that throws an Error with
/// CTSP_ERROR_NOT_FOUND loses only its iteration.
class Config
{
  public:
    using TourLambda = std::function<void(ctsp_search *, ctsp_solution *)>;
    using RelinkLambda =
        std::function<void(ctsp_search *, const ctsp_elite *, const ctsp_solution *)>;
    using ProgressLambda = std::function<bool(const ctsp_solution *)>;

    explicit Config(ctsp_preset preset = CTSP_PRESET_AUTO) : preset_(preset)
    {
    }

    /// Applies any setter of ctsp/config.h: config.set(ctsp_config_set_stall, 50). What an
    /// argument points to must outlive the config.
    template <class... Parameters, class... Arguments>
    Config &set(ctsp_status (*setter)(ctsp_config *, Parameters...), Arguments... arguments)
    {
        return add(setter,
                   [=](ctsp_config *config, detail::Run &) { call(setter, config, arguments...); });
    }
    Config &set_seed(uint64_t seed)
    {
        return set(ctsp_config_set_seed, seed);
    }
    Config &set_threads(int32_t threads)
    {
        return set(ctsp_config_set_threads, threads);
    }
    Config &set_iterations(int64_t count)
    {
        return set(ctsp_config_set_iterations, count);
    }
    Config &set_time_limit(double seconds)
    {
        return set(ctsp_config_set_time_limit, seconds);
    }
    /// Keeps a copy of the tour.
    Config &set_initial(const Solution &tour)
    {
        const auto copy = std::make_shared<const Solution>(ctsp_solution_copy, tour.get());
        return add(ctsp_config_set_initial, [copy](ctsp_config *config, detail::Run &) {
            call(ctsp_config_set_initial, config, copy->get());
        });
    }

    /// Each kind of callback is a C function, such as a built-in one, or a lambda. These
    /// are templates so that no generic lambda is taken for a C function.
    template <class... Parameters>
    Config &set_construct(ctsp_status (*function)(Parameters...), void *user = nullptr)
    {
        return set(ctsp_config_set_construct, function, user);
    }
    template <class... Parameters>
    Config &add_improve(ctsp_status (*function)(Parameters...), void *user = nullptr)
    {
        return set(ctsp_config_add_improve, function, user);
    }
    template <class... Parameters>
    Config &add_neighbourhood(ctsp_status (*function)(Parameters...), void *user = nullptr)
    {
        return set(ctsp_config_add_neighbourhood, function, user);
    }
    template <class... Parameters>
    Config &add_relink(ctsp_when when, ctsp_status (*function)(Parameters...), void *user = nullptr)
    {
        return set(ctsp_config_add_relink, when, function, user);
    }
    Config &set_construct(const TourLambda &body)
    {
        return hook(body, ctsp_config_set_construct);
    }
    Config &add_improve(const TourLambda &body)
    {
        return hook(body, ctsp_config_add_improve);
    }
    Config &add_neighbourhood(const TourLambda &body)
    {
        return hook(body, ctsp_config_add_neighbourhood);
    }
    Config &add_relink(ctsp_when when, const RelinkLambda &body)
    {
        return hook(body, ctsp_config_add_relink, when);
    }
    Config &set_progress(const ProgressLambda &body)
    {
        return add(ctsp_config_set_progress, [body](ctsp_config *config, detail::Run &run) {
            ProgressLambda guarded = [body, &run](const ctsp_solution *best) {
                return run.guard(false, [&] { return body(best); });
            };
            const ctsp_progress_fn invoke = [](const ctsp_solution *best, void *user) {
                return (*static_cast<ProgressLambda *>(user))(best);
            };
            call(ctsp_config_set_progress, config, invoke, run.keep(std::move(guarded)));
        });
    }

  private:
    using Built = Handle<ctsp_config, ctsp_config_free>;
    using AnySetter = void (*)();
    struct Step {
        AnySetter setter;
        std::function<void(ctsp_config *, detail::Run &)> apply;
    };
    friend Solution solve(const Instance &instance, const Config &config);
    friend Solution merge(const Instance &instance, const std::vector<Solution> &tours,
                          const Config &config);

    template <class Setter> static AnySetter any(Setter setter)
    {
        return reinterpret_cast<AnySetter>(setter);
    }
    static bool appends(AnySetter setter)
    {
        return setter == any(ctsp_config_add_improve) || setter == any(ctsp_config_add_relink) ||
               setter == any(ctsp_config_add_neighbourhood);
    }
    // Each solve builds its own C config, so that concurrent ones keep their exceptions apart.
    Built build(detail::Run &run) const
    {
        Built config(ctsp_config_create, preset_);
        for (const Step &step : steps_) {
            step.apply(config.get(), run);
        }
        return config;
    }
    // Trying the step at once makes a bad value throw where it is set. A setting that is made
    // again takes the place of the old one, and so lets go of what that pointed to.
    template <class Setter, class Apply> Config &add(Setter setter, Apply apply)
    {
        Step step{any(setter), std::move(apply)};
        const bool replaces = !appends(step.setter);
        detail::Run trial;
        step.apply((replaces ? Built(ctsp_config_create, preset_) : build(trial)).get(), trial);
        const auto old = std::find_if(steps_.begin(), steps_.end(), [&](const Step &other) {
            return replaces && other.setter == step.setter;
        });
        (old != steps_.end() ? *old : steps_.emplace_back()) = std::move(step);
        return *this;
    }
    template <class... Arguments, class Setter, class... Leading>
    Config &hook(const std::function<void(Arguments...)> &body, Setter setter, Leading... leading)
    {
        using Callback = detail::Callback<Arguments...>;
        return add(setter, [=](ctsp_config *config, detail::Run &run) {
            const Callback callback{body, &run, any(setter) == any(ctsp_config_set_construct)};
            call(setter, config, leading..., Callback::invoke, run.keep(callback));
        });
    }
    // Makes a call that takes an instance and a config, and throws what a lambda threw.
    template <class Function, class... Arguments>
    Solution run(Function function, const Instance &instance, Arguments... arguments) const
    {
        detail::Run run;
        try {
            Solution best(function, instance.get(), build(run).get(), arguments...);
            run.rethrow();
            return best;
        } catch (const Error &) {
            run.rethrow();
            throw;
        }
    }

    ctsp_preset preset_;
    std::vector<Step> steps_;
};

inline Solution solve(const Instance &instance, const Config &config = Config())
{
    return config.run(ctsp_solve, instance);
}

inline Solution merge(const Instance &instance, const std::vector<Solution> &tours,
                      const Config &config = Config())
{
    std::vector<const ctsp_solution *> handles(tours.size());
    std::transform(tours.begin(), tours.end(), handles.begin(),
                   [](const Solution &tour) { return tour.get(); });
    return config.run(ctsp_merge, instance, detail::count(handles.size()), handles.data());
}

inline Solution repair(const Instance &instance, const std::vector<int32_t> &order)
{
    return Solution(ctsp_repair, instance.get(), detail::count(order.size()), order.data());
}

} // namespace ctsp

#endif
