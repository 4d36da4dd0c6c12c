package dev.tagwire.plugins;

import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.dynamic.SavedText;
import java.util.regex.Pattern;

/** Reads a schema that was saved as a text baseline or as a descriptor set. */
public final class SavedSchemas {
  /**
   * A baseline starts with a comment, or, if that is gone, with an entry or a conflict's marker.
   */
  private static final Pattern BASELINE =
      Pattern.compile("\\s*(# |<{7}|(from_java|root):|(message|enum|text_enum|service) *\\{)");

  private static final int PREVIEW_BYTES = 200;

  private SavedSchemas() {}

  public static boolean isBaseline(byte[] bytes) {
    return BASELINE.matcher(SavedText.preview(bytes, PREVIEW_BYTES)).lookingAt();
  }

  public static Schema read(byte[] bytes) {
    return isBaseline(bytes)
        ? Schema.fromBaseline(SavedText.decode(bytes, "the baseline"))
        : Schema.fromDescriptorSet(bytes);
  }
}
