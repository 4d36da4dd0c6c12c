package dev.tagwire.plugins;

import dev.tagwire.schema.Change;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which changes fail a check. */
public record Verdict(Change.Readers readers, boolean withJson) {
  /** Returns empty unless {@code readers} is {@code new}, {@code old} or {@code both}. */
  public static Optional<Verdict> of(String readers, boolean withJson) {
    return Stream.of(Change.Readers.values())
        .filter(one -> one.name().equalsIgnoreCase(readers.strip()))
        .map(one -> new Verdict(one, withJson))
        .findFirst();
  }

  /** Returns the rest of an error message that starts with the name of the setting. */
  public static String unknownReaders(String readers) {
    return "is '" + readers + "'; choose new, old or both";
  }

  public boolean fails(Change change) {
    return change.breaksWire(readers) || (withJson && change.breaksJson(readers));
  }
}
