package dev.tagwire.schema.internal.dynamic;

import dev.tagwire.internal.wire.SafeText;
import dev.tagwire.schema.internal.descriptor.FieldKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes the paths of a field mask, in the syntax of AIP-161. */
final class MaskPaths {
  static final String EACH = "*";
  private static final int MAX_STEPS = 200;
  private static final int MAX_COMBINATIONS = 100_000;

  /** The types of a Java map's key that are neither strings nor integers. */
  private static final Set<FieldKind> NOT_IN_PATHS =
      EnumSet.of(
          FieldKind.BOOL,
          FieldKind.ENUM,
          FieldKind.FLOAT,
          FieldKind.DOUBLE,
          FieldKind.BYTES,
          FieldKind.MESSAGE);

  /** A step is plain, or stands between backticks, where two backticks stand for one. */
  private static final Pattern STEP =
      Pattern.compile("([^.`]++|`(?:[^`]++|``)*+`)(\\.(?!\\z)|\\z)");

  private final String path;
  private final Deque<String> steps = new ArrayDeque<>();

  private MaskPaths(String path) {
    this.path = path;
    Matcher step = STEP.matcher(path);
    for (int pos = 0; pos < path.length() || steps.isEmpty(); pos = step.end()) {
      if (!step.region(pos, path.length()).lookingAt()) {
        throw invalid("it has an empty step or a stray backtick; write it like address.post_code");
      }
      steps.add(step.group(1));
      if (steps.size() > MAX_STEPS) {
        throw invalid("it has more steps than the limit of " + MAX_STEPS + "; end it at a message");
      }
    }
  }

  static MaskNode parse(List<String> paths, MessageLayout layout) {
    MaskNode root = new MaskNode();
    for (String path : paths) {
      if (path == null) {
        throw new IllegalArgumentException("one of the mask's paths is null; remove it");
      }
      if (path.equals(EACH)) {
        root.isWhole = true;
      } else {
        new MaskPaths(path).inMessage(root, layout);
      }
    }
    AtomicInteger copies = new AtomicInteger();
    root.spreadWildcards(
        () -> {
          if (copies.incrementAndGet() > MAX_COMBINATIONS) {
            throw new IllegalArgumentException(
                "the mask combines * with single keys of the same map in more ways than the limit of "
                    + MAX_COMBINATIONS
                    + "; use only one of the two for each map");
          }
        });
    return root;
  }

  /** An extension's name has dots. */
  static String stepOf(FieldLayout slot) {
    return slot.field.isExtension() ? "`" + slot.field.name() + "`" : slot.field.name();
  }

  private static String unquoted(String step) {
    return step.startsWith("`") ? step.substring(1, step.length() - 1).replace("``", "`") : step;
  }

  private void inMessage(MaskNode node, MessageLayout layout) {
    String name = unquoted(steps.remove());
    FieldLayout slot = layout.inText(name);
    if (slot == null) {
      throw invalid(
          "%s has no field '%s'; %s"
              .formatted(layout.type, SafeText.shorten(name), advice(name, layout)));
    }
    MaskNode child = node.field(slot);
    if (!slot.repeated) {
      inValue(child, slot, name);
    } else if (namesAll()) {
      child.isWhole = true;
    } else {
      String step = steps.remove();
      inValue(
          step.equals(EACH) ? child.each() : child.key(keyOf(slot, unquoted(step))),
          slot.isKeyed() ? slot.value() : slot,
          name);
    }
  }

  private static String advice(String name, MessageLayout layout) {
    if (name.contains(",")) {
      return "give each path as a string of its own";
    }
    List<String> cases =
        Stream.of(layout.slots)
            .filter(slot -> slot.field.oneof().filter(name::equals).isPresent())
            .map(MaskPaths::stepOf)
            .toList();
    return cases.isEmpty()
        ? NameSuggestions.advice(name, Stream.of(layout.slots).map(MaskPaths::stepOf).toList())
        : "it is a oneof, so name its cases: " + SafeText.shorten(String.join(", ", cases));
  }

  private boolean namesAll() {
    return steps.isEmpty() || (steps.size() == 1 && steps.element().equals(EACH));
  }

  private void inValue(MaskNode node, FieldLayout value, String name) {
    if (steps.isEmpty() || (value.isMessage() && namesAll())) {
      node.isWhole = true;
    } else if (value.isMessage()) {
      inMessage(node, value.held());
    } else {
      throw invalid("'" + name + "' holds no message, so it has no fields; end the path there");
    }
  }

  private Object keyOf(FieldLayout slot, String text) {
    if (!slot.isKeyed() || NOT_IN_PATHS.contains(slot.key().type)) {
      throw invalid(
          "a path cannot pick one element of '%s'; name the whole field, or write %1$s.*.NAME for a field of each element"
              .formatted(slot.field.name()));
    }
    FieldLayout key = slot.key();
    if (key.type == FieldKind.STRING) {
      return text;
    }
    try {
      if (key.type.isLong) {
        return key.type.isUnsigned ? Long.parseUnsignedLong(text) : Long.parseLong(text);
      }
      return key.type.isUnsigned ? Integer.parseUnsignedInt(text) : Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw invalid(
          "'%s' is not a key of '%s'; use a number that fits %s"
              .formatted(SafeText.shorten(text), slot.field.name(), key.field.typeName()));
    }
  }

  private IllegalArgumentException invalid(String problem) {
    return new IllegalArgumentException(
        "the mask's path '" + SafeText.shorten(path) + "': " + problem);
  }
}
