#include <frechet/frechet.hpp>
#include <iostream>

int main() {
  const std::vector<std::array<double, 2>> route{{0, 0}, {100, 0}};
  const std::vector<std::array<double, 2>> trace{{0, 0}, {50, 50}, {100, 0}};
  std::cout << frechet::distance(route, trace, {.eps = 1e-3}).distance << '\n';
}
