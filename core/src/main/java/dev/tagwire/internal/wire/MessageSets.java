package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.function.IntPredicate;

/**
 * Converts between plain fields and the items of a message set. An item is a group with a field's
 * tag as field 2 and its message as field 3. What is not {@code known} stays as it is.
 */
public final class MessageSets {
  private static final int ITEM = 1 << 3 | WireType.START_GROUP;
  private static final int TYPE_ID = 2 << 3 | WireType.VARINT;
  private static final int CONTENT = 3 << 3 | WireType.DELIMITED;

  private MessageSets() {}

  public static void toFields(
      byte[] buf, int pos, int limit, int depth, IntPredicate known, ByteArrayOutputStream out) {
    while (pos < limit) {
      long tag = WireReader.tag(buf, pos, limit);
      int end = FieldSkipper.skip(buf, pos, (int) tag, limit, WireReader.high(tag), depth);
      if (WireReader.high(tag) != ITEM || !unpack(buf, (int) tag, limit, depth, known, out)) {
        out.write(buf, pos, end - pos);
      }
      pos = end;
    }
  }

  /**
   * Writes an item as a plain field, using its first id and its first message. Returns whether it
   * did.
   */
  private static boolean unpack(
      byte[] buf, int pos, int limit, int depth, IntPredicate known, ByteArrayOutputStream out) {
    RawField id = null;
    RawField content = null;
    for (RawField part :
        RawField.split(
            buf, pos, WireReader.high(FieldSkipper.group(buf, pos, limit, ITEM, depth)))) {
      id = id == null && part.tag() == TYPE_ID ? part : id;
      content = content == null && part.tag() == CONTENT ? part : content;
    }
    if (id == null || content == null || !known.test((int) id.bits(buf))) {
      return false;
    }
    ForwardVarints.append(out, WireType.tag((int) id.bits(buf), WireType.DELIMITED));
    lengthAndContent(buf, content, out);
    return true;
  }

  public static byte[] toItems(byte[] fields, IntPredicate known) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (RawField field : RawField.split(fields, 0, fields.length)) {
      if (field.wireType() == WireType.DELIMITED && known.test(field.number())) {
        for (int word : new int[] {ITEM, TYPE_ID, field.number(), CONTENT}) {
          ForwardVarints.append(out, word);
        }
        lengthAndContent(fields, field, out);
        ForwardVarints.append(out, ITEM + 1);
      } else {
        field.copy(fields, out);
      }
    }
    return out.toByteArray();
  }

  private static void lengthAndContent(byte[] buf, RawField field, ByteArrayOutputStream out) {
    ForwardVarints.append(out, field.end() - field.content());
    out.write(buf, field.content(), field.end() - field.content());
  }
}
