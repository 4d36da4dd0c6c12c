package dev.tagwire;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.runtime.CodecCache;
import dev.tagwire.internal.runtime.CodecGenerator;
import dev.tagwire.internal.runtime.CodecsInternals;
import dev.tagwire.internal.runtime.Lookups;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.Modules;
import dev.tagwire.internal.runtime.NamedSuppliers;
import dev.tagwire.internal.runtime.Prebuilts;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.runtime.TypeClasses;
import dev.tagwire.internal.values.CostLimits;
import dev.tagwire.internal.values.Preload;
import dev.tagwire.internal.values.Unproxy;
import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Type;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds a configuration, and caches the codecs that use it.
 *
 * <pre>{@code
 * Codecs codecs = Codecs.builder().maxMessageBytes(1 << 20).build();
 * byte[] bytes = codecs.codec(Order.class).encode(order);
 * }</pre>
 *
 * <p>This class is thread-safe. Build an instance once and keep it, because each instance generates
 * its own classes, unless they were generated at build time.
 */
public final class Codecs extends CodecsInternals {
  /**
   * It is created on first use, because a static initializer that throws an Error never runs again.
   */
  private static volatile @Nullable Codecs standard;

  private final Settings settings;
  private final CodecCache cache;

  Codecs(Settings settings) {
    Headroom.require();
    this.settings = settings;
    this.cache = new CodecCache(settings);
  }

  /** Returns the default configuration, which {@link Serializer} uses. */
  public static Codecs standard() {
    Codecs known = standard;
    return known != null ? known : makeStandard();
  }

  private static synchronized Codecs makeStandard() {
    Codecs known = standard;
    if (known == null) {
      known = builder().build();
      standard = known;
    }
    return known;
  }

  /**
   * Returns the configuration that a class supplies, for a framework that has only the class's name
   * in its settings. The class must implement {@code Supplier<Codecs>}, and have a no-argument
   * constructor. The name of a nested class may have a dot, as it has in source code.
   *
   * @throws IllegalArgumentException if there is no such class, or it does not supply a {@code
   *     Codecs}
   */
  public static Codecs fromSupplier(String className, ClassLoader loader) {
    if (NamedSuppliers.get(className, loader) instanceof Codecs codecs) {
      return codecs;
    }
    throw NamedSuppliers.invalid(className, "it does not supply a Codecs", null);
  }

  /**
   * Returns whether a class has Tagwire's annotations, and so is meant to be a message. A framework
   * can use this to choose between Tagwire and another format. It builds no codec, and does not
   * check that the annotations are valid.
   */
  public static boolean isMessage(Class<?> type) {
    return RootTypes.isAnnotated(MixIns.none(), type);
  }

  /**
   * Returns the direct subclasses that a type permits, in Java or in Kotlin, or that it lists in
   * its {@code @Message}. A framework can use this to find every class that a field of the type may
   * hold.
   */
  public static List<Class<?>> subtypesOf(Class<?> type) {
    return RootTypes.subtypesOf(type);
  }

  /** Returns a builder that starts with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the codec of a class. It checks the class and every type that its fields use.
   *
   * @throws DefinitionException if any of those types cannot be serialized
   */
  @SuppressWarnings("unchecked") // The codec was built for that class.
  public <T> Codec<T> codec(Class<T> type) {
    Object known = cache.get(type);
    return (Codec<T>) (known != null ? known : codec((Type) type));
  }

  /**
   * Returns the codec of a generic type. It checks the type and every type that its fields use.
   *
   * @throws DefinitionException if any of those types cannot be serialized
   */
  @SuppressWarnings("unchecked") // The codec was built for that type.
  public <T> Codec<T> codec(TypeRef<T> type) {
    return (Codec<T>) codecFor(type.type(), type.getClass());
  }

  /**
   * Returns the codec of a type that a framework has found by reflection.
   *
   * @throws DefinitionException if the type, or a type that its fields use, cannot be serialized
   */
  public Codec<?> codec(Type type) {
    return codecFor(type, null);
  }

  /** Returns the adapters that were registered with this configuration. */
  public List<Adapter<?, ?>> adapters() {
    return settings.adapters();
  }

  /** Returns the {@linkplain Builder#mixIn mix-in} of each class that has one. */
  public Map<Class<?>, Class<?>> mixIns() {
    return settings.mixIns().tags();
  }

  /** Returns the classes that were {@linkplain Builder#subtypes added} to each family. */
  public Map<Class<?>, List<Class<?>>> subtypes() {
    return settings.mixIns().subtypes();
  }

  /**
   * Returns the size limit that was given to {@link Builder#maxMessageBytes}, or empty if the
   * default applies. A framework that has a lower default of its own can use this to let the user's
   * choice replace it.
   */
  public OptionalInt explicitMaxMessageBytes() {
    return settings.isMaxMessageBytesSet()
        ? OptionalInt.of(settings.maxMessageBytes())
        : OptionalInt.empty();
  }

  @Override
  protected Settings settings() {
    return settings;
  }

  @Override
  protected Codec<?> codecFor(Type type, @Nullable Class<?> asker) {
    List<Class<?>> classes = TypeClasses.of(Objects.requireNonNull(type, "type"));
    List<Class<?>> held = new ArrayList<>(classes);
    if (asker != null) {
      // A codec that was prebuilt beside that class holds its loader.
      held.add(0, asker);
    }
    Map<Object, Object> entries = cache.entriesFor(held);
    Object known = entries.get(type);
    if (known != null) {
      return (Codec<?>) known;
    }
    Preload.beforeBuilding();
    // No lock is held, because building runs users' static initializers, which may call back from
    // other threads. Threads that race each build a codec, and all return the one stored first.
    Prebuilts prebuilts = new Prebuilts(settings);
    CodecGenerator generator = new RuntimeCodecs();
    MessageCodec root = prebuilts.find(classes, asker, generator);
    root = root != null ? root : generator.generate(type, settings, cache, prebuilts.reason());
    Codec<?> built = new GeneratedCodec<>(type, TypeClasses.nameOf(classes.get(0)), root, settings);
    known = entries.putIfAbsent(type, built);
    return known != null ? (Codec<?>) known : built;
  }

  /**
   * Returns the codec for a value whose declared type is not known. It is the codec of the value's
   * class, or for an enum constant that of its enum.
   *
   * @throws DefinitionException if that class cannot be serialized, or has type parameters
   * @throws EncodeException if the value is null
   */
  @SuppressWarnings("unchecked") // The value is of the codec's type.
  public <T> Codec<T> codecOf(T value) {
    if (value == null) {
      throw new EncodeException(GeneratedCodec.nullMessage().problem("null"), null);
    }
    Class<?> type = value.getClass();
    Object known = cache.get(type);
    if (known != null && !((GeneratedCodec<?>) known).isGeneric()) {
      return (Codec<T>) known;
    }
    if (settings.unproxy() != null) {
      type = realClassOf(value, settings.unproxy());
    }
    if (value instanceof Enum<?> constant) {
      type = constant.getDeclaringClass();
    } else if (value instanceof ByteBuffer) {
      type = ByteBuffer.class;
    } else if (value instanceof TimeZone) {
      type = TimeZone.class;
    } else if (value instanceof InetAddress) {
      type = InetAddress.class;
    } else if (value instanceof ZoneId && !(value instanceof ZoneOffset)) {
      type = ZoneId.class;
    } else if (type.getTypeParameters().length > 0
        && !Platform.ANDROID
        && RootTypes.needsTypeArguments(settings.mixIns(), type)) {
      throw new DefinitionException(
          TypeClasses.nameOf(type),
          "the class is generic, and an object does not keep its type arguments at run time",
          "use a codec for the full type, as in Serializer.codec(new TypeRef<List<Person>>() {})");
    }
    return (Codec<T>) codec(type);
  }

  private static Class<?> realClassOf(Object value, Unproxy unproxy) {
    try {
      return unproxy.apply(value).getClass();
    } catch (Failure failure) {
      throw new EncodeException(
          failure.problem(TypeClasses.nameOf(value.getClass())), failure.getCause());
    }
  }

  /**
   * Builds a {@link Codecs}. The limits on size and depth apply to encoding as well as decoding.
   */
  public static final class Builder {
    private final List<Adapter<?, ?>> adapters = new ArrayList<>();
    private final List<MethodHandles.Lookup> lookups = new ArrayList<>();
    private final Map<Class<?>, Class<?>> mixIns = new LinkedHashMap<>();
    private final Map<Class<?>, List<Class<?>>> subtypes = new LinkedHashMap<>();
    private int maxDepth = 100;
    private int maxMessageBytes = 256 << 20;
    private boolean isMaxMessageBytesSet;
    private int maxNumberChars = 10_000;
    private long maxKeyComparisons = 50_000_000;
    private int maxExpansion = 256;
    private boolean deterministic;
    private boolean rejectUnknownFields;
    private @Nullable Unproxy unproxy;

    private Builder() {}

    /**
     * Uses {@code adapter} wherever its Java type occurs. It takes precedence over a built-in
     * mapping, and over an adapter that was added earlier for that type. A field's own adapter
     * takes precedence over it.
     */
    public Builder adapter(Adapter<?, ?> adapter) {
      adapters.add(Objects.requireNonNull(adapter, "adapter"));
      return this;
    }

    /**
     * Sets a function that replaces a value whose class is not the declared one, such as an ORM's
     * proxy, when that value is encoded. {@code Hibernate::unproxy} fits. The function must be
     * thread-safe, and should return a value that it does not know unchanged.
     */
    public Builder unproxy(UnaryOperator<Object> function) {
      this.unproxy = new Unproxy(Objects.requireNonNull(function, "function"));
      return this;
    }

    /**
     * Gives a class that you cannot edit the annotations of another. Each field, method,
     * constructor and enum constant of {@code target} takes those of the member of {@code tags}
     * with the same name and parameter types, and the class takes those of {@code tags} itself.
     *
     * @throws IllegalArgumentException if {@code target} already has another mix-in
     */
    public Builder mixIn(Class<?> target, Class<?> tags) {
      Class<?> earlier =
          mixIns.putIfAbsent(
              Objects.requireNonNull(target, "target"), Objects.requireNonNull(tags, "tags"));
      if (earlier != null && earlier != tags) {
        throw new IllegalArgumentException(
            target.getName()
                + " already has the mix-in "
                + earlier.getName()
                + "; put all of its annotations into one");
      }
      return this;
    }

    /**
     * Adds classes to a family, as if {@code root} listed them in {@code @Message(subtypes = ...)}.
     * Each needs a {@code @Subtype}, of its own or from a mix-in.
     */
    public Builder subtypes(Class<?> root, Class<?>... added) {
      List<Class<?>> all =
          new ArrayList<>(subtypes.getOrDefault(Objects.requireNonNull(root, "root"), List.of()));
      all.addAll(List.of(added));
      subtypes.put(root, List.copyOf(all));
      return this;
    }

    /**
     * Gives Tagwire access to a module that does not open its packages. Pass the result of {@code
     * MethodHandles.lookup()}, called from inside each such module.
     */
    public Builder lookup(MethodHandles.Lookup lookup) {
      if (!Platform.ANDROID && !Modules.hasFullAccess(lookup)) {
        throw new IllegalArgumentException(
            "the lookup "
                + lookup
                + " does not have full privilege access; pass MethodHandles.lookup()");
      }
      lookups.add(lookup);
      return this;
    }

    /**
     * Sets how deeply messages may be nested. The default is 100. The top-level message has depth
     * 0, and every message, group, wrapper and map entry inside it adds one level.
     */
    public Builder maxDepth(int maxDepth) {
      this.maxDepth = atLeast(0, maxDepth, "maxDepth");
      return this;
    }

    /** Sets the size limit for a message, in bytes. The default is 256 MiB. */
    public Builder maxMessageBytes(int maxMessageBytes) {
      // An array holds a little less than Integer.MAX_VALUE, and a frame adds its prefix.
      this.maxMessageBytes =
          Math.min(atLeast(0, maxMessageBytes, "maxMessageBytes"), Integer.MAX_VALUE - 16);
      this.isMaxMessageBytesSet = true;
      return this;
    }

    /**
     * Sets the length limit for the text of a {@code BigDecimal} or {@code BigInteger}. The default
     * is 10,000 characters.
     */
    public Builder maxNumberChars(int maxNumberChars) {
      this.maxNumberChars = atLeast(1, maxNumberChars, "maxNumberChars");
      return this;
    }

    /**
     * Sets how much work decoding may spend on filling sets and maps, for each MiB of them. A
     * smaller message may spend as much as one of 1 MiB. The unit is one comparison of two small
     * keys, and the default of 50 million takes about a second. Only keys that have equal hash
     * codes, or that are slow to compare, come near it.
     */
    public Builder maxKeyComparisons(long maxKeyComparisons) {
      this.maxKeyComparisons = atLeast(1, maxKeyComparisons, "maxKeyComparisons");
      return this;
    }

    /**
     * Sets how many bytes of memory the objects of large classes may take for each byte of their
     * input. A smaller message may take as much as one of 1 MiB. The default is 256. Only a great
     * many nearly empty objects with more than a hundred fields, or with many containers, come near
     * it.
     */
    public Builder maxExpansion(int maxExpansion) {
      this.maxExpansion = atLeast(1, maxExpansion, "maxExpansion");
      return this;
    }

    /**
     * Sets whether maps are sorted by key and sets by element, so that equal values are encoded as
     * equal bytes.
     */
    public Builder deterministic(boolean deterministic) {
      this.deterministic = deterministic;
      return this;
    }

    /**
     * Sets whether decoding fails on an unknown tag, on a field with a different wire type, and on
     * an unknown enum value.
     */
    public Builder rejectUnknownFields(boolean rejectUnknownFields) {
      this.rejectUnknownFields = rejectUnknownFields;
      return this;
    }

    /** Returns a new {@code Codecs} with these settings and an empty cache. */
    public Codecs build() {
      return new Codecs(
          new Settings(
              List.copyOf(adapters),
              new Lookups(List.copyOf(lookups)),
              maxDepth,
              maxMessageBytes,
              maxNumberChars,
              new CostLimits(maxKeyComparisons, maxExpansion),
              isMaxMessageBytesSet,
              deterministic,
              rejectUnknownFields,
              unproxy,
              new MixIns(
                  Collections.unmodifiableMap(new LinkedHashMap<>(mixIns)),
                  Collections.unmodifiableMap(new LinkedHashMap<>(subtypes)))));
    }

    private static <N extends Number> N atLeast(int least, N value, String setting) {
      if (value.longValue() < least) {
        throw new IllegalArgumentException(
            setting + " is " + value + "; use " + least + " or more");
      }
      return value;
    }
  }
}
