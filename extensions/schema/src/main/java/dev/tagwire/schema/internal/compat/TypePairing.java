package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedField;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.LinkedType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which type of the new version each type of the old one has become. */
final class TypePairing {
  /** How many levels of fields tell apart the types that are alike at first sight. */
  private static final int SHAPE_DEPTH = 3;

  private final Version older;
  private final Version newer;
  private final Map<LinkedType, LinkedType> successors = new LinkedHashMap<>();
  private final Set<LinkedType> claimed = new HashSet<>();
  private final Deque<TypePair> open = new ArrayDeque<>();

  private TypePairing(Version older, Version newer) {
    this.older = older;
    this.newer = newer;
  }

  /** Returns the new type for each old one that still exists, perhaps under another name. */
  static Map<LinkedType, LinkedType> of(Version older, Version newer) {
    TypePairing pairing = new TypePairing(older, newer);
    pairing.byName();
    pairing.byMethod();
    pairing.followFields();
    pairing.byRoot();
    pairing.byShape(older.schema.roots());
    pairing.byShape(older.schema.types());
    return pairing.successors;
  }

  private void byName() {
    for (LinkedType type : older.schema.types()) {
      LinkedType namesake = newer.namesake(type);
      if (namesake != null && !TypePair.isEntry(type) && !TypePair.isEntry(namesake)) {
        add(type, namesake);
      }
    }
  }

  private void byMethod() {
    for (LinkedService service : older.schema.services()) {
      ServiceChanges.find(service, newer.schema).links.forEach(link -> offer(link.types()));
    }
  }

  /** A schema that does not come from Java names no root, so its only one counts. */
  private void byRoot() {
    LinkedMessage from = older.java == null ? onlyRoot(older) : older.root();
    LinkedMessage to = newer.java == null ? onlyRoot(newer) : newer.root();
    if (from != null && to != null && (older.java != null || newer.java != null)) {
      offer(new TypePair(from, to));
      followFields();
    }
  }

  private static @Nullable LinkedMessage onlyRoot(Version version) {
    List<LinkedMessage> roots = version.schema.roots();
    return roots.size() == 1 ? roots.get(0) : null;
  }

  /** Pairs the types of which only the names differ, those with the most in common first. */
  private void byShape(List<? extends LinkedType> types) {
    boolean withJava = older.java != null && newer.java != null;
    Shapes was =
        new Shapes(
            withJava ? older : null, type -> successors.get(type) == null ? null : type.fullName());
    Map<LinkedType, String> formerNames = new HashMap<>();
    successors.forEach((from, to) -> formerNames.put(to, from.fullName()));
    Shapes is = new Shapes(withJava ? newer : null, formerNames::get);
    List<LinkedType> gone = free(types, older);
    List<LinkedType> added = free(newer.schema.types(), newer);
    List<BiFunction<Shapes, LinkedType, String>> keys =
        List.of(
            (shapes, type) -> shapes.of(type, 0) + nameInPackage(type),
            (shapes, type) -> shapes.of(type, 0) + type.declaration().name(),
            (shapes, type) -> shapes.of(type, SHAPE_DEPTH));
    // All shapes are taken before any new pair could change them.
    List<TypePair> candidates = new ArrayList<>();
    for (BiFunction<Shapes, LinkedType, String> key : keys) {
      Map<String, Deque<LinkedType>> byKey = new HashMap<>();
      for (LinkedType type : gone.isEmpty() ? List.<LinkedType>of() : added) {
        byKey.computeIfAbsent(key.apply(is, type), unseen -> new ArrayDeque<>()).add(type);
      }
      Set<LinkedType> taken = new HashSet<>();
      for (LinkedType type : gone) {
        Deque<LinkedType> alike = byKey.get(key.apply(was, type));
        if (alike != null && !alike.isEmpty()) {
          taken.addAll(List.of(type, alike.element()));
          candidates.add(new TypePair(type, alike.remove()));
        }
      }
      gone.removeIf(taken::contains);
      added.removeIf(taken::contains);
    }
    for (TypePair pair : candidates) {
      offer(pair);
      followFields();
    }
  }

  private static String nameInPackage(LinkedType type) {
    return type.fullName().substring(type.declaration().packageName().length());
  }

  private List<LinkedType> free(List<? extends LinkedType> types, Version version) {
    return types.stream()
        .filter(type -> isFree(type) && !version.isNamespace(type))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private boolean isFree(LinkedType type) {
    return !claimed.contains(type) && !TypePair.isEntry(type) && !type.declaration().isWellKnown();
  }

  private void offer(TypePair pair) {
    if (isFree(pair.older()) && isFree(pair.newer())) {
      add(pair.older(), pair.newer());
    }
  }

  private void add(LinkedType from, LinkedType to) {
    successors.put(from, to);
    claimed.add(from);
    claimed.add(to);
    open.add(new TypePair(from, to));
  }

  private void followFields() {
    while (!open.isEmpty()) {
      TypePair pair = open.remove();
      if (pair.older() instanceof LinkedMessage from && pair.newer() instanceof LinkedMessage to) {
        for (LinkedField before : from.fields()) {
          to.field(before.number()).ifPresent(after -> follow(before, after));
        }
      }
    }
  }

  private void follow(LinkedField before, LinkedField after) {
    boolean areMaps = before.isMap() && after.isMap();
    LinkedType was = (areMaps ? before.side(2) : before).namedType().orElse(null);
    LinkedType is = (areMaps ? after.side(2) : after).namedType().orElse(null);
    if (was != null && is != null && was.getClass() == is.getClass()) {
      offer(new TypePair(was, is));
    }
  }
}
