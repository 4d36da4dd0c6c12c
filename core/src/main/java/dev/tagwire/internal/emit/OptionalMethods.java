package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_DOUBLE_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_DOUBLE_OF;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_DOUBLE_OR_ELSE_THROW;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_INT_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_INT_OF;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_INT_OR_ELSE_THROW;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_LONG_EMPTY;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_LONG_OF;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_LONG_OR_ELSE_THROW;

import dev.tagwire.internal.code.Callee;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The methods of {@code OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}. */
record OptionalMethods(Callee wrap, Callee empty, Callee unwrap) {
  static OptionalMethods of(Class<?> type) {
    if (type == OptionalInt.class) {
      return new OptionalMethods(OPTIONAL_INT_OF, OPTIONAL_INT_EMPTY, OPTIONAL_INT_OR_ELSE_THROW);
    }
    if (type == OptionalLong.class) {
      return new OptionalMethods(
          OPTIONAL_LONG_OF, OPTIONAL_LONG_EMPTY, OPTIONAL_LONG_OR_ELSE_THROW);
    }
    if (type == OptionalDouble.class) {
      return new OptionalMethods(
          OPTIONAL_DOUBLE_OF, OPTIONAL_DOUBLE_EMPTY, OPTIONAL_DOUBLE_OR_ELSE_THROW);
    }
    throw new IllegalArgumentException(type + " is not an optional of a primitive");
  }
}
