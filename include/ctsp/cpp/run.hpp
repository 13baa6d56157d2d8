// An exception must not cross C code: these hold it until that code has returned.
#ifndef CTSP_CPP_RUN_HPP
#define CTSP_CPP_RUN_HPP

#ifndef CTSP_CTSP_H // it may have come from the amalgamation
#include <ctsp/ctsp.h>
#endif

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace ctsp
{

namespace detail
{

// One call into the library, which keeps the first exception of its callbacks. While it lives it is
// the current run of the thread that made it.
class Run
{
  public:
    Run() noexcept : outer_(std::exchange(current(), this))
    {
    }
    Run(const Run &) = delete;
    Run &operator=(const Run &) = delete;
    ~Run()
    {
        current() = outer_;
    }
    // Null on the library's own threads.
    static Run *&current() noexcept
    {
        static thread_local Run *run = nullptr;
        return run;
    }
    template <class Result, class Body> Result guard(Result on_exception, Body body) noexcept
    {
        try {
            return body();
        } catch (...) {
            fail(std::current_exception());
            return on_exception;
        }
    }
    void fail(const std::exception_ptr &thrown) noexcept
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        thrown_ = thrown_ ? thrown_ : thrown;
        failed_ = true;
    }
    [[nodiscard]] bool failed() const noexcept
    {
        return failed_;
    }
    void rethrow() const
    {
        if (failed_) {
            std::rethrow_exception(thrown_);
        }
    }
    // Keeps a callback's user data alive for the call.
    template <class Data> void *keep(Data data)
    {
        return kept_.emplace_back(std::make_shared<Data>(std::move(data))).get();
    }

  private:
    Run *outer_;
    std::mutex mutex_;
    std::atomic<bool> failed_{false};
    std::exception_ptr thrown_;
    std::vector<std::shared_ptr<void>> kept_;
};

// The lambdas that an instance holds, such as its costs, which no call passes and any may reach.
// An exception goes to its thread's current run. The library's own threads have none, and do not
// tell whose they are, so theirs goes to each solve of the instance that is under way. If there is
// none, a bare C call met it, and it waits for rethrow().
class Hooks
{
  public:
    // Marks a solve as under way.
    class Watch
    {
      public:
        Watch(Hooks &hooks, Run &run) : hooks_(hooks), run_(run)
        {
            const std::lock_guard<std::mutex> lock(hooks_.mutex_);
            hooks_.solves_.push_back(&run_);
            hooks_.all_failed_ = false;
        }
        Watch(const Watch &) = delete;
        Watch &operator=(const Watch &) = delete;
        ~Watch()
        {
            const std::lock_guard<std::mutex> lock(hooks_.mutex_);
            hooks_.solves_.erase(std::find(hooks_.solves_.begin(), hooks_.solves_.end(), &run_));
            hooks_.all_failed_ = false;
        }

      private:
        Hooks &hooks_;
        Run &run_;
    };

    // A lambda and its hooks, as the user data of a C callback.
    template <class Body> struct Held {
        Body body;
        Hooks *hooks;

        // A call that is lost already is spared the lambda, which might throw a million times.
        template <class Result, class... Arguments>
        Result invoke(Result on_exception, Arguments... arguments) noexcept
        {
            const Run *run = Run::current();
            if (run != nullptr ? run->failed() : hooks->all_failed_.load()) {
                return on_exception;
            }
            try {
                return body(arguments...);
            } catch (...) {
                hooks->deliver(std::current_exception());
                return on_exception;
            }
        }
    };

    template <class Body> Held<Body> *hold(Body body)
    {
        const auto held = std::make_shared<Held<Body>>(Held<Body>{std::move(body), this});
        held_.push_back(held);
        return held.get();
    }
    void rethrow()
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (unclaimed_) {
            std::rethrow_exception(std::exchange(unclaimed_, nullptr));
        }
    }

  private:
    void deliver(const std::exception_ptr &thrown) noexcept
    {
        if (Run::current() != nullptr) {
            Run::current()->fail(thrown);
            return;
        }
        const std::lock_guard<std::mutex> lock(mutex_);
        for (Run *solve : solves_) {
            solve->fail(thrown);
        }
        all_failed_ = !solves_.empty();
        if (solves_.empty() && !unclaimed_) {
            unclaimed_ = thrown;
        }
    }

    std::mutex mutex_;
    std::vector<Run *> solves_;
    std::atomic<bool> all_failed_{false};
    std::exception_ptr unclaimed_;
    std::vector<std::shared_ptr<void>> held_;
};

} // namespace detail

} // namespace ctsp

#endif
