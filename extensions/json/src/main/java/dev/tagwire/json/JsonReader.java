package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.tagwire.Problem;
import dev.tagwire.schema.internal.dynamic.AnyTypes;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.FieldLayout;
import dev.tagwire.schema.internal.dynamic.GivenFields;
import dev.tagwire.schema.internal.dynamic.InputText;
import dev.tagwire.schema.internal.dynamic.Limits;
import dev.tagwire.schema.internal.dynamic.MessageLayout;
import dev.tagwire.schema.internal.dynamic.WireDraft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON and writes the message's Protobuf bytes. Each method starts at the first token of its
 * value and ends at the last. Each {@code depth} parameter is the number of nesting levels that are
 * still allowed.
 */
final class JsonReader {
  private static final String TYPE = TypeLookahead.TYPE;

  /**
   * The initial capacity for a map's set of keys. Growing the set costs more than starting large.
   */
  private static final int USUAL_KEYS = 32;

  private final InputText text;
  private final JsonParser in;
  private final JsonScalars scalars;
  private final AnyTypes anyTypes;
  private final boolean protoNames;
  private final WireDraft out;

  /** It is made when an {@code Any} first needs it. */
  private @Nullable TypeLookahead lookahead;

  private JsonReader(
      InputText text, JsonParser in, JsonOptions options, Limits limits, WireDraft out) {
    this.text = text;
    this.in = in;
    this.scalars = new JsonScalars(in, limits, options.has(JsonOptions.Flag.IGNORE_UNKNOWN));
    this.protoNames = options.has(JsonOptions.Flag.PROTO_NAMES);
    this.anyTypes = options.anyTypes();
    this.out = out;
  }

  static void read(
      MessageLayout layout, InputText text, JsonOptions options, Limits limits, WireDraft out) {
    String whole = text.whole();
    try (JsonParser in =
        whole != null
            ? Jackson.factory().createParser(whole)
            : Jackson.factory().createParser(text.reader(0, Integer.MAX_VALUE))) {
      new JsonReader(text, in, options, limits, out).document(layout, limits.maxDepth());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void document(MessageLayout layout, int depth) throws IOException {
    try {
      in.nextToken();
      message(layout, depth);
      if (in.nextToken() != null) {
        throw Failures.of(
            Problem.Kind.TRAILING_INPUT,
            "more text follows the end of the message",
            "pass one message at a time");
      }
    } catch (RuntimeException | JsonProcessingException thrown) {
      RuntimeException failure = Failures.in(failure(thrown), "", position());
      throw anyTypes.mayMeetSecrets(layout) ? Failures.besideSecrets(failure) : failure;
    }
  }

  private int position() {
    return (int) in.currentTokenLocation().getCharOffset();
  }

  private RuntimeException failure(Exception thrown) {
    if (!(thrown instanceof JsonProcessingException syntax)) {
      return (RuntimeException) thrown;
    }
    JsonLocation where = syntax.getLocation();
    // Jackson's advice is removed, because it refers to Jackson's own settings.
    String problem =
        syntax instanceof JsonEOFException
            ? "it ends too early"
            : syntax
                .getOriginalMessage()
                .replaceFirst(
                    "(?s)[:,]? (\\((for|start marker|not recognized|consider)|enable |maybe a).*",
                    "");
    String shown =
        problem.substring(0, Math.min(problem.length(), 160)).replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    Problem.Kind kind =
        syntax instanceof JsonEOFException ? Problem.Kind.TRUNCATED : Problem.Kind.MALFORMED;
    RuntimeException failure =
        Failures.at(
            Failures.of(kind, "the JSON is not valid: " + shown, "correct it"),
            where == null ? position() : (int) where.getCharOffset());
    return kind == Problem.Kind.TRUNCATED
        ? failure
        : Failures.quotingAnyField(failure, "the JSON is not valid");
  }

  private void expect(JsonToken start, String what) throws IOException {
    if (in.currentToken() != start) {
      // A string in place of an object or an array may be JSON itself, with any of the fields.
      throw Failures.quotingAnyField(scalars.expected(what), "expected " + what);
    }
  }

  private void mark() {
    if (out.isMarked()) {
      out.mark(position());
    }
  }

  private void message(MessageLayout layout, int depth) throws IOException {
    Failures.checkDepth(depth, -1);
    switch (layout.special) {
      case NONE -> ordinary(layout, depth);
      case TIMESTAMP, DURATION, FIELD_MASK ->
          WellKnownStrings.parse(scalars.string("a string"), layout, out);
      case WRAPPER, STRUCT, LIST_VALUE -> field(layout.slots[0], depth);
      case VALUE -> field(layout.slots[kindOfValue()], depth);
      case ANY -> any(layout, depth);
    }
    mark();
  }

  private void ordinary(MessageLayout layout, int depth) throws IOException {
    if (!layout.messageSet) {
      fields(layout, false, depth);
      return;
    }
    // A message set is decoded from a copy of its bytes.
    boolean before = out.allowReferences(false);
    fields(layout, false, depth);
    out.allowReferences(before);
  }

  /** Returns the index of the field of {@code Value} that can hold the current token. */
  private int kindOfValue() throws IOException {
    if (in.currentToken() == null) {
      throw scalars.expected("a value");
    }
    return switch (in.currentToken()) {
      case VALUE_NULL -> 0;
      case VALUE_STRING -> 2;
      case VALUE_TRUE, VALUE_FALSE -> 3;
      case START_OBJECT -> 4;
      case START_ARRAY -> 5;
      default -> 1;
    };
  }

  /** Parses an object's fields. Returns false if the value of a direct field was ignored. */
  private boolean fields(MessageLayout layout, boolean inAny, int depth) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    boolean whole = true;
    GivenFields seen = new GivenFields();
    FieldLayout[] slots = layout.slots;
    for (int next = 0; ; ) {
      // Most writers print fields in tag order. Guessing the next name saves a string and a lookup.
      boolean guessed = nextNameIs(next < slots.length ? slots[next] : null);
      if (in.currentToken() != JsonToken.FIELD_NAME) {
        return whole;
      }
      String name = in.currentName();
      FieldLayout slot = guessed ? slots[next] : layout.inJson(name, protoNames);
      if (slot == null) {
        boolean isType = inAny && name.equals(TYPE);
        inAny &= !isType;
        skip(layout, name, isType, depth);
        continue;
      }
      next = slot.index + 1;
      try {
        if (in.nextToken() != JsonToken.VALUE_NULL || holdsNull(slot) || seen.has(slot)) {
          seen.check(slot);
          if (field(slot, depth)) {
            seen.add(slot);
          } else {
            whole = false;
          }
        }
      } catch (RuntimeException | JsonProcessingException thrown) {
        throw slot.in(failure(thrown), -1);
      }
    }
  }

  /** Moves to the next token, and returns whether it is the name of the guessed field. */
  private boolean nextNameIs(@Nullable FieldLayout guess) throws IOException {
    if (guess == null) {
      in.nextToken();
      return false;
    }
    return in.nextFieldName(FieldNames.of(guess).spelled(protoNames));
  }

  /** Returns whether null is a real value for this field. For other fields, null means absent. */
  private static boolean holdsNull(FieldLayout slot) {
    return !slot.repeated
        && (slot.isMessage()
            ? slot.held().special == MessageLayout.Special.VALUE
            : JsonScalars.isNull(slot));
  }

  private void skip(MessageLayout layout, String name, boolean expected, int depth)
      throws IOException {
    if (!expected && !scalars.ignoreUnknown()) {
      boolean snakeCase = name.contains("_");
      throw layout.unknownField(name, slot -> snakeCase ? slot.field.name() : slot.jsonName);
    }
    skipValue(in, depth);
  }

  /**
   * Skips the value after a name. Two levels of JSON count as one level of depth, because a list
   * and the messages in it are one level in a schema.
   */
  private static void skipValue(JsonParser parser, int depth) throws IOException {
    int open = 0;
    do {
      JsonToken token = parser.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      Failures.checkDepth(depth - open / 2, -1);
    } while (open > 0);
  }

  /** Returns false for a value that is ignored. */
  private boolean field(FieldLayout slot, int depth) throws IOException {
    if (slot.map) {
      map(slot, depth - 1);
    } else if (slot.repeated) {
      list(slot, depth);
    } else {
      return value(slot, false, depth);
    }
    return true;
  }

  private boolean value(FieldLayout slot, boolean inRun, int depth) throws IOException {
    mark();
    if (!slot.isMessage()) {
      return scalars.copy(slot, out, inRun);
    }
    int content = out.open(slot);
    message(slot.held(), depth - 1);
    out.close(slot, content);
    return true;
  }

  private void list(FieldLayout slot, int depth) throws IOException {
    expect(JsonToken.START_ARRAY, "an array");
    mark();
    int run = slot.packable ? out.open(slot) : 0;
    int index = 0;
    try {
      for (; in.nextToken() != JsonToken.END_ARRAY; index++) {
        if (slot.holdsEntries) {
          listedEntry(slot, depth - 1);
        } else {
          value(slot, slot.packable, depth);
        }
      }
    } catch (RuntimeException | JsonProcessingException thrown) {
      throw Failures.inElement(failure(thrown), index);
    }
    if (slot.packable) {
      out.close(slot, run);
    }
  }

  /**
   * Parses a map entry that the schema declares as a list element. If it has an unknown enum
   * constant, the whole entry is dropped, because a missing key or value would be decoded as zero.
   */
  private void listedEntry(FieldLayout slot, int depth) throws IOException {
    Failures.checkDepth(depth, -1);
    mark();
    int before = out.size();
    int content = out.open(slot);
    // The entry needs real strings, because a class may keep its bytes as unknown fields. That
    // happens if its key or value is missing, and the enum has no constant for the default.
    boolean referencesBefore = out.allowReferences(false);
    boolean whole = fields(slot.held(), false, depth);
    out.allowReferences(referencesBefore);
    if (whole) {
      mark();
      out.close(slot, content);
    } else {
      out.truncate(before);
    }
  }

  private void map(FieldLayout slot, int depth) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    Set<Object> keys = new HashSet<>(USUAL_KEYS);
    for (String name; (name = in.nextFieldName()) != null; ) {
      try {
        entry(slot, name, keys, depth);
      } catch (RuntimeException | JsonProcessingException thrown) {
        throw slot.inEntry(failure(thrown), name);
      }
    }
  }

  private void entry(FieldLayout slot, String name, Set<Object> keys, int depth)
      throws IOException {
    Failures.checkDepth(depth, -1);
    if (!scalars.isKnown(slot.key(), name)) {
      skipValue(in, depth);
      return;
    }
    mark();
    int before = out.size();
    int content = out.open(slot);
    if (!keys.add(scalars.copyKey(slot.key(), name, out))) {
      throw Failures.value("the map key appears twice", "remove one");
    }
    in.nextToken();
    if (value(slot.value(), false, depth)) {
      out.close(slot, content);
    } else {
      out.truncate(before);
    }
  }

  private void any(MessageLayout any, int depth) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    int start = position();
    lookahead = lookahead != null ? lookahead : new TypeLookahead(text);
    String url = lookahead.typeOfObjectAt(start, depth);
    if (url == null) {
      // Read the object first, because a syntax error may be the reason that no type was found.
      boolean empty = true;
      for (; in.nextFieldName() != null; empty = false) {
        skipValue(in, depth);
      }
      if (!empty) {
        throw Failures.malformed(
            "the Any has no type", "add \"@type\": \"type.googleapis.com/...\"", start);
      }
      return;
    }
    Failures.checkDepth(depth - 1, start);
    MessageLayout held = anyTypes.find(any, url);
    int content = out.size();
    // The content of an Any is never decoded, so it needs real strings and not references.
    boolean before = out.allowReferences(false);
    if (held.special == MessageLayout.Special.NONE) {
      fields(held, true, depth - 1);
    } else {
      specialInAny(held, depth - 1);
    }
    out.allowReferences(before);
    out.pack(any, url, held, content, depth - 1);
  }

  private void specialInAny(MessageLayout layout, int depth) throws IOException {
    Set<String> due = new HashSet<>(List.of(TYPE, "value"));
    for (String name; (name = in.nextFieldName()) != null; ) {
      if (!due.remove(name) && (!scalars.ignoreUnknown() || name.equals("value"))) {
        throw Failures.value(
            "an Any of " + layout.type + " must have exactly one \"@type\" and one \"value\"",
            "remove the other members");
      }
      if (name.equals("value")) {
        in.nextToken();
        message(layout, depth);
      } else {
        skipValue(in, depth);
      }
    }
    if (due.contains("value")) {
      throw Failures.value("the Any of " + layout.type + " has no \"value\"", "add it");
    }
  }
}
