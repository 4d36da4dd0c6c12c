package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CLASS_IS_INSTANCE;
import static dev.tagwire.internal.emit.RuntimeMethods.OBJECT_GET_CLASS;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Condition;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.lang.reflect.Modifier;
import java.util.function.Consumer;

/** {@code if (choice != null && choice.getClass() == Card.class) write(((Card) choice).card);} */
record CaseWriter(Member member, Shape.Case option, ValueCode value) implements FieldWriter {
  @Override
  public int number() {
    return option.number();
  }

  @Override
  public void write(WriteMethod out) {
    whenHeld(
        out,
        member,
        option.holder(),
        content -> {
          out.at(
              member.step() + option.step(),
              () ->
                  out.fieldWithRoom(
                      number(),
                      value,
                      value.toRaw(
                          out.nonNull(
                              content,
                              "the field of the oneof's case is null",
                              "give it a value, or leave the oneof null"))));
        });
  }

  /** Runs {@code body} on the holder's content, if the member is of the holder's class. */
  static void whenHeld(WriteMethod out, Member member, Shape.Holder holder, Consumer<Expr> body) {
    Code code = out.code();
    Expr choice = out.load(member).typed(Object.class);
    Expr type = out.context().target.constant(holder.type());
    Condition held =
        Modifier.isAbstract(holder.type().getModifiers())
            ? CLASS_IS_INSTANCE.call(type, choice).isTrue()
            : OBJECT_GET_CLASS.call(choice).is(type);
    code.when(
        choice.isNotNull(),
        () ->
            code.when(
                held,
                () -> {
                  if (holder.access() instanceof Access.Direct) {
                    out.at(member.step(), () -> out.checkNoElements(holder.type(), choice));
                  }
                  body.accept(out.get(holder.access(), choice));
                }));
  }
}
