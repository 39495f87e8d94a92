/* Fisher's equation between closed edges, by the Runge-Kutta-Chebyshev steps that ecosweep takes.
 * Usage: fisher_rkc DIMENSIONS SIDE STEPS STAGES STEP.
 * Prints the seconds of its best run, then each cell's value after the first. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_STAGES = 64 };
static const double R = 0.9, K = 3, D = 1.1, DX = 0.6, TINY = 1e-230;

typedef struct {
  double recent, older, rate, start_rate;
} stage;

static int dimensions, side, stride, first, end;

static void chebyshev(int s, double h, stage *stages) {
  double w0 = 1 + 2.0 / 13 / (s * s);
  double t[MOST_STAGES] = {1, w0}, dt[MOST_STAGES] = {0, 1}, ddt[MOST_STAGES] = {0}, b[MOST_STAGES];
  for (int j = 2; j <= s; j++) {
    t[j] = 2 * w0 * t[j - 1] - t[j - 2];
    dt[j] = 2 * t[j - 1] + 2 * w0 * dt[j - 1] - dt[j - 2];
    ddt[j] = 4 * dt[j - 1] + 2 * w0 * ddt[j - 1] - ddt[j - 2];
    b[j] = ddt[j] / (dt[j] * dt[j]);
  }
  b[0] = b[1] = b[2];
  double w1 = dt[s] / ddt[s];
  stages[1] = (stage){0, 0, h * b[1] * w1, 0};
  for (int j = 2; j <= s; j++) {
    double rate = 2 * h * w1 * b[j] / b[j - 1];
    stages[j] = (stage){2 * w0 * b[j] / b[j - 1], -b[j] / b[j - 2], rate,
                        -(1 - b[j - 1] * t[j - 1]) * rate};
  }
}

static void close_edges(double *u) {
  for (int i = first; i < end; i += stride) {
    u[i - 1] = u[i];
    u[i + side] = u[i + side - 1];
  }
  if (dimensions == 2) {
    memcpy(u + first - stride, u + first, side * sizeof(double));
    memcpy(u + end - side + stride, u + end - side, side * sizeof(double));
  }
}

static inline double rate(const double *u, int i, int row, int plane) {
  double bend = u[i - 1] + u[i + 1] - 2 * u[i];
  if (plane) bend += u[i - row] + u[i + row] - 2 * u[i];
  return D / (DX * DX) * bend + R * u[i] * (1 - u[i] / K);
}

/* Inlined, so that one and two dimensions each get a loop of their own. */
static inline __attribute__((always_inline)) void step(double **fields, const stage *stages, int s,
                                                       int plane) {
  double *start = fields[0], *start_rate = fields[1], *recent = fields[2], *next = fields[3];
  const int from = first, to = end, row = stride;
  const double opening = stages[1].rate;
  close_edges(start);
#pragma GCC ivdep
  for (int i = from; i < to; i++) {
    double slope = rate(start, i, row, plane);
    start_rate[i] = slope;
    recent[i] = start[i] + opening * slope;
  }
  for (int j = 2; j <= s; j++) {
    const stage c = stages[j];
    const double *older = j == 2 ? start : next;
    close_edges(recent);
#pragma GCC ivdep
    for (int i = from; i < to; i++) {
      next[i] = c.start_rate * start_rate[i] + c.older * (older[i] - start[i]) +
                c.recent * (recent[i] - start[i]) + c.rate * rate(recent, i, row, plane) + start[i] +
                TINY - TINY;
    }
    double *written = next;
    next = recent;
    recent = written;
  }
  fields[0] = recent;
  fields[2] = start;
  fields[3] = next;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static double run(double **fields, const stage *stages, int s, int steps) {
  double start = now();
  for (int n = 0; n < steps; n++) {
    if (dimensions == 1) {
      step(fields, stages, s, 0);
    } else {
      step(fields, stages, s, 1);
    }
  }
  return now() - start;
}

int main(int argc, char **argv) {
  if (argc != 6 || atoi(argv[4]) >= MOST_STAGES) return 2;
  dimensions = atoi(argv[1]);
  side = atoi(argv[2]);
  int steps = atoi(argv[3]), s = atoi(argv[4]), lines = dimensions == 2 ? side : 1;
  stride = (side + 9) / 8 * 8;
  first = dimensions == 2 ? 2 * stride : 8;
  end = first + (lines - 1) * stride + side;
  int length = (end + first + 15) / 8 * 8 | 8;
  double *memory = aligned_alloc(64, 5 * length * sizeof(double));
  memset(memory, 0, 5 * length * sizeof(double));
  double *fields[] = {memory, memory + length, memory + 2 * length, memory + 3 * length};
  for (int y = 0; y < lines; y++) {
    for (int x = 0; x < side; x++) {
      fields[0][first + y * stride + x] =
          1 + sin((x + 0.5) * DX) * (dimensions == 2 ? cos((y + 0.5) * DX) : 1);
    }
  }
  stage stages[MOST_STAGES];
  chebyshev(s, atof(argv[5]), stages);
  double best = run(fields, stages, s, steps);
  double *after_first = memcpy(memory + 4 * length, fields[0], length * sizeof(double));
  for (double until = now() + 1; now() < until;) best = fmin(best, run(fields, stages, s, steps));
  printf("%.9g\n", best);
  for (int y = 0; y < lines; y++) {
    for (int x = 0; x < side; x++) printf("%.17g\n", after_first[first + y * stride + x]);
  }
  free(memory);
  return 0;
}
