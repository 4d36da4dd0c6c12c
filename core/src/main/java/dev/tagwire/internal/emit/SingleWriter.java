package dev.tagwire.internal.emit;

import dev.tagwire.annotations.Presence;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.model.Value;

/**
 * {@code if (value != null && value != 0) { pos = out.int32(pos, value); pos = out.tag1(pos, TAG);
 * }}
 */
record SingleWriter(Member member, Shape.Single shape, ValueCode value) implements FieldWriter {
  @Override
  public int number() {
    return shape.number();
  }

  @Override
  public int room() {
    return WriteMethod.room(value);
  }

  @Override
  public void write(WriteMethod out) {
    boolean cannotFail =
        room() > 0
            && shape.value().wire() instanceof Value.Scalar scalar
            && shape.value().adapters().isEmpty()
            && member.conversions().isEmpty()
            && member.access() instanceof Access.Direct direct
            && direct.loader() == null
            && direct.field().getType() == scalar.carrier()
            && (shape.value().isPrimitive() || !refusesNull());
    if (cannotFail) {
      writeMember(out);
    } else {
      out.at(member.step(), () -> writeMember(out));
    }
  }

  private boolean refusesNull() {
    return shape.presence() == Presence.REQUIRED
        || (shape.presence() == Presence.EXPLICIT && shape.absent() != null);
  }

  private void writeMember(WriteMethod out) {
    Expr java = out.load(member);
    if (java.type().isPrimitive()) {
      writeValue(out, java);
    } else if (shape.presence() == Presence.REQUIRED) {
      writeValue(out, out.nonNull(java, "the required field is null", "set it"));
    } else if (refusesNull()) {
      writeValue(
          out,
          out.nonNull(
              java,
              "the field is null, which would be decoded as its defaultValue",
              "set it, or make it an Optional"));
    } else {
      out.code().when(java.isNotNull(), () -> writeValue(out, java));
    }
  }

  private void writeValue(WriteMethod out, Expr java) {
    if (shape.presence() != Presence.IMPLICIT) {
      out.field(number(), value, value.toRaw(java));
      return;
    }
    Expr raw = out.code().let(value.toRaw(java));
    out.code().when(value.isZero(raw).not(), () -> out.field(number(), value, raw));
  }
}
