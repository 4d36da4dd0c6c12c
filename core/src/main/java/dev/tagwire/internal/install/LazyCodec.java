package dev.tagwire.internal.install;

import dev.tagwire.internal.emit.CodecClass;
import dev.tagwire.internal.emit.CodecEmitter;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.runtime.Settings;
import dev.tagwire.internal.wire.Headroom;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.MessageSetCodec;
import dev.tagwire.internal.wire.RemainingRanges;
import dev.tagwire.internal.wire.WireWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A message that has been checked, and whose class is generated when the first such message occurs.
 * Most types of a large schema never occur in a given program.
 */
final class LazyCodec extends MessageCodec {
  private static final AtomicInteger DUMPED = new AtomicInteger();
  private static final long STACK_BYTES = 1 << 20;

  private final MessageModel model;
  private final Settings settings;

  /** The {@link Linker} fills it before any other thread can see this codec. */
  final Map<MessageKey, LazyCodec> children = new HashMap<>();

  /** Threads read it without a lock. That is safe, since a codec's state is static or final. */
  private @Nullable MessageCodec generated;

  LazyCodec(MessageModel model, Settings settings) {
    this.model = model;
    this.settings = settings;
  }

  @Override
  public MessageCodec resolved() {
    MessageCodec known = generated;
    return known != null ? known : generate();
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    return resolved().write(out, pos, message, depth);
  }

  @Override
  public @Nullable Object read(
      byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    return resolved().read(buf, pos, limit, depth, more);
  }

  /**
   * Generates the codec. It holds no lock, because generating may load classes and run their
   * initializers.
   */
  private MessageCodec generate() {
    try {
      Headroom.require();
    } catch (StackOverflowError tooLittleStack) {
      return generateOnOwnThread(tooLittleStack);
    }
    return publish(define());
  }

  /**
   * Generates the codec on a new thread. A message that fits the caller's stack must not fail only
   * because its codec had to be generated first.
   */
  private MessageCodec generateOnOwnThread(StackOverflowError otherwise) {
    Thread worker = new Thread(null, new Generation(), "tagwire-generator", STACK_BYTES, false);
    worker.start();
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    MessageCodec known = generated;
    if (known == null) {
      throw otherwise;
    }
    return known;
  }

  /** This is not a lambda, because linking a lambda needs stack space that the caller lacks. */
  private final class Generation implements Runnable {
    @Override
    public void run() {
      publish(define());
    }
  }

  private MessageCodec publish(MessageCodec own) {
    synchronized (this) {
      if (generated == null) {
        generated = own;
      }
      return generated;
    }
  }

  private MessageCodec define() {
    HiddenClassHost site = HiddenClassHost.of(model.key(), settings.lookups());
    CodecClass emitted = CodecEmitter.emit(model, settings, site);
    dump(site.className(), emitted.bytes());
    Object[] classData = new Object[emitted.constants().size() + 1];
    try {
      for (int i = 0; i < emitted.constants().size(); i++) {
        classData[i] = valueOf(emitted.constants().get(i));
      }
      MessageCodec codec = site.define(emitted.bytes(), classData);
      return model.isMessageSet()
          ? new MessageSetCodec(codec, model.labels().byTag().keySet(), settings.maxMessageBytes())
          : codec;
    } catch (IllegalAccessException e) {
      throw new LinkageError("the model granted access to " + model.key().type(), e);
    }
  }

  private Object valueOf(Object constant) throws IllegalAccessException {
    if (constant instanceof MessageKey key) {
      LazyCodec child = Objects.requireNonNull(children.get(key));
      MessageCodec ready = child.generated;
      return ready != null ? ready : child;
    }
    if (constant instanceof CodecClass.Handle wanted) {
      return wanted.resolve(settings.lookups().privateIn(wanted.member().getDeclaringClass()));
    }
    return constant;
  }

  /** Writes the class file where {@code -Dtagwire.dump} asks for it. */
  private static void dump(String className, byte[] bytes) {
    String folder = System.getProperty("tagwire.dump");
    if (folder != null) {
      try {
        String file = className + "-" + DUMPED.incrementAndGet() + ".class";
        Files.write(Files.createDirectories(Path.of(folder)).resolve(file), bytes);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write to -Dtagwire.dump=" + folder, e);
      }
    }
  }
}
