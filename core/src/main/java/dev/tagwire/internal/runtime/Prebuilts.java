package dev.tagwire.internal.runtime;

import dev.tagwire.internal.wire.MessageCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prebuilt codec for one request. It uses one that is not final only if all that it
 * reaches is fresh.
 */
public final class Prebuilts {
  private final Settings settings;
  private String reason = "no codec was prebuilt for this type and configuration";
  private int request;

  public Prebuilts(Settings settings) {
    this.settings = settings;
  }

  /** Why there was none. */
  public String reason() {
    return reason;
  }

  /**
   * Returns the codec of a type, or null.
   *
   * @param asker the request's {@code TypeRef}, if it has one
   * @param generator it steps in if the codec needs one of another jar that is no longer there
   */
  public @Nullable MessageCodec find(
      List<Class<?>> type, @Nullable Class<?> asker, CodecGenerator generator) {
    PrebuiltEntry entry = locate(type, asker);
    try {
      return entry == null ? null : new Linkage(settings, generator).make(entry, request);
    } catch (DefinitionFailure e) {
      reason = e.sentence();
    } catch (RuntimeException | LinkageError e) {
      mismatch(e);
    }
    return null;
  }

  /** Returns whether {@link #find} has a codec for the type, without creating it. */
  public boolean has(List<Class<?>> type, boolean mustBeFinal) {
    PrebuiltEntry entry = locate(type, null);
    return entry != null && (entry.isFinal || !mustBeFinal);
  }

  private @Nullable PrebuiltEntry locate(List<Class<?>> type, @Nullable Class<?> asker) {
    List<Class<?>> identity = PrebuiltEntry.identity(type, settings);
    List<Class<?>> anchors = new ArrayList<>(type);
    if (asker != null) {
      anchors.add(asker);
    }
    // The codec of a class that has a mix-in lies beside one of the configuration's classes.
    anchors.addAll(settings.mixIns().classes());
    for (Class<?> anchor : anchors) {
      try {
        PrebuiltEntry entry =
            anchor.isArray() || anchor.getClassLoader() == null ? null : PrebuiltEntry.of(anchor);
        if (entry != null && serves(entry, identity)) {
          return entry;
        }
      } catch (RuntimeException | LinkageError e) {
        mismatch(e);
      }
    }
    return null;
  }

  private boolean serves(PrebuiltEntry entry, List<Class<?>> identity) {
    if (entry.version != PrebuiltEntry.VERSION) {
      reason = "its codec was prebuilt by another version of Tagwire";
      return false;
    }
    for (request = 0; request < entry.settings.length; request++) {
      if (entry.settings[request] == PrebuiltEntry.settingsKey(settings)
          && isFor(entry, identity)) {
        String stale = entry.isFinal ? null : Freshness.staleReason(entry, request, settings);
        reason = stale == null ? reason : stale;
        return stale == null;
      }
    }
    return false;
  }

  private boolean isFor(PrebuiltEntry entry, List<Class<?>> identity) {
    try {
      return Arrays.asList(entry.classes(request)).equals(identity);
    } catch (ClassNotFoundException | LinkageError classOfAnotherRequestIsGone) {
      return false;
    }
  }

  /** If the fault is in the user's classes, inspecting them will say so in better words. */
  private void mismatch(Throwable thrown) {
    reason = mismatchReason(thrown);
  }

  static String mismatchReason(Throwable thrown) {
    return "its prebuilt codec does not match the classes that it uses (" + thrown + ")";
  }
}
