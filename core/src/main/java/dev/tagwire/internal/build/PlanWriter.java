package dev.tagwire.internal.build;

import dev.tagwire.Problem;
import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.emit.PlanClass;
import dev.tagwire.internal.model.Introspector;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Origins;
import dev.tagwire.internal.model.RootTypes;
import dev.tagwire.internal.model.Value;
import dev.tagwire.internal.prebuilt.ClassFiles;
import dev.tagwire.internal.prebuilt.Outline;
import dev.tagwire.internal.prebuilt.Plan;
import dev.tagwire.internal.prebuilt.PlanNames;
import dev.tagwire.internal.prebuilt.Prebuilts;
import dev.tagwire.internal.runtime.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes the plans and codecs of one configuration. Each message gets one of each. */
final class PlanWriter {
  /** A type that a program may ask for, and the class beside which its plan is looked for. */
  private record Request(JavaType type, Class<?> anchor, Value root) {
    MessageKey key() {
      return ((Value.Nested) root.wire()).key();
    }
  }

  /** {@code identity} is empty unless a request leads straight to it. */
  record Place(String name, Class<?> anchor, List<Class<?>> identity) {}

  private final ClassFolder folder;
  private final Settings settings;
  private final Map<String, byte[]> files;
  private final Map<MessageKey, MessageModel> models = new LinkedHashMap<>();
  private final Map<MessageKey, Class<?>> anchors = new HashMap<>();
  private final Map<JavaType, Request> requests = new LinkedHashMap<>();
  private final List<Request> aliases = new ArrayList<>();
  private final Map<MessageKey, Place> places = new HashMap<>();
  private final Map<Class<?>, Outline> outlines = new HashMap<>();

  /** {@code files} gets the classes by their names. */
  PlanWriter(ClassFolder folder, Settings settings, Map<String, byte[]> files) {
    this.folder = folder;
    this.settings = settings;
    this.files = files;
  }

  /** Adds a type if it is valid, and returns its problems. */
  List<Problem> add(JavaType type, Class<?> asker) {
    Introspector introspector =
        new Introspector(settings, key -> models.containsKey(key) || isInAnotherJar(key));
    Value root = introspector.inspect(type);
    if (root == null) {
      return introspector.problems().toList();
    }
    Class<?> anchor = type.classes().stream().filter(folder::holds).findFirst().orElse(asker);
    Request request = new Request(type, anchor, root);
    Request earlier = requests.putIfAbsent(type, request);
    if (earlier != null && earlier.anchor() != anchor) {
      aliases.add(request);
    }
    introspector
        .messages()
        .forEach(
            (key, model) -> {
              models.putIfAbsent(key, model);
              anchors.putIfAbsent(key, folder.holds(key.type().raw()) ? key.type().raw() : anchor);
            });
    return List.of();
  }

  /** A jar's own codec may touch its private members, so it is used in place of a copy. */
  private boolean isInAnotherJar(MessageKey key) {
    Class<?> raw = key.type().raw();
    if (!places.containsKey(key)
        && key.type().classes().stream().noneMatch(folder::holds)
        && RootTypes.isWhole(key)) {
      String plan = new Prebuilts(settings).planOf(key.type());
      if (plan != null) {
        places.put(key, new Place(plan, raw, PlanNames.identity(key.type().classes(), settings)));
      }
    }
    return places.containsKey(key);
  }

  /** Whether a message that was added depends on a class. */
  boolean uses(Class<?> type) {
    return models.values().stream().anyMatch(model -> Origins.of(model, settings).contains(type));
  }

  void write() throws IOException {
    for (Request request : requests.values()) {
      boolean direct =
          request.root().adapters().isEmpty()
              && request.key().type().equals(request.type())
              && request.anchor() == anchors.get(request.key())
              && !places.containsKey(request.key());
      if (direct) {
        places.put(request.key(), placeOf(request));
      } else {
        aliases.add(request);
      }
    }
    for (MessageKey key : models.keySet()) {
      Class<?> anchor = Objects.requireNonNull(anchors.get(key));
      places.computeIfAbsent(key, unplaced -> new Place(numbered(anchor), anchor, List.of()));
    }
    for (MessageModel model : models.values()) {
      writeCodec(model, Objects.requireNonNull(places.get(model.key())));
    }
    for (Request alias : aliases) {
      List<Object> constants = new ArrayList<>(List.of(alias.key()));
      constants.addAll(alias.root().adapters());
      writePlan(placeOf(alias), Origins.of(alias.type(), settings), null, null, constants);
    }
  }

  private Place placeOf(Request request) {
    List<Class<?>> identity = PlanNames.identity(request.type().classes(), settings);
    String name = PlanNames.ofRequest(request.anchor(), identity, settings);
    while (files.putIfAbsent(name, new byte[0]) != null) {
      name += PlanNames.NEXT;
    }
    return new Place(name, request.anchor(), identity);
  }

  private String numbered(Class<?> anchor) {
    for (int number = 1; ; number++) {
      String name = anchor.getName() + PlanNames.MARK + number;
      if (files.putIfAbsent(name, new byte[0]) == null) {
        return name;
      }
    }
  }

  /** With the hash, an older class that is still loaded does not list a newer codec in its nest. */
  private String codecName(Place place) throws IOException {
    return place.name()
        + Plan.CODEC
        + Integer.toHexString(Long.hashCode(outline(place.anchor()).hash()));
  }

  private void writeCodec(MessageModel model, Place place) throws IOException {
    String name = codecName(place);
    PrebuiltClassHost site = new PrebuiltClassHost(name, place.anchor(), folder);
    CodecClass codec = CodecEmitter.emit(model, settings, site);
    Class<?> nest = site.nestHost();
    if (nest != null) {
      folder.join(nest, name);
    }
    files.put(name, codec.bytes());
    writePlan(place, Origins.of(model, settings), model, nest, codec.constants());
  }

  private void writePlan(
      Place place,
      Set<Class<?>> origins,
      @Nullable MessageModel model,
      @Nullable Class<?> nest,
      List<Object> constants)
      throws IOException {
    RecipeOutput out = new RecipeOutput().types(place.identity());
    writeChecks(out, origins, model == null ? List.of() : Origins.packageInfos(model));
    boolean isMessageSet = model != null && model.isMessageSet();
    out.flag(model != null);
    if (model != null) {
      out.className(codecName(place));
    }
    out.types(nest == null ? List.of() : List.of(nest)).flag(isMessageSet);
    if (model != null && isMessageSet) {
      out.each(new TreeSet<>(model.labels().byTag().keySet()), out::number);
    }
    out.each(
        constants,
        new RecipeWriter(out, settings, key -> Objects.requireNonNull(places.get(key)))::write);
    files.put(
        place.name(),
        PlanClass.emit(
            place.name(), PlanMethods.REGISTER, ClassFiles.stamp(), out.names(), out.parts()));
  }

  private void writeChecks(RecipeOutput out, Set<Class<?>> origins, List<String> packageInfos)
      throws IOException {
    Map<String, Optional<Outline>> checks = new HashMap<>();
    for (Class<?> origin : origins) {
      checks.put(origin.getName(), Optional.of(outline(origin)));
    }
    for (String name : packageInfos) {
      try {
        checks.put(name, Optional.of(outline(Class.forName(name, false, folder.loader()))));
      } catch (ClassNotFoundException e) {
        checks.put(name, Optional.empty());
      }
    }
    out.each(
        checks,
        (name, outline) -> {
          out.name(name).flag(outline.isPresent());
          outline.ifPresent(found -> out.wide(found.hash()).each(found.names(), out::name));
        });
  }

  private Outline outline(Class<?> type) throws IOException {
    if (!outlines.containsKey(type)) {
      outlines.put(type, Outline.of(type));
    }
    return Objects.requireNonNull(outlines.get(type));
  }
}
