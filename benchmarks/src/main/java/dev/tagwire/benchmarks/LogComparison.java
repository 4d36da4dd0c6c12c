package dev.tagwire.benchmarks;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The record log beside delimited messages on buffered streams. Neither side waits for the disk.
 */
final class LogComparison {
  private static final int FILE_BYTES = 8 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Workload workload;
  private final Path ours;
  private final Path theirs;
  private final Codec<Object> codec;
  private final Function<Object, Message> mapper;
  private final Object[] objects;
  private final Message[] built;
  private final int repeats;

  /** Takes each record, so that the JIT must produce it. */
  @Nullable Object sink;

  @SuppressWarnings("unchecked") // The class is compiled at run time.
  private LogComparison(Workload workload, Path folder)
      throws IOException, ReflectiveOperationException {
    this.workload = workload;
    ours = folder.resolve(workload.name() + ".log");
    theirs = folder.resolve(workload.name() + ".pb");
    codec = Serializer.codec((Class<Object>) workload.classes().record());
    mapper = new Serdes(workload.classes()).mapper();
    objects = workload.messages().stream().map(codec::decode).toArray();
    built = workload.parsed().stream().map(Serdes::rebuilt).toArray(Message[]::new);
    repeats = FILE_BYTES / workload.messages().stream().mapToInt(bytes -> bytes.length).sum();
  }

  static String measure() throws IOException, ReflectiveOperationException {
    Path folder = Files.createDirectories(Classes.buildFolder().resolve("logs"));
    List<LogComparison> all = new ArrayList<>();
    Turns turns = new Turns();
    for (String name : List.of("scalars", "order")) {
      LogComparison one = new LogComparison(Workload.named(name), folder);
      all.add(one);
      turns.add(name + " append", one::append);
      turns.add(name + " write", () -> one.writeDelimited(false));
      turns.add(name + " build", () -> one.writeDelimited(true));
      turns.add(name + " read", one::read);
      turns.add(name + " parse", one::parseDelimited);
    }
    turns.run();
    Table table =
        new Table(
            "Record log",
            List.of(
                "workload",
                "bytes",
                "append, ns",
                "writeDelimitedTo",
                "with build",
                "read, ns",
                "parseDelimitedFrom"));
    for (LogComparison one : all) {
      table.add(one.row(turns));
    }
    return table.toString();
  }

  private List<String> row(Turns turns) throws IOException {
    String name = workload.name();
    return List.of(
        name,
        Table.whole((double) Files.size(ours) / records()),
        Table.whole(turns.nanos(name + " append") / records()),
        turns.lead(name + " append", name + " write"),
        turns.lead(name + " append", name + " build"),
        Table.whole(turns.nanos(name + " read") / records()),
        turns.lead(name + " read", name + " parse"));
  }

  private int records() {
    return repeats * objects.length;
  }

  private long append() throws IOException {
    Files.deleteIfExists(ours);
    try (LogWriter<Object> log = RecordLog.append(ours, codec)) {
      long start = System.nanoTime();
      for (int i = 0; i < repeats; i++) {
        for (Object object : objects) {
          log.append(object);
        }
      }
      log.flush();
      return System.nanoTime() - start;
    }
  }

  private long writeDelimited(boolean builds) throws IOException {
    Files.deleteIfExists(theirs);
    try (OutputStream out =
        new BufferedOutputStream(new FileOutputStream(theirs.toFile()), BUFFER_BYTES)) {
      long start = System.nanoTime();
      for (int i = 0; i < repeats; i++) {
        for (int k = 0; k < built.length; k++) {
          (builds ? mapper.apply(objects[k]) : built[k]).writeDelimitedTo(out);
        }
      }
      out.flush();
      return System.nanoTime() - start;
    }
  }

  private long read() throws IOException {
    long start = System.nanoTime();
    int count = 0;
    try (LogReader<Object> log = RecordLog.read(ours, codec)) {
      for (Object record : log) {
        sink = record;
        count++;
      }
    }
    return since(start, count);
  }

  private long parseDelimited() throws IOException {
    Parser<? extends Message> parser = built[0].getParserForType();
    long start = System.nanoTime();
    int count = 0;
    try (InputStream in =
        new BufferedInputStream(new FileInputStream(theirs.toFile()), BUFFER_BYTES)) {
      for (Message record; (record = parser.parseDelimitedFrom(in)) != null; count++) {
        sink = record;
      }
    }
    return since(start, count);
  }

  private long since(long start, int count) {
    if (count != records()) {
      throw new IllegalStateException(count + " of " + records() + " records came back");
    }
    return System.nanoTime() - start;
  }
}
