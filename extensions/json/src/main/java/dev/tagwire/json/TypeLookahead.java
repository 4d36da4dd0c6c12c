package dev.tagwire.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tagwire.schema.internal.dynamic.Failures;
import dev.tagwire.schema.internal.dynamic.InputText;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the type of an {@code Any} with a second parser, because that member may come last. It
 * notes the types of the objects that it passes, so that nested ones are not searched again.
 */
final class TypeLookahead {
  static final String TYPE = "@type";

  /** The type usually comes first, so copying more text at once would be wasted. */
  private static final int STEP = 128;

  private final InputText text;

  /** The types of the objects that were passed, by the offsets of their opening braces. */
  private final Map<Integer, String> types = new HashMap<>();

  private int searchedUpTo;

  TypeLookahead(InputText text) {
    this.text = text;
  }

  /** Returns the type of the object that starts at an offset, or null if it has none. */
  @Nullable String typeOfObjectAt(int start, int depth) throws IOException {
    if (start >= searchedUpTo) {
      types.clear();
      try (JsonParser ahead = Jackson.factory().createParser(text.reader(start, STEP))) {
        search(ahead, start, depth);
        searchedUpTo = start + offset(ahead);
      } catch (JsonProcessingException leftToTheMainParser) {
        return null;
      }
    }
    return types.remove(start);
  }

  private void search(JsonParser ahead, int start, int depth) throws IOException {
    Deque<Integer> open = new ArrayDeque<>();
    boolean atType = false;
    do {
      JsonToken token = ahead.nextToken();
      if (atType && token == JsonToken.VALUE_STRING) {
        types.putIfAbsent(open.element(), ahead.getText());
        if (open.size() == 1) {
          return;
        }
      } else if (token.isStructStart()) {
        // A list and the messages in it are one level in a schema.
        Failures.checkDepth(depth - open.size() / 2, -1);
        open.push(start + offset(ahead));
      } else if (token.isStructEnd()) {
        open.pop();
      }
      atType = token == JsonToken.FIELD_NAME && ahead.currentName().equals(TYPE);
    } while (!open.isEmpty());
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }
}
