// Runs a solve whose input is already built, and prints its seconds and its value.
#pragma once
#include <chrono>
#include <cstdio>

template <class Solve> int timed(Solve solve) {
  auto start = std::chrono::steady_clock::now();
  long long value = solve();
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%f %lld\n", seconds.count(), value);
  return 0;
}
