package dev.tagwire.schema.internal.tree;

import dev.tagwire.Codec;
import dev.tagwire.DefinitionException;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Describer;
import java.util.Collection;
import java.util.List;

/** A schema and the one of its messages that some data holds: what a record log stores. */
public record Rooted(Schema schema, MessageType type) {
  /**
   * Where no {@code .proto} files could say it, as for packages that hold each other, text's
   * serves.
   */
  public static Rooted of(Codec<?> codec) {
    Schema schema;
    try {
      schema = Schema.of(codec);
    } catch (DefinitionException noFiles) {
      schema = Internals.get().schema(Describer.describeForText(codec));
    }
    return new Rooted(schema, schema.message(codec).orElseThrow());
  }

  /** Throws a {@link DefinitionException} if this would misread what the others wrote. */
  public void checkReads(Collection<Rooted> written, String where) {
    List<Change> misreads = Internals.get().misreads(written, this);
    if (!misreads.isEmpty()) {
      StringBuilder advice = new StringBuilder("mend the class, or use another file");
      misreads.forEach(change -> advice.append("\n  ").append(change));
      throw new DefinitionException(
          where, type + " would misread the records in it", advice.toString());
    }
  }
}
