// The contract of the library, as checks against the reference.
#pragma once

#include <gtest/gtest.h>

#include <frechet/distance.hpp>
#include <vector>

#include "support/curves.hpp"

namespace frechet::test {

/// The allowance for rounding that the contract promises.
double floor_of(const Curve& p, const Curve& q);

/// The interval holds the true distance and `distance`, and is as narrow as `eps` asks.
testing::AssertionResult keeps_contract(const Curve& p, const Curve& q, double eps,
                                        const Result& result);

/// The leashes run from end to end, never back and never across a vertex. Each has the length it
/// claims, and none is longer than `longest`.
testing::AssertionResult is_matching(const Curve& p, const Curve& q,
                                     const std::vector<Leash>& leashes, double longest);

/// The same for the steps alone, wherever they start and end. Q may run backwards, and pass its
/// seam once if it is a ring. A length may be out by `slack`, on top of rounding.
testing::AssertionResult is_walk(const Curve& p, const Curve& q, const std::vector<Leash>& leashes,
                                 double longest, bool backwards = false, bool ring = false,
                                 double slack = 0);

/// The matching is such a walk over all of P and as much of Q as the options ask, and its longest
/// leash is the distance.
testing::AssertionResult is_aligned_matching(const Curve& p, const Curve& q, const Options& options,
                                             const Matching& found, double slack = 0);

double longest_of(const std::vector<Leash>& leashes);

/// The coordinates of `position`, less those of `origin`.
std::vector<long double> locate(const Curve& curve, Position position,
                                std::span<const double> origin);

}  // namespace frechet::test
