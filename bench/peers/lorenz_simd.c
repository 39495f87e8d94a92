/* W1 vectorised by hand, as the practical limit: several vectors at once, all in registers.
 * Usage: lorenz_simd POINTS. Prints the seconds of its best run, then each point's end state. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if defined(__AVX512F__)
enum { WIDTH = 8 };
#elif defined(__AVX__)
enum { WIDTH = 4 };
#else
enum { WIDTH = 2 };
#endif
#ifndef GROUP
#define GROUP 4
#endif
enum { STEPS = 1000, RUNS = 101 };

typedef double lanes __attribute__((vector_size(WIDTH * sizeof(double))));
typedef struct {
  lanes x, y, z;
} state;

static inline state rate(state s, lanes rho) {
  return (state){10 * (s.y - s.x), s.x * (rho - s.z) - s.y, s.x * s.y - (8.0 / 3) * s.z};
}

static inline state moved(state s, double h, state k) {
  return (state){s.x + h * k.x, s.y + h * k.y, s.z + h * k.z};
}

static inline state step(state s, lanes rho, double h) {
  state k1 = rate(s, rho);
  state k2 = rate(moved(s, h / 2, k1), rho);
  state k3 = rate(moved(s, h / 2, k2), rho);
  state k4 = rate(moved(s, h, k3), rho);
  return moved(s, h / 6, moved(moved(k1, 1, k4), 2, moved(k2, 1, k3)));
}

static __attribute__((noinline)) void sweep(int points, double *ends) {
  for (int first = 0; first < points; first += GROUP * WIDTH) {
    state s[GROUP];
    lanes rho[GROUP];
    for (int i = 0; i < GROUP * WIDTH; i++) {
      rho[i / WIDTH][i % WIDTH] = 21.0 * (first + i) / (points - 1);
      s[i / WIDTH].x[i % WIDTH] = s[i / WIDTH].y[i % WIDTH] = s[i / WIDTH].z[i % WIDTH] = 10;
    }
    for (int n = 0; n < STEPS; n++) {
#pragma GCC unroll 8
      for (int g = 0; g < GROUP; g++) s[g] = step(s[g], rho[g], 0.01);
    }
    for (int i = 0; i < GROUP * WIDTH && first + i < points; i++) {
      ends[3 * (first + i)] = s[i / WIDTH].x[i % WIDTH];
      ends[3 * (first + i) + 1] = s[i / WIDTH].y[i % WIDTH];
      ends[3 * (first + i) + 2] = s[i / WIDTH].z[i % WIDTH];
    }
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int points = atoi(argv[1]);
  double *ends = malloc(3 * sizeof(double) * points);
  double seconds[RUNS];
  for (int run = 0; run < RUNS; run++) {
    double start = now();
    sweep(points, ends);
    seconds[run] = now() - start;
  }
  qsort(seconds, RUNS, sizeof(double), ascending);
  printf("%.9g\n", seconds[0]);
  for (int i = 0; i < 3 * points; i++) printf("%.17g\n", ends[i]);
  free(ends);
  return 0;
}
