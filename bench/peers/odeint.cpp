// W1 and W2 with Boost.odeint: fixed-size states, one point after another.
// Usage: odeint w1 POINTS, or odeint w2 SIDE RTOL ATOL.
// Prints the seconds of its best run, then each point's end state.
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

namespace ode = boost::numeric::odeint;

static std::vector<double> lorenz(int points) {
  using state = std::array<double, 3>;
  std::vector<double> ends;
  for (int point = 0; point < points; point++) {
    double rho = 21.0 * point / (points - 1);
    auto rate = [rho](const state &s, state &d, double) {
      d = {10 * (s[1] - s[0]), s[0] * (rho - s[2]) - s[1], s[0] * s[1] - (8.0 / 3) * s[2]};
    };
    state s = {10, 10, 10};
    ode::integrate_n_steps(ode::runge_kutta4<state>(), rate, s, 0.0, 0.01, 1000);
    ends.insert(ends.end(), s.begin(), s.end());
  }
  return ends;
}

static std::vector<double> holling(int side, double rtol, double atol) {
  using state = std::array<double, 2>;
  std::vector<double> ends;
  for (int point = 0; point < side * side; point++) {
    double K = 1 + 5.0 * (point / side) / (side - 1);
    double m = 0.1 + 0.3 * (point % side) / (side - 1);
    auto rate = [K, m](const state &s, state &d, double) {
      double eaten = s[0] * s[1] / (1 + s[0]);
      d = {s[0] * (1 - s[0] / K) - eaten, 0.6 * eaten - m * s[1]};
    };
    state s = {0.5, 0.3};
    auto stepper = ode::make_controlled(atol, rtol, ode::runge_kutta_dopri5<state>());
    ode::integrate_adaptive(stepper, rate, s, 0.0, 200.0, 0.1);
    ends.insert(ends.end(), s.begin(), s.end());
  }
  return ends;
}

int main(int argc, char **argv) {
  if (argc != 3 && argc != 5) return 2;
  std::vector<double> ends;
  std::array<double, 7> seconds;
  for (double &elapsed : seconds) {
    auto start = std::chrono::steady_clock::now();
    int size = std::stoi(argv[2]);
    ends = argc == 3 ? lorenz(size) : holling(size, std::stod(argv[3]), std::stod(argv[4]));
    elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  std::sort(seconds.begin(), seconds.end());
  std::printf("%.9g\n", seconds[0]);
  for (double value : ends) std::printf("%.17g\n", value);
}
