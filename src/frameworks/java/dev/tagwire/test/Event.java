package dev.tagwire.test;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Subtype;

/** The same as {@code desk.Event}. */
public sealed interface Event {
  @Subtype(1)
  record Opened(@Field(1) String currency) implements Event {}

  @Subtype(2)
  record Closed() implements Event {}
}
