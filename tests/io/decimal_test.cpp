// The stand-ins for std::from_chars and std::to_chars.
#include "common/decimal.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <random>

#include "common/number.hpp"

namespace frechet::io {
namespace {

TEST(Decimal, ReadsWhatTheCompilerDoes) {
  EXPECT_EQ(read_decimal("47.3769"), 47.3769);
  EXPECT_EQ(read_decimal("-.5E+3"), -500);
  EXPECT_EQ(read_decimal("5."), 5);
  EXPECT_EQ(read_decimal("9007199254740993"), 9007199254740992.0);
  EXPECT_EQ(read_decimal("9007199254740993.000000000000000000001"), 9007199254740994.0);
  EXPECT_EQ(read_decimal("4.9e-324"), std::numeric_limits<double>::denorm_min());
  EXPECT_EQ(read_decimal("1e-99999999999999999999"), 0);
  EXPECT_TRUE(std::isinf(read_decimal("1e99999999999999999999")));
  for (const char* text : {"", "-", ".", "e5", "1e", "1e+-2", "+1", " 1", "1 ", "0x10", "inf"}) {
    EXPECT_TRUE(std::isnan(read_decimal(text))) << text;
  }
}

TEST(Decimal, OnlyWhatIsTooSmallBecomesZero) {
  const std::string zeros(400, '0');
  EXPECT_EQ(parse_number("0." + zeros + "1"), 0);
  EXPECT_EQ(parse_number("1" + zeros + "e-1"), std::nullopt);
}

TEST(Decimal, WritesFewDigits) {
  EXPECT_EQ(write_decimal(0.1, false), "0.1");
  EXPECT_EQ(write_decimal(0.1 + 0.2, false), "0.30000000000000004");
  EXPECT_EQ(write_decimal(-0.00025, false), "-0.00025");
  EXPECT_EQ(write_decimal(1e5, false), "100000");
  EXPECT_EQ(write_decimal(0, false), "0");
  EXPECT_EQ(write_decimal(1e-5, true), "1e-05");
  EXPECT_EQ(write_decimal(-1.25e300, true), "-1.25e+300");
  EXPECT_EQ(write_decimal(std::numeric_limits<double>::denorm_min(), true), "5e-324");
  EXPECT_EQ(write_decimal(std::numeric_limits<double>::infinity(), true), "inf");
}

TEST(Decimal, AnyDoubleReadsBack) {
  std::mt19937_64 random(1);  // NOLINT(bugprone-random-generator-seed)
  for (int k = 0; k < 20000; ++k) {
    const std::uint64_t bits = random();
    const double value =
        k % 2 == 0 ? std::bit_cast<double>(bits) : static_cast<double>(bits >> k % 64) / 1e7;
    const std::string text = write_decimal(value, k % 3 == 0);
    ASSERT_TRUE(std::isnan(value) || read_decimal(text) == value) << text;
#ifdef __cpp_lib_to_chars
    double read = 0;
    std::from_chars(text.data(), text.data() + text.size(), read);
    ASSERT_TRUE(std::isnan(value) || read == value) << text;
#endif
  }
}

TEST(Decimal, AShortNumberIsWhatTheCLibraryMakesOfIt) {
  std::uint64_t state = 1;
  for (int trial = 0; trial < 200'000; ++trial) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    std::string text = std::to_string(state).substr(0, 1 + trial % 17);
    text.insert(1 + (state >> 40) % text.size(), trial % 5 == 0 ? "" : ".");
    text.insert(0, trial % 3 == 0 ? "-" : "");
    ASSERT_EQ(plain_number(text), std::strtod(text.c_str(), nullptr)) << text;
  }
}

}  // namespace
}  // namespace frechet::io
