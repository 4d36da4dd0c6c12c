package dev.tagwire.log.internal;

import dev.tagwire.DefinitionException;
import dev.tagwire.schema.internal.compat.Misreads;
import dev.tagwire.schema.internal.compat.SchemaChange;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Checks a class against each schema of one log, once. It is thread-safe. */
final class ReaderCheck {
  private final RecordSchema reader;
  private final Path file;
  private final Misreads misreads;
  private final Set<RecordSchema> accepted = ConcurrentHashMap.newKeySet();

  ReaderCheck(RecordSchema reader, Path file) {
    this.reader = reader;
    this.file = file;
    this.misreads = new Misreads(reader.linkedType());
    accepted.add(reader);
  }

  /** Throws a {@link DefinitionException} if the class would misread records of these schemas. */
  void accept(Collection<RecordSchema> written) {
    List<RecordSchema> unseen = written.stream().filter(one -> !accepted.contains(one)).toList();
    List<SchemaChange> found =
        misreads.find(unseen.stream().map(RecordSchema::linkedType).toList());
    if (!found.isEmpty()) {
      StringBuilder advice = new StringBuilder("fix the class, or use another file");
      found.forEach(change -> advice.append("\n  ").append(change));
      throw new DefinitionException(
          file.toString(), reader.type() + " would misread the records in it", advice.toString());
    }
    accepted.addAll(unseen);
  }
}
