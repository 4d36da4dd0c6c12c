package dev.tagwire.internal.prebuilt;

import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.MessageCodec;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the prebuilt codec for one request, and uses it only if all that it reaches is fresh. */
public final class Prebuilts {
  private final Settings settings;
  private final Map<Class<?>, Outline> outlines = new HashMap<>();
  private String reason = "no codec was prebuilt for this type and configuration";

  private @Nullable Plan found;

  public Prebuilts(Settings settings) {
    this.settings = settings;
  }

  /** Why there was none. */
  public String reason() {
    return reason;
  }

  /** {@code asker} is the request's {@code TypeRef}, if it has one. */
  public @Nullable MessageCodec find(JavaType type, @Nullable Class<?> asker) {
    List<Class<?>> identity = PlanNames.identity(type.classes(), settings);
    List<Class<?>> anchors = type.classes();
    if (asker != null) {
      anchors.add(asker);
    }
    for (Class<?> anchor : anchors) {
      try {
        Plan plan =
            anchor.isArray() || anchor.getClassLoader() == null ? null : entry(anchor, identity);
        if (plan != null) {
          found = plan;
          return PlanLinker.link(plan, this);
        }
      } catch (Stale e) {
        reason = String.valueOf(e.getMessage());
      } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
        // If the fault is in the user's classes, inspecting them will say so in better words.
        reason = "its prebuilt codec does not match the classes that it uses (" + e + ")";
      }
    }
    return null;
  }

  /** The name of a fresh plan that has the codec of a type beside it, if there is one. */
  public @Nullable String planOf(JavaType type) {
    Plan plan = find(type, null) != null ? found : null;
    return plan != null && plan.bound != null ? plan.lookup.lookupClass().getName() : null;
  }

  private @Nullable Plan entry(Class<?> anchor, List<Class<?>> identity) throws IOException, Stale {
    for (String name = PlanNames.ofRequest(anchor, identity, settings); ; name += PlanNames.NEXT) {
      Plan plan = Plan.find(name, anchor.getClassLoader());
      if (plan == null) {
        return null;
      }
      try {
        if (Arrays.asList(open(plan).types()).equals(identity)) {
          return plan;
        }
      } catch (ClassNotFoundException ofAnotherRequest) {
        // The next name may be this one's.
      }
    }
  }

  private static RecipeInput open(Plan plan) throws IOException, Stale {
    if (!plan.stamp.equals(ClassFiles.stamp())) {
      throw new Stale("its codec was prebuilt by another version of Tagwire");
    }
    return new RecipeInput(plan);
  }

  Settings settings() {
    return settings;
  }

  /** Checks a plan, and makes its constants. That runs users' code, so no lock may be held. */
  Recipe read(Plan plan) throws IOException, ReflectiveOperationException, Stale {
    RecipeInput in = open(plan);
    // The request that it is for, if any, has been compared already.
    in.types();
    for (int left = in.number(); left > 0; left--) {
      String name = in.name();
      if (!isUnchanged(name, in)) {
        throw new Stale(name + " has changed since the codec was prebuilt");
      }
    }
    return new Recipe(in, settings);
  }

  private boolean isUnchanged(String name, RecipeInput in) throws IOException {
    boolean existed = in.flag();
    Class<?> type;
    try {
      type = Class.forName(name, false, in.plan.loader());
    } catch (ClassNotFoundException e) {
      return !existed;
    }
    if (!existed) {
      return false;
    }
    Outline outline = outlines.get(type);
    if (outline == null) {
      outline = Outline.of(type);
      outlines.put(type, outline);
    }
    long hash = in.wide();
    List<String> names = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      names.add(in.name());
    }
    return hash == outline.hash() && names.equals(outline.names());
  }

  /** A codec keeps the adapters of the configuration that used it first. */
  void checkServes(Plan.Bound bound) throws Stale {
    boolean serves = bound.maxBytes() < 0 || bound.maxBytes() == settings.maxMessageBytes();
    for (Map.Entry<Integer, Object> theirs : bound.adapters().entrySet()) {
      Object ours = settings.adapters().get(theirs.getKey());
      serves &= theirs.getValue() == ours || !hasState(ours.getClass());
    }
    if (!serves) {
      throw new Stale(
          "its prebuilt codec is in use by another Codecs with other adapter objects or limits (to fix that, create one Codecs and reuse it)");
    }
  }

  private static boolean hasState(Class<?> type) {
    for (java.lang.reflect.Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        return true;
      }
    }
    return type.getSuperclass() != null && hasState(type.getSuperclass());
  }
}
