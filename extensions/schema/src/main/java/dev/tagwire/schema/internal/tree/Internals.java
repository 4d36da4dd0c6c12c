package dev.tagwire.schema.internal.tree;

import dev.tagwire.schema.Change;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the public types do not show. They register it when they are first used. */
public abstract class Internals {
  private static volatile @Nullable Internals instance;

  protected Internals() {}

  public static void register(Internals internals) {
    instance = internals;
  }

  public static Internals get() {
    if (instance == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Schema.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError("the class is public", e);
      }
    }
    return Objects.requireNonNull(instance);
  }

  public abstract Schema schema(FileSet files);

  protected abstract List<Change> misreads(Collection<Rooted> written, Rooted reader);

  protected abstract Layout layout(MessageType type);

  protected abstract Tree tree(DynamicMessage message);

  protected abstract DynamicMessage message(Tree tree);
}
