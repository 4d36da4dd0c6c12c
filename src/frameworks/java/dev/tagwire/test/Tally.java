package dev.tagwire.test;

import dev.tagwire.annotations.Field;
import dev.tagwire.test.peer.Peer;
import java.util.LinkedHashMap;
import java.util.Map;

/** The same as {@code desk.Tally}. */
public record Tally(@Field(1) Map<String, Integer> counts) {
  /** Each letter counts 1, in that order. */
  public static Tally of(String letters) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    letters.chars().forEach(letter -> counts.put(Character.toString(letter), 1));
    return new Tally(counts);
  }

  /** What protobuf-java writes for it, in the map's own order. */
  public byte[] peerBytes() {
    return Peer.Tally.newBuilder().putAllCounts(counts).build().toByteArray();
  }
}
