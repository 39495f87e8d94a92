// The workloads with Boost.odeint: fixed-size states, one point after another.
// Each line of input is "workload;method;tolerance;stride"; the answer is the seconds of a point, and the results.
// The method "exact" works in long double, and is what all errors are measured against.
// With arguments WORKLOAD METHOD TOLERANCE TIMES FILE, it runs a larger sweep once on all cores.
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

namespace ode = boost::numeric::odeint;

struct Job {
  std::string workload, method;
  double tolerance;
};

template <class Real, size_t N, class Rates>
void solve(const Job &job, std::array<Real, N> &y, Real end, Rates rates) {
  using State = std::array<Real, N>;
  // With a larger atol, deep troughs give large errors at any rtol.
  Real rtol = job.tolerance, atol = job.workload == "w2" ? 1e-30 : 1e-4 * rtol;
  auto run = [&](auto stepper) { ode::integrate_adaptive(stepper, rates, y, Real(0), end, Real(0.01)); };
  if (job.method == "dopri5") {
    run(ode::make_controlled(atol, rtol, ode::runge_kutta_dopri5<State, Real>()));
  } else if (job.method == "cash-karp") {
    run(ode::make_controlled(atol, rtol, ode::runge_kutta_cash_karp54<State, Real>()));
  } else {
    run(ode::make_controlled(atol, rtol, ode::runge_kutta_fehlberg78<State, Real>()));
  }
}

template <class Real>
struct Community {
  std::array<Real, 32> a{};
  std::array<std::array<Real, 32>, 32> columns;

  Community() {
    for (int i = 1; i <= 32; i++) {
      for (int j = 1; j <= 32; j++) {
        columns[j - 1][i - 1] = i == j ? -0.05 : 0.15 * std::sin(double(i * j * (i - j)));
        a[i - 1] -= columns[j - 1][i - 1];
      }
    }
  }
};

static double even(double from, double to, long index, long count) {
  return from + (to - from) * index / (count - 1);
}

static long count(const std::string &workload) {
  return workload == "community" ? 256 : workload == "walk" ? 512 : 4096;
}

template <class Real>
std::vector<double> point(const Job &job, long index, long points) {
  auto holling = [&](Real capacity, Real mortality, Real speed, Real end) {
    std::array<Real, 2> y = {0.5, 0.3};
    solve(job, y, end, [=](const auto &s, auto &d, Real) {
      Real eaten = s[0] * s[1] / (1 + s[0]);
      d = {speed * (s[0] * (1 - s[0] / capacity) - eaten), speed * (Real(0.6) * eaten - mortality * s[1])};
    });
    return std::vector<double>(y.begin(), y.end());
  };
  if (job.workload == "w2") {
    return holling(even(1, 6, index / 64, points / 64), even(0.1, 0.4, index % 64, 64), 1, 200);
  }
  if (job.workload == "uneven") {
    return holling(even(2.5, 4, index / 32, points / 32), 0.2, std::pow(100, index % 32 / 31.0), 10);
  }
  if (job.workload == "lorenz") {
    Real rho = even(0, 21, index, points);
    std::array<Real, 3> y = {10, 10, 10};
    solve(job, y, Real(10), [=](const auto &s, auto &d, Real) {
      d = {10 * (s[1] - s[0]), s[0] * (rho - s[2]) - s[1], s[0] * s[1] - Real(8.0 / 3) * s[2]};
    });
    return {y.begin(), y.end()};
  }
  if (job.workload == "seasonal") {
    Real r0 = even(5, 15, index / 64, points / 64), season = even(0, 0.1, index % 64, 64);
    std::array<Real, 2> y = {1 / r0, 1e-3};
    solve(job, y, Real(20), [=](const auto &s, auto &d, Real t) {
      Real cases = r0 * 26 * (1 + season * std::cos(Real(2 * M_PI) * t)) * s[0] * s[1];
      d = {Real(0.02) * (1 - s[0]) - cases, cases - Real(26.02) * s[1]};
    });
    return {y.begin(), y.end()};
  }
  if (job.workload == "community") {
    static const Community<Real> web;
    Real factor = even(0.8, 1.2, index, points);
    std::array<Real, 32> y;
    for (int i = 0; i < 32; i++) y[i] = 1 + 0.5 * std::sin(i + 1.0);
    solve(job, y, Real(20), [=](const auto &s, auto &d, Real) {
      std::array<Real, 32> growth;
      for (int i = 0; i < 32; i++) growth[i] = factor * web.a[i];
      for (int j = 0; j < 32; j++) {
        for (int i = 0; i < 32; i++) growth[i] += web.columns[j][i] * s[j];
      }
      for (int i = 0; i < 32; i++) d[i] = s[i] * growth[i];
    });
    return {y.begin(), y.end()};
  }
  Real beta = even(0.15, 0.25, index, points);
  std::array<Real, 1> y = {1};
  std::vector<double> values;
  for (int k = 0; k < 52; k++) {
    Real pressure = even(1.5, 4, std::min(k, 51 - k), 26), before = -1;
    for (int windows = 0; windows < 1000 && std::abs(y[0] - before) > 10 * job.tolerance; windows++) {
      before = y[0];
      solve(job, y, Real(2), [=](const auto &s, auto &d, Real) {
        d[0] = (5 - beta * s[0]) * s[0] - pressure * s[0] * s[0] / (Real(0.5) + Real(0.1) * s[0] * s[0]);
      });
    }
    values.push_back(y[0]);
  }
  return values;
}

static std::vector<std::vector<double>> sweep(const Job &job, long points, long stride, bool parallel) {
  std::vector<std::vector<double>> results((points + stride - 1) / stride);
#pragma omp parallel for schedule(dynamic, 16) if (parallel)
  for (size_t k = 0; k < results.size(); k++) {
    results[k] = (job.method == "exact" ? point<long double> : point<double>)(job, k * stride, points);
  }
  return results;
}

int main(int argc, char **argv) {
  if (argc == 6) {
    FILE *file = std::fopen(argv[5], "wb");
    for (auto &row : sweep({argv[1], argv[2], std::stod(argv[3])}, count(argv[1]) * std::stol(argv[4]), 1, true)) {
      std::fwrite(row.data(), sizeof(double), row.size(), file);
    }
    return std::fclose(file);
  }
  for (std::string line; std::getline(std::cin, line);) {
    std::replace(line.begin(), line.end(), ';', ' ');
    Job job;
    long stride;
    std::istringstream(line) >> job.workload >> job.method >> job.tolerance >> stride;
    std::vector<std::vector<double>> results;
    double best = INFINITY;
    for (double spent = 0; spent < 0.1;) {
      auto start = std::chrono::steady_clock::now();
      results = sweep(job, count(job.workload), stride, job.method == "exact");
      double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      best = std::min(best, seconds);
      spent += seconds;
    }
    std::printf("%.6g", best / results.size());
    for (auto &row : results) {
      for (double value : row) std::printf(" %.17g", value);
    }
    std::printf("\n");
    std::fflush(stdout);
  }
}
