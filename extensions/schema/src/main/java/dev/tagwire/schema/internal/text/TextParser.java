package dev.tagwire.schema.internal.text;

import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.GivenFields;
import dev.tagwire.schema.internal.dynamic.InputText;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text format and writes its wire bytes. */
public final class TextParser {
  private static final int END = -1;
  private static final Pattern BAD_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private final TextLexer in;
  private final TextScalars scalars;
  private final Limits limits;
  private final AnyTypes anyTypes;
  private final WireDraft out;

  public TextParser(InputText text, Limits limits, AnyTypes anyTypes, WireDraft out) {
    this.in = new TextLexer(text);
    this.scalars = new TextScalars(in, limits);
    this.limits = limits;
    this.anyTypes = anyTypes;
    this.out = out;
  }

  /**
   * A message that is being parsed, with the fields seen so far, the sizes of its lists, and its
   * non-repeated nested messages.
   */
  private record Open(
      MessageLayout layout,
      GivenFields seen,
      Map<FieldLayout, Integer> counts,
      Map<FieldLayout, Open> children) {
    Open(MessageLayout layout) {
      this(layout, new GivenFields(), new HashMap<>(), new HashMap<>());
    }

    Open child(FieldLayout slot) {
      return slot.repeated
          ? new Open(slot.held())
          : children.computeIfAbsent(slot, key -> new Open(key.held()));
    }
  }

  public void parse(MessageLayout layout) {
    try {
      fields(new Open(layout), END, limits.maxDepth());
    } catch (RuntimeException failure) {
      throw anyTypes.mayMeetSecrets(layout) ? Failures.besideSecrets(failure) : failure;
    }
  }

  /** Parses fields up to {@code closer}. If {@code message} is null, they are skipped. */
  private void fields(@Nullable Open message, int closer, int depth) {
    while (in.peek() != closer) {
      int start = in.position();
      if (in.atNumber()) {
        throw Failures.malformed(
            "expected a field's name, but found a number",
            "if it is part of a decimal number, write that with a point and not a comma; if it is the tag of an unknown field, remove that field, because the text does not record its wire type",
            start);
      }
      if (!in.atName() && in.peek() != '[') {
        throw in.expected(
            closer == END ? "a field's name" : "a field's name or '" + (char) closer + "'");
      }
      try {
        field(message, in.atName() ? in.word() : in.bracketed(), depth);
      } catch (RuntimeException failure) {
        throw Failures.in(failure, "", start);
      }
      if (!in.accept(';')) {
        in.accept(',');
      }
    }
    out.mark(in.position());
  }

  private void field(@Nullable Open message, String name, int depth) {
    FieldLayout slot = message == null ? null : message.layout().inText(name);
    if (message == null || (slot == null && message.layout().reservedNames.contains(name))) {
      skip(depth);
    } else if (slot != null) {
      try {
        values(message, slot, depth);
      } catch (RuntimeException failure) {
        throw slot.in(failure, -1);
      }
    } else if (message.layout().special == MessageLayout.Special.ANY && name.contains("/")) {
      any(message, name.substring(1, name.length() - 1), depth);
    } else {
      // After a missing quote, the word may be a part of another field's value.
      throw Failures.quotingAnyField(
          message.layout().unknownField(name, field -> field.textName),
          message.layout().type + " has no field of that name");
    }
  }

  private void values(Open message, FieldLayout slot, int depth) {
    // A non-repeated message may appear again, and is then merged, as in the binary format.
    if (!slot.repeated && !(slot.isMessage() && message.seen().has(slot))) {
      message.seen().check(slot);
      message.seen().add(slot);
    }
    if (!in.accept(':') && !slot.isMessage()) {
      throw in.expected("':'");
    }
    if (in.peek() == '[' && !slot.repeated) {
      throw Failures.malformed(
          "the field is not repeated", "give one value, without brackets", in.position());
    }
    oneOrList(() -> value(message, slot, depth));
  }

  private void oneOrList(Runnable value) {
    if (!in.accept('[')) {
      value.run();
    } else if (!in.accept(']')) {
      do {
        value.run();
      } while (in.accept(','));
      in.expect(']');
    }
  }

  private void value(Open message, FieldLayout slot, int depth) {
    int index = message.counts().merge(slot, 1, Integer::sum) - 1;
    int start = in.position();
    out.mark(start);
    try {
      if (slot.isMessage()) {
        int content = out.open(slot);
        if (in.peek() != '{' && in.peek() != '<') {
          String first =
              slot.held().slots.length == 0 ? "" : " " + slot.held().slots[0].textName + ": ... ";
          throw in.expected("a message, such as {" + first + "}");
        }
        message(message.child(slot), depth - 1);
        out.close(slot, content);
      } else {
        scalars.copy(slot, out);
      }
    } catch (RuntimeException failure) {
      throw Failures.in(failure, slot.repeated ? "[" + index + "]" : "", start);
    }
  }

  private void message(@Nullable Open message, int depth) {
    Failures.checkDepth(depth, in.position());
    char closer = in.peek() == '<' ? '>' : '}';
    in.expect(closer == '>' ? '<' : '{');
    fields(message, closer, depth);
    in.expect(closer);
  }

  private void any(Open any, String url, int depth) {
    if (url.startsWith("/") || BAD_PERCENT.matcher(url).find()) {
      throw AnyTypes.invalidUrl(url);
    }
    for (FieldLayout slot : any.layout().slots) {
      any.seen().check(slot);
      any.seen().add(slot);
    }
    MessageLayout held = anyTypes.find(any.layout(), url);
    in.accept(':');
    int start = out.size();
    message(new Open(held), depth - 1);
    out.pack(any.layout(), url, held, start, depth - 1);
  }

  private void skip(int depth) {
    boolean hasColon = in.accept(':');
    oneOrList(
        () -> {
          if (in.peek() == '{' || in.peek() == '<' || !hasColon) {
            message(null, depth - 1);
          } else {
            scalars.skip();
          }
        });
  }
}
