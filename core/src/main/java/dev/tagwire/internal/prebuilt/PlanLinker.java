package dev.tagwire.internal.prebuilt;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.install.AdaptedRoot;
import dev.tagwire.internal.install.ForwardCodec;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.MessageSetCodec;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Initializes the codecs of one request, children first, so that each holds its children as
 * constants.
 */
final class PlanLinker {
  /** Held only while generated classes are initialized, which runs no user's code. */
  private static final Object LOCK = new Object();

  private final Prebuilts request;

  /** Children come before their parents, but for cycles. */
  private final Set<Plan> ordered = new LinkedHashSet<>();

  /** Of those that were not linked when they were met. */
  private final Map<Plan, Recipe> recipes = new HashMap<>();

  private final Map<Plan, MessageCodec> linked = new HashMap<>();
  private final Map<Plan, ForwardCodec> forwards = new HashMap<>();

  private PlanLinker(Prebuilts request) {
    this.request = request;
  }

  static MessageCodec link(Plan root, Prebuilts request)
      throws IOException, ReflectiveOperationException, Stale {
    PlanLinker linker = new PlanLinker(request);
    linker.collect(root);
    for (Recipe recipe : linker.recipes.values()) {
      recipe.checkNest();
    }
    synchronized (LOCK) {
      linker.initialize();
    }
    return Objects.requireNonNull(linker.linked.get(root));
  }

  private void collect(Plan root) throws IOException, ReflectiveOperationException, Stale {
    Set<Plan> entered = new HashSet<>();
    Deque<Plan> stack = new ArrayDeque<>();
    for (stack.push(root); !stack.isEmpty(); ) {
      Plan plan = stack.element();
      if (!entered.add(plan)) {
        ordered.add(stack.pop());
        continue;
      }
      Plan.Bound bound = plan.bound;
      if (bound == null) {
        recipes.put(plan, request.read(plan));
      }
      for (Plan child : bound != null ? bound.children() : recipeOf(plan).children) {
        if (!entered.contains(child)) {
          stack.push(child);
        }
      }
    }
  }

  private Recipe recipeOf(Plan plan) {
    return Objects.requireNonNull(recipes.get(plan));
  }

  private void initialize() throws ClassNotFoundException, Stale {
    for (Plan plan : ordered) {
      Plan.Bound bound = plan.bound;
      if (bound != null) {
        request.checkServes(bound);
        linked.put(plan, bound.codec());
        recipes.remove(plan);
      }
    }
    for (Plan plan : ordered) {
      if (recipes.containsKey(plan)) {
        linked.put(plan, install(plan, recipeOf(plan)));
      }
    }
    for (Map.Entry<Plan, ForwardCodec> forward : forwards.entrySet()) {
      forward.getValue().resolve(codecOf(forward.getKey()));
    }
    for (Plan plan : recipes.keySet()) {
      Recipe recipe = recipeOf(plan);
      int maxBytes = recipe.messageSet == null ? -1 : request.settings().maxMessageBytes();
      plan.bound =
          recipe.codec == null
              ? null
              : new Plan.Bound(codecOf(plan), recipe.children, recipe.adapters, maxBytes);
      plan.classData = null;
    }
  }

  private MessageCodec install(Plan plan, Recipe recipe) throws ClassNotFoundException, Stale {
    int count = recipe.constants.size();
    Object[] data = new Object[count + 1];
    for (int i = 0; i < count; i++) {
      data[i] =
          recipe.constants.get(i) instanceof Plan child ? codecOf(child) : recipe.constants.get(i);
    }
    if (recipe.codec == null) {
      MessageCodec codec = (MessageCodec) data[0];
      for (int i = count - 1; i > 0; i--) {
        codec = new AdaptedRoot((Adapter<?, ?>) data[i], codec);
      }
      return codec;
    }
    plan.classData = data;
    Class.forName(recipe.codec.getName(), true, plan.loader());
    if (!(data[count] instanceof MessageCodec codec)) {
      throw new Stale("its prebuilt codec failed to link earlier");
    }
    return recipe.messageSet == null
        ? codec
        : new MessageSetCodec(codec, recipe.messageSet, request.settings().maxMessageBytes());
  }

  private MessageCodec codecOf(Plan child) {
    MessageCodec codec = linked.get(child);
    if (codec != null) {
      return codec;
    }
    forwards.putIfAbsent(child, new ForwardCodec());
    return Objects.requireNonNull(forwards.get(child));
  }
}
