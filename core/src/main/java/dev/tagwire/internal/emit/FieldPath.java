package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_IN_SECRET;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Shape;
import java.util.HashSet;
import java.util.Set;

/**
 * Knows which field's code is being emitted, and gives that code the handler which names the field
 * in errors.
 */
final class FieldPath {
  private final String owner;
  private final Set<String> secretSteps = new HashSet<>();
  private String steps = "";
  private boolean isInSecret;

  FieldPath(MessageModel model) {
    this.owner = model.key().type().toString();
    for (Member member : model.members()) {
      Shape shape = member.shape();
      if (shape instanceof Shape.Choice choice) {
        for (Shape.Case option : choice.cases()) {
          if (model.isSecret(option.number())) {
            // The oneof's own step names a case that a later one has replaced.
            secretSteps.add(member.step());
            secretSteps.add(member.step() + option.step());
          }
        }
      } else if (model.isSecret(shape.firstTag())) {
        secretSteps.add(member.step());
      }
    }
  }

  boolean isSecret(String step) {
    return secretSteps.contains(step);
  }

  /** Adds {@code step} to the path of what fails in {@code body}. */
  void at(Code code, String step, Expr offset, Runnable body) {
    String outerSteps = steps;
    boolean wasInSecret = isInSecret;
    steps = steps.concat(step);
    isInSecret |= isSecret(step);
    Callee handler = isSecret(step) ? FAILURE_IN_SECRET : FAILURE_IN;
    code.guard(thrown -> handler.call(thrown, Expr.literal(step), offset), body);
    steps = outerSteps;
    isInSecret = wasInSecret;
  }

  boolean isInSecret() {
    return isInSecret;
  }

  /** Returns the current field with its class, such as {@code Envelope.body}. */
  String current() {
    return owner + steps;
  }
}
