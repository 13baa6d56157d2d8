// Settings and pipelines.
#ifndef CTSP_CPP_CONFIG_HPP
#define CTSP_CPP_CONFIG_HPP

#include <ctsp/cpp/callback.hpp>
#include <ctsp/cpp/solution.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace ctsp
{

/// Settings and callbacks. Unlike the C handle it may be copied. An exception from a lambda ends
/// the solve, and solve() throws it again. But a construction that throws an Error with
/// CTSP_ERROR_NOT_FOUND loses only its iteration. A lambda may return a ctsp_status instead, which
/// counts as a C callback's does.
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
    template <class Function, class User>
    Config &set(ctsp_status (* /*setter*/)(ctsp_config *, ctsp_progress_fn, void *, ctsp_error *),
                Function function, User user)
    {
        const ctsp_progress_fn progress = function;
        return set_progress([progress, user](const ctsp_solution *best) {
            return progress == nullptr || progress(best, user);
        });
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
    template <class Body, class = detail::IfCallable<Body, ctsp_search *, ctsp_solution *>>
    Config &set_construct(Body body)
    {
        return hook<TourCallback>(std::move(body), ctsp_config_set_construct);
    }
    template <class Body, class = detail::IfCallable<Body, ctsp_search *, ctsp_solution *>>
    Config &add_improve(Body body)
    {
        return hook<TourCallback>(std::move(body), ctsp_config_add_improve);
    }
    template <class Body, class = detail::IfCallable<Body, ctsp_search *, ctsp_solution *>>
    Config &add_neighbourhood(Body body)
    {
        return hook<TourCallback>(std::move(body), ctsp_config_add_neighbourhood);
    }
    template <class Body, class = detail::IfCallable<Body, ctsp_search *, const ctsp_elite *,
                                                     const ctsp_solution *>>
    Config &add_relink(ctsp_when when, Body body)
    {
        return hook<RelinkCallback>(std::move(body), ctsp_config_add_relink, when);
    }
    /// The lambda returns false to cancel, or a ctsp_status, of which a failure is thrown.
    template <class Body> Config &set_progress(Body body)
    {
        progress_ = detail::Progress::adapt(std::move(body));
        return *this;
    }

  private:
    using Built = Handle<ctsp_config, ctsp_config_free>;
    using TourCallback = detail::Callback<ctsp_search *, ctsp_solution *>;
    using RelinkCallback =
        detail::Callback<ctsp_search *, const ctsp_elite *, const ctsp_solution *>;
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
    template <class Callback, class Body, class Setter, class... Leading>
    Config &hook(Body body, Setter setter, Leading... leading)
    {
        const auto function = Callback::adapt(std::move(body));
        return add(setter, [=](ctsp_config *config, detail::Run &run) {
            const Callback callback{function, &run, any(setter) == any(ctsp_config_set_construct)};
            call(setter, config, leading..., Callback::invoke, run.keep(callback));
        });
    }
    // Makes a call that takes an instance and a config, and throws what a lambda threw.
    template <class Function, class... Arguments>
    Solution run(Function function, const Instance &instance, Arguments... arguments) const
    {
        instance.rethrow();
        detail::Run run;
        std::optional<detail::Hooks::Watch> watch;
        if (instance.hooks_) {
            watch.emplace(*instance.hooks_, run);
        }
        Built config = build(run);
        detail::Progress progress{progress_, &run};
        if (progress_ || watch) {
            call(ctsp_config_set_progress, config.get(), detail::Progress::invoke, &progress);
        }
        try {
            Solution best(function, instance.get(), config.get(), arguments...);
            watch.reset();
            run.rethrow();
            return best;
        } catch (const Error &) {
            watch.reset();
            run.rethrow();
            throw;
        }
    }

    ctsp_preset preset_;
    std::vector<Step> steps_;
    ProgressLambda progress_;
};

} // namespace ctsp

#endif
