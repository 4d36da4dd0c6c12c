package dev.tagwire.schema.internal.descriptor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.ToDoubleFunction;

/**
 * Formats floating-point numbers as {@code protoc} does. It uses C's {@code %g}, with the shorter
 * of two precisions if that parses back to the same value.
 */
public final class RealText {
  private RealText() {}

  public static String of(float value) {
    // C reports an underflow when it parses a subnormal float, so protoc prints all nine digits.
    return spell(value, Math.abs(value) < Float.MIN_NORMAL ? 9 : 6, 9, Float::parseFloat);
  }

  public static String of(double value) {
    return spell(value, 15, 17, Double::parseDouble);
  }

  private static String spell(double value, int few, int many, ToDoubleFunction<String> read) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    if (value == 0) {
      return 1 / value > 0 ? "0" : "-0";
    }
    String brief = spell(value, few);
    return read.applyAsDouble(brief) == value ? brief : spell(value, many);
  }

  private static String spell(double value, int digits) {
    BigDecimal rounded =
        new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < digits) {
      return rounded.toPlainString();
    }
    String mantissa = rounded.scaleByPowerOfTen(-exponent).toPlainString();
    return mantissa
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
