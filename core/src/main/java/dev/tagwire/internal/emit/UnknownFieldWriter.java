package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_BYTES;
import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_RECONCILE;
import static dev.tagwire.internal.emit.RuntimeMethods.WRITE_RAW;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.wire.UnknownFieldRules;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes kept fields last, and gives {@link UnknownFieldRules} what it must know of the known ones.
 */
final class UnknownFieldWriter {
  private UnknownFieldWriter() {}

  /** {@code pos = out.raw(pos, kept); known fields; pos = RULES.reconcile(...);} */
  static void around(WriteMethod out, Expr unknownFields, Runnable knownFields) {
    Code code = out.code();
    Expr kept = code.let(UNKNOWN_BYTES.call(unknownFields));
    Expr mark = out.mark();
    code.when(kept.isNotNull(), () -> out.put(WRITE_RAW, kept));
    knownFields.run();
    Expr rules = out.context().target.constant(rules(out.context().model));
    code.when(
        kept.isNotNull(),
        () ->
            code.set(
                out.pos(),
                UNKNOWN_RECONCILE.call(
                    rules, out.out(), out.pos().get(), mark, kept, out.depth())));
  }

  private static UnknownFieldRules rules(MessageModel model) {
    Map<Integer, UnknownFieldRules.Rule> rules = new HashMap<>();
    for (Member member : model.members()) {
      if (member.shape() instanceof Shape.Single single) {
        rules.put(single.number(), new UnknownFieldRules.Single(single.number(), absent(single)));
      } else if (member.shape() instanceof Shape.Entries map) {
        boolean narrow = map.key().zero() instanceof Integer;
        rules.put(map.number(), new UnknownFieldRules.Entries(narrow ? 0xffffffffL : -1L));
      } else if (member.shape() instanceof Shape.Choice choice) {
        for (Shape.Case option : choice.cases()) {
          rules.put(
              option.number(), new UnknownFieldRules.Single(choice.cases().get(0).number(), null));
        }
      }
    }
    return new UnknownFieldRules(rules);
  }

  /**
   * How the value that an absent field reads as is written, in {@link UnknownFieldRules.Single}'s
   * form.
   */
  private static @Nullable Object absent(Shape.Single single) {
    Object absent = single.absent();
    if (absent instanceof String text) {
      absent = text.getBytes(StandardCharsets.UTF_8);
    }
    if (absent == null) {
      return null;
    }
    return absent instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.ISO_8859_1)
        : (Object) single.value().scalarType().toBits(absent);
  }
}
