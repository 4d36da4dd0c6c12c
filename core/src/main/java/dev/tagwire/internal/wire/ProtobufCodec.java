package dev.tagwire.internal.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a class that protobuf-java has generated encode and decode itself. It reaches that library's
 * public API by name.
 */
public final class ProtobufCodec extends MessageCodec {
  private final Class<?> type;
  private final MethodHandle newInput;
  private final MethodHandle limitDepth;
  private final MethodHandle parse;
  private final MethodHandle checkEnd;
  private final MethodHandle isInitialized;
  private final MethodHandle size;
  private final MethodHandle newOutput;
  private final MethodHandle writeTo;
  private final @Nullable MethodHandle sortMaps;

  /** Takes the class's default instance. */
  public ProtobufCodec(Object empty, boolean deterministic) {
    this.type = empty.getClass();
    try {
      Class<?> message =
          Class.forName("com.google.protobuf.MessageLite", false, type.getClassLoader());
      Class<?> parser = Class.forName("com.google.protobuf.Parser", false, type.getClassLoader());
      Class<?> output =
          Class.forName("com.google.protobuf.CodedOutputStream", false, type.getClassLoader());
      Lookup lookup = MethodHandles.publicLookup();
      Object ownParser =
          lookup
              .findVirtual(message, "getParserForType", MethodType.methodType(parser))
              .invoke(empty);
      Class<?> input =
          Class.forName("com.google.protobuf.CodedInputStream", false, type.getClassLoader());
      this.newInput =
          erased(
              lookup.findStatic(
                  input,
                  "newInstance",
                  MethodType.methodType(input, byte[].class, int.class, int.class)));
      this.limitDepth =
          erased(
              lookup.findVirtual(
                  input, "setRecursionLimit", MethodType.methodType(int.class, int.class)));
      this.parse =
          erased(
              lookup
                  .findVirtual(parser, "parseFrom", MethodType.methodType(Object.class, input))
                  .bindTo(ownParser));
      this.checkEnd =
          erased(
              lookup.findVirtual(
                  input, "checkLastTagWas", MethodType.methodType(void.class, int.class)));
      this.isInitialized =
          erased(
              lookup.findVirtual(message, "isInitialized", MethodType.methodType(boolean.class)));
      this.size =
          erased(
              lookup.findVirtual(message, "getSerializedSize", MethodType.methodType(int.class)));
      this.newOutput =
          erased(
              lookup.findStatic(
                  output,
                  "newInstance",
                  MethodType.methodType(output, byte[].class, int.class, int.class)));
      this.writeTo =
          erased(lookup.findVirtual(message, "writeTo", MethodType.methodType(void.class, output)));
      this.sortMaps =
          deterministic
              ? erased(
                  lookup.findVirtual(
                      output, "useDeterministicSerialization", MethodType.methodType(void.class)))
              : null;
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError(
          "protobuf-java lacks a method that Tagwire needs for " + type.getName(), e);
    }
  }

  /** Whether protobuf-java has generated a class. The names of its superclasses tell. */
  public static boolean isFor(Class<?> type) {
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      if (parent.getName().startsWith("com.google.protobuf.GeneratedMessage")
          && !parent.getName().contains("Builder")) {
        return !Modifier.isAbstract(type.getModifiers());
      }
    }
    return false;
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }

  @Override
  public int write(WireWriter out, int pos, Object message, int depth) {
    Failure.checkDepth(depth, -1);
    if (out.references != null) {
      // A string of proto2 may hold any bytes, which could pass for a reference.
      out.references.markUnusable();
    }
    try {
      if (!(boolean) isInitialized.invokeExact((Object) type.cast(message))) {
        throw Failure.value(
            "a required field of the " + type.getSimpleName() + " is not set",
            "set it, and use build() and not buildPartial()");
      }
      int length = (int) size.invokeExact(message);
      int start = out.claim(pos, length);
      Object output = (Object) newOutput.invokeExact((Object) out.buf, start, length);
      if (sortMaps != null) {
        sortMaps.invokeExact(output);
      }
      writeTo.invokeExact(message, output);
      return start;
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "protobuf-java");
    }
  }

  @Override
  public Object read(byte[] buf, int pos, int limit, int depth, @Nullable RemainingRanges more) {
    Failure.checkDepth(depth, pos);
    TextReferences.refuseIn(buf);
    if (more == null) {
      return parse(buf, pos, limit, depth, pos);
    }
    // Each occurrence must be whole by itself. Read one after another, they are merged.
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    append(buf, pos, RemainingRanges.endOfFirst(more, buf, pos, limit, depth), depth, all);
    for (long range : more.ranges()) {
      append(buf, WireReader.high(range), (int) range, depth, all);
    }
    return parse(all.toByteArray(), 0, all.size(), depth, pos);
  }

  private static void append(byte[] buf, int start, int end, int depth, ByteArrayOutputStream all) {
    FieldSkipper.skipAll(buf, start, end, depth);
    all.write(buf, start, end - start);
  }

  private Object parse(byte[] buf, int start, int end, int depth, int offset) {
    try {
      Object input = (Object) newInput.invokeExact((Object) buf, start, end - start);
      int unusedEarlierLimit = (int) limitDepth.invokeExact(input, depth);
      Object message = (Object) parse.invokeExact(input);
      checkEnd.invokeExact(input, 0);
      return message;
    } catch (IOException e) {
      throw Failure.malformed(
          "protobuf-java refuses the "
              + type.getSimpleName()
              + " ("
              + SafeText.shorten(String.valueOf(e.getMessage()), 300)
              + ")",
          "check that the writer has the same schema, or raise maxDepth if it is nested too deeply",
          offset);
    } catch (Throwable thrown) {
      throw Failure.thrownBy(thrown, "protobuf-java");
    }
  }
}
