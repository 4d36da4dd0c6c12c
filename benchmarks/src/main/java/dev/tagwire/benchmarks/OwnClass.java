package dev.tagwire.benchmarks;

import dev.tagwire.Codec;
import dev.tagwire.Serializer;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Measures Tagwire on a class of your own. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the setup.
public class OwnClass extends JmhDefaults {
  /** The name of a public {@code Supplier} of the object, such as {@link SampleMessage}. */
  @Param("dev.tagwire.benchmarks.SampleMessage")
  public String supplier;

  private Codec<Object> codec;
  private Object message;
  private byte[] bytes;

  @Setup
  @SuppressWarnings("unchecked") // The codec is that of the object's own class.
  public void setUp() throws ReflectiveOperationException {
    message =
        Class.forName(supplier).asSubclass(Supplier.class).getConstructor().newInstance().get();
    codec = Serializer.codec((Class<Object>) message.getClass());
    bytes = codec.encode(message);
  }

  @Benchmark
  public byte[] encode() {
    return codec.encode(message);
  }

  @Benchmark
  public Object decode() {
    return codec.decode(bytes);
  }
}
