package dev.tagwire.internal.runtime;

import dev.tagwire.internal.values.PerClass;
import dev.tagwire.internal.wire.ProtobufCodec;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that no class behind a prebuilt codec has changed, as it may when an IDE compiles it. The
 * generated {@link Checks} call the public methods. Final codecs never load this class.
 */
public final class Freshness {
  /** The checks of each class that have passed, together with all that they reach. */
  private static final PerClass<BitSet> PASSED =
      new PerClass<>() {
        @Override
        protected BitSet make(Class<?> type) {
          return new BitSet();
        }
      };

  private record Step(Checks checks, int index) {}

  private final Settings settings;
  private final ClassFiles files;
  private final @Nullable ClassLoader loader;
  private final Map<Class<?>, BitSet> seen = new HashMap<>();
  private final Deque<Step> waiting = new ArrayDeque<>();

  /**
   * A class that has lost its codec. It is reported last, since a class that has changed is the
   * better reason.
   */
  private @Nullable String recompiled;

  private Freshness(Settings settings, ClassFiles files, @Nullable ClassLoader loader) {
    this.settings = settings;
    this.files = files;
    this.loader = loader;
  }

  /** Returns why a request's codec is stale, or null if it is fresh. */
  static @Nullable String staleReason(PrebuiltEntry entry, int request, Settings settings) {
    try (ClassFiles files = new ClassFiles()) {
      new Freshness(settings, files, entry.getClass().getClassLoader()).walk(entry, request);
      return null;
    } catch (Stale e) {
      return e.getMessage();
    } catch (IOException | ClassNotFoundException e) {
      return Prebuilts.mismatchReason(e);
    }
  }

  private void walk(Checks first, int index) throws IOException, ClassNotFoundException {
    for (Step step = new Step(first, index); step != null; step = waiting.poll()) {
      step.checks().check(step.index(), this);
    }
    if (recompiled != null) {
      throw new Stale(recompiled + " has been compiled again since the codec was prebuilt");
    }
    for (Map.Entry<Class<?>, BitSet> done : seen.entrySet()) {
      BitSet passed = PASSED.get(done.getKey());
      synchronized (passed) {
        passed.or(done.getValue());
      }
    }
  }

  /** Queues further checks, so that a long chain of types needs no deep stack. */
  public void reaches(Checks checks, int[] indexes) {
    BitSet done = seen.get(checks.getClass());
    if (done == null) {
      BitSet passed = PASSED.get(checks.getClass());
      synchronized (passed) {
        done = (BitSet) passed.clone();
      }
      seen.put(checks.getClass(), done);
    }
    for (int index : indexes) {
      if (!done.get(index)) {
        done.set(index);
        waiting.add(new Step(checks, index));
      }
    }
  }

  /** Requires a class to have the same file as it had, or at least the same {@link Outline}. */
  public void unchanged(String name, int checksum, long hash, String[] names) throws IOException {
    Class<?> type = find(name);
    if (type == null) {
      throw changed(name);
    }
    if (files.checksum(type) != checksum) {
      Outline outline = Outline.of(files.read(type));
      if (outline.hash() != hash || !outline.names().equals(Arrays.asList(names))) {
        throw changed(name);
      }
    }
  }

  /**
   * Requires a class that an adapter converts to still have no redacted member. It may change in
   * any other way, as a library's class does in an upgrade.
   */
  public void unredacted(String name) throws IOException, ClassNotFoundException {
    if (files.mentionsRedacted(Class.forName(name, false, loader))) {
      throw changed(name);
    }
  }

  public void absent(String name) {
    if (find(name) != null) {
      throw changed(name);
    }
  }

  /** Requires a codec to be there, and to be in the nest of {@code host} if that is given. */
  public void codec(String name, @Nullable String host) throws ClassNotFoundException {
    Class<?> codec = Class.forName(name, false, loader);
    if (host != null && !codec.getNestHost().getName().equals(host)) {
      recompiled = host;
    }
  }

  /** Requires another jar to still have the codec of a type. */
  public void foreign(Class<?>[] type) {
    Prebuilts prebuilts = new Prebuilts(settings);
    if (!prebuilts.has(Arrays.asList(type), false)) {
      throw new Stale("it uses " + type[0].getName() + ", and " + prebuilts.reason());
    }
  }

  /** Requires a class to still be one that protobuf-java has generated. */
  public void generated(Class<?> type) {
    if (!ProtobufCodec.isFor(type)) {
      throw changed(type.getName());
    }
  }

  private @Nullable Class<?> find(String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }

  private static Stale changed(String name) {
    return new Stale(name + " has changed since the codec was prebuilt");
  }
}
