package dev.tagwire.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Follows the references between models backwards. */
public final class MessageGraph {
  private MessageGraph() {}

  /**
   * Returns the messages that have some trait, or that hold such a message at any depth. {@code
   * known} answers that for the messages that are not in the map.
   */
  public static Set<MessageKey> reaching(
      Map<MessageKey, MessageModel> models,
      Predicate<MessageModel> trait,
      Predicate<MessageKey> known) {
    Map<MessageKey, List<MessageKey>> holders = new HashMap<>();
    Deque<MessageKey> open = new ArrayDeque<>();
    for (MessageModel model : models.values()) {
      if (trait.test(model)) {
        open.add(model.key());
      }
      for (MessageKey child : model.children()) {
        holders.putIfAbsent(child, new ArrayList<>());
        Objects.requireNonNull(holders.get(child)).add(model.key());
        if (!models.containsKey(child) && known.test(child)) {
          open.add(child);
        }
      }
    }
    Set<MessageKey> found = new HashSet<>();
    while (!open.isEmpty()) {
      MessageKey key = open.remove();
      if (found.add(key)) {
        open.addAll(holders.getOrDefault(key, List.of()));
      }
    }
    return found;
  }
}
