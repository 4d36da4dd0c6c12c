package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.util.function.Consumer;

/** {@code if (choice != null && choice.getClass() == Card.class) write(((Card) choice).card);} */
record CaseWriter(Member member, Shape.Case option, ValueCode value) implements FieldWriter {
  @Override
  public int number() {
    return option.number();
  }

  @Override
  public void write(Writing out) {
    whenHeld(
        out,
        member,
        option.holder(),
        content -> {
          String problem = "a oneof's case holds null; give it a value, or leave the oneof null";
          out.at(
              member.step() + option.step(),
              () -> out.fieldWithRoom(number(), value, value.toRaw(out.nonNull(content, problem))));
        });
  }

  /** Runs {@code body} on the holder's content, if the member is of the holder's class. */
  static void whenHeld(Writing out, Member member, Shape.Holder holder, Consumer<Expr> body) {
    Code code = out.code();
    Expr choice = out.load(member).typed(Object.class);
    Condition held = choice.invoke("getClass").is(out.emission().target.constant(holder.type()));
    code.when(
        choice.isNotNull(),
        () ->
            code.when(
                held,
                () -> {
                  if (holder.access() instanceof Access.Direct) {
                    out.at(member.step(), () -> out.checkNoElements(holder.type(), choice));
                  }
                  body.accept(out.emission().reach.get(holder.access(), choice));
                }));
  }
}
