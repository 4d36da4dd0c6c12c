package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_ONE_OF_CLASSES;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * What a {@code oneof} or a family writes beside its cases: an error for a class that is none of
 * them, and the bytes that a fallback holds.
 */
record ChoiceGuard(Member member, Shape.Choice shape) implements FieldWriter {
  @Override
  public int number() {
    return Integer.MAX_VALUE;
  }

  @Override
  public void write(WriteMethod out) {
    List<Class<?>> classes = new ArrayList<>();
    for (Shape.Case option : shape.cases()) {
      classes.add(option.holder().type());
    }
    Shape.Holder fallback = shape.family() == null ? null : shape.family().fallback();
    if (fallback != null) {
      classes.add(fallback.type());
      CaseWriter.whenHeld(
          out, member, fallback, unknown -> UnknownFieldWriter.around(out, unknown, () -> {}));
    }
    ClassBuilder target = out.context().target;
    Expr declared = target.constant(shape.declared());
    Expr allowed = target.constant(classes.toArray(new Class<?>[0]));
    out.at(
        member.step(),
        () -> out.code().run(CHECK_ONE_OF_CLASSES.call(out.load(member), declared, allowed)));
  }
}
