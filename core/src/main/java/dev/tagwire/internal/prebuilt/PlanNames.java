package dev.tagwire.internal.prebuilt;

import dev.tagwire.internal.runtime.Settings;
import java.util.ArrayList;
import java.util.List;

/** How plans are named, so that a type and a configuration lead to theirs without an index. */
public final class PlanNames {
  /** It is in the name of every generated class. */
  public static final String MARK = "$$Tagwire$";

  /** It is added to a name that is taken. */
  public static final String NEXT = "_";

  private PlanNames() {}

  /** The classes that tell one request from another: those of its type, and its adapters'. */
  public static List<Class<?>> identity(List<Class<?>> type, Settings settings) {
    List<Class<?>> classes = new ArrayList<>(type);
    for (Object adapter : settings.adapters()) {
      classes.add(adapter.getClass());
    }
    return classes;
  }

  /** Packages do not count, since they may be renamed. The plan has the exact classes. */
  public static String ofRequest(Class<?> anchor, List<Class<?>> identity, Settings settings) {
    int hash = 0;
    for (Class<?> type : identity) {
      hash = 31 * hash + type.getName().substring(type.getName().lastIndexOf('.') + 1).hashCode();
    }
    int flags = (settings.deterministic() ? 1 : 0) + (settings.rejectUnknownFields() ? 2 : 0);
    return anchor.getName()
        + MARK
        + Integer.toHexString(hash)
        + "$"
        + flags
        + Integer.toHexString(settings.maxNumberChars());
  }
}
