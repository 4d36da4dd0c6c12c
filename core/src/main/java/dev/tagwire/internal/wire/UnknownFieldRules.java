package dev.tagwire.internal.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stops a kept unknown field from overwriting a value that the program has set since decoding. That
 * can happen only if the kept field has a known tag, which is rare. So this class works on the
 * written bytes, and costs the generated code just one call.
 */
public final class UnknownFieldRules {
  /** Says when kept data with a known field's tag is written. A repeated field needs no rule. */
  public sealed interface Rule {}

  /**
   * Kept data goes back only while the field is absent, or is written as {@code absent}.
   *
   * @param slot shared by the cases of one {@code oneof}
   * @param absent a Long of the value's bits, or a String with one char for each byte
   */
  public record Single(int slot, @Nullable Object absent) implements Rule {}

  /**
   * A kept entry goes back only while its key is absent.
   *
   * @param keyMask the bits of a numeric key that count
   */
  public record Entries(long keyMask) implements Rule {}

  public final Map<Integer, Rule> byNumber;

  public UnknownFieldRules(Map<Integer, Rule> byNumber) {
    this.byNumber = byNumber;
  }

  /**
   * Applies the rules to the message that was written since {@code mark}, which ends with {@code
   * kept}.
   */
  public int reconcile(WireWriter out, int pos, int mark, byte[] kept, int depth) {
    boolean meetsKnownField = false;
    for (int at = 0; at < kept.length; ) {
      long tag = WireReader.tag(kept, at, kept.length);
      Rule rule = byNumber.get(WireType.number(WireReader.high(tag)));
      meetsKnownField |= rule != null;
      if (rule instanceof Entries && WireType.of(WireReader.high(tag)) == WireType.DELIMITED) {
        Failure.checkDepth(depth - 1, -1);
      }
      at = FieldSkipper.skip(kept, at, (int) tag, kept.length, WireReader.high(tag), depth);
    }
    if (meetsKnownField && out.references != null) {
      out.references.markUnusable();
    }
    return meetsKnownField
        ? out.rewrite(pos, mark, message -> settle(message, message.length - kept.length))
        : pos;
  }

  private byte[] settle(byte[] message, int keptStart) {
    List<RawField> known = RawField.split(message, 0, keptStart);
    Set<String> edited = new HashSet<>();
    for (RawField field : known) {
      if (!holdsAbsent(message, field)) {
        edited.add(place(message, field));
      }
    }
    ByteArrayOutputStream returning = new ByteArrayOutputStream();
    Set<Integer> returningNumbers = new HashSet<>();
    for (RawField field : RawField.split(message, keptStart, message.length)) {
      String place = place(message, field);
      if (place.isEmpty() || !edited.contains(place)) {
        field.copy(message, returning);
        returningNumbers.add(field.number());
      }
    }
    ByteArrayOutputStream settled = new ByteArrayOutputStream(message.length);
    for (RawField field : known) {
      if (!holdsAbsent(message, field) || !returningNumbers.contains(field.number())) {
        field.copy(message, settled);
      }
    }
    settled.write(returning.toByteArray(), 0, returning.size());
    return settled.toByteArray();
  }

  private boolean holdsAbsent(byte[] message, RawField field) {
    return byNumber.get(field.number()) instanceof Single single
        && value(message, field).equals(single.absent());
  }

  /**
   * Returns a key for the value that a field would overwrite, or an empty string if there is none.
   */
  private String place(byte[] message, RawField field) {
    Rule rule = byNumber.get(field.number());
    if (rule instanceof Single single) {
      return Integer.toString(single.slot());
    }
    if (!(rule instanceof Entries entries) || field.wireType() != WireType.DELIMITED) {
      return "";
    }
    // A missing key is the zero key, so both are named by the empty string.
    Object key = "";
    for (RawField part : RawField.split(message, field.content(), field.end())) {
      if (part.number() == 1) {
        key = value(message, part);
        if (key instanceof Long bits) {
          key = (bits & entries.keyMask()) == 0 ? "" : bits & entries.keyMask();
        }
      }
    }
    return field.number() + ":" + key;
  }

  private static Object value(byte[] message, RawField field) {
    return field.wireType() == WireType.DELIMITED || field.wireType() == WireType.START_GROUP
        ? new String(message, field.content(), field.end() - field.content(), ISO_8859_1)
        : field.bits(message);
  }
}
