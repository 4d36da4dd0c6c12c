package dev.tagwire.internal.code;

import java.util.function.UnaryOperator;

/** A local, or a field of the object that holds a wide message's state. */
public record Variable(Expr get, UnaryOperator<Expr> store) {
  public Class<?> type() {
    return get.type();
  }
}
