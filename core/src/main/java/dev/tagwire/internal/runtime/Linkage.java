package dev.tagwire.internal.runtime;

import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.MessageSetCodec;
import dev.tagwire.internal.wire.Platform;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives the prebuilt codecs of one request what depends on its configuration, and connects them.
 * Generated code calls its public methods.
 */
public final class Linkage {
  /** A codec's static initializer has no parameter to receive it in. */
  private static final ThreadLocal<@Nullable Linkage> CURRENT = new ThreadLocal<>();

  private final Settings settings;
  private final CodecGenerator generator;
  private final Map<String, Child> children = new ConcurrentHashMap<>();

  Linkage(Settings settings, CodecGenerator generator) {
    this.settings = settings;
    this.generator = generator;
  }

  static Linkage current() {
    return Objects.requireNonNull(CURRENT.get(), "only Tagwire creates a prebuilt codec");
  }

  MessageCodec make(CodecMaker maker, int index) {
    Linkage outer = CURRENT.get();
    try {
      CURRENT.set(this);
      return (MessageCodec) maker.make(index, this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    } finally {
      CURRENT.set(outer);
    }
  }

  /**
   * Returns the placeholder for the codec {@code name}, which {@code parent} can make. A cycle of
   * types thus needs no order.
   */
  public MessageCodec child(CodecMaker parent, int index, String name) {
    Child child = new Child(parent, index);
    Child earlier = children.putIfAbsent(name, child);
    return earlier == null ? child : earlier.best();
  }

  private final class Child extends DeferredCodec {
    private final CodecMaker parent;
    private final int index;

    Child(CodecMaker parent, int index) {
      this.parent = parent;
      this.index = index;
    }

    @Override
    protected MessageCodec define() {
      try {
        return make(parent, index);
      } catch (DefinitionFailure e) {
        throw Failure.definition(e.at(""), e.getCause());
      } catch (DefinitionException e) {
        throw Failure.definition(e.problems().get(0), e.getCause());
      } catch (RuntimeException | LinkageError e) {
        throw Failure.definition(
            new Problem(
                Problem.Kind.DEFINITION,
                "",
                "its prebuilt codec could not be created (" + e + ")",
                "fix the adapter or the enum that threw this, or generate the codecs again with the classes that the program has"),
            e);
      }
    }
  }

  /** Returns the codec of a type whose classes are all in other jars. */
  public MessageCodec foreign(Class<?>[] type) {
    Prebuilts prebuilts = new Prebuilts(settings);
    List<Class<?>> classes = Arrays.asList(type);
    MessageCodec codec = prebuilts.find(classes, null, generator);
    return codec != null
        ? codec
        : generator.generate(
            new TypeClasses(classes), settings, new CodecCache(settings), prebuilts.reason());
  }

  /**
   * Throws unless a codec may use the private members of a class. Inside the codec's initializer,
   * that error would be permanent.
   */
  public void requireAccess(Lookup codec, Class<?> type) throws IllegalAccessException {
    if (!Platform.ANDROID) {
      privateIn(codec, type);
    }
  }

  Lookup privateIn(Lookup codec, Class<?> type) throws IllegalAccessException {
    return Modules.privateIn(type, codec, settings.lookups().given());
  }

  public Adapter<?, ?> adapter(int index) {
    return settings.adapters().get(index);
  }

  /**
   * Throws if an entity has been enhanced since its codec was prebuilt, because that codec would
   * miss the fields that are not loaded.
   */
  public static void requireNotEnhanced(Class<?> entity) {
    if (Unproxy.isEnhanced(entity)) {
      throw new DefinitionFailure(
          entity.getName() + " was enhanced by Hibernate after its codec was prebuilt",
          "enhance it in the build before the codecs are generated, or exclude it from them");
    }
  }

  public Unproxy unproxy() {
    return Objects.requireNonNull(settings.unproxy());
  }

  public CostLimits costLimits() {
    return settings.costLimits();
  }

  public MessageCodec messageSet(MessageCodec fields, int[] tags) {
    Set<Integer> known = new HashSet<>();
    for (int tag : tags) {
      known.add(tag);
    }
    return new MessageSetCodec(fields, known, settings.maxMessageBytes());
  }

  public MessageCodec lazy(
      MessageCodec content,
      String typeName,
      String options,
      boolean linksParents,
      boolean usesAdapters) {
    return settings.lazy(content, typeName, options, linksParents, usesAdapters);
  }
}
