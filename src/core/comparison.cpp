// The curves of a comparison as its options take them.
#include <frechet/table.hpp>
#include <numeric>

namespace frechet::detail {

Comparison with_rings(Comparison asked) {
  for (Curves* one : {&asked.a, &asked.b}) {
    const CurveView curve = (*one)[0];
    if (asked.options.closed && ring(curve).size() > curve.coordinates().size()) {
      std::vector<std::size_t> vertices(curve.size() + 1);
      std::iota(vertices.begin(), vertices.end() - 1, 0);
      std::vector<double> times(one->times(0).begin(), one->times(0).end());
      times.insert(times.end(), times.empty() ? 0 : 1, NAN);
      *one = one->pick(0, vertices).with_times({times});
    }
  }
  return asked;
}

}  // namespace frechet::detail
