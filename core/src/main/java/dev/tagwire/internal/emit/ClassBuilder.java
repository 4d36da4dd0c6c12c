package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CODEC_RESOLVED;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.wire.MessageCodec;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Opcodes;

/** A codec's class while it is being written: its methods, its constants and its state fields. */
final class ClassBuilder {
  /** The codec itself. In a wide message's methods, it is the object that holds the variables. */
  private static final Expr THIS = Expr.self(MessageCodec.class);

  private final CodecShell shell;
  private final MessageKey key;
  private final Map<Object, Expr> constantsByValue = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private int handles;
  private int members;
  private int largestMethod;

  ClassBuilder(CodecHost host, MessageKey key) {
    this.shell = host.newShell();
    this.key = key;
  }

  Expr constant(Class<?> type, Object value) {
    Expr load = constantsByValue.get(value);
    if (load == null) {
      load = shell.constant(type, value);
      constants.add(value);
      constantsByValue.put(value, load);
      handles += type == MethodHandle.class ? 1 : 0;
    }
    return load;
  }

  Expr constant(Object value) {
    return constant(value instanceof Adapter<?, ?> ? Adapter.class : value.getClass(), value);
  }

  Expr codec(MessageKey child) {
    return child.equals(key) ? THIS : CODEC_RESOLVED.call(constant(MessageCodec.class, child));
  }

  /** An instance field, which starts as null or zero. */
  Variable stateField(Class<?> type) {
    return shell.file().field(0, "v" + members++, type);
  }

  Expr newInstance() {
    return shell.newInstance();
  }

  void override(String method, MethodType type, Consumer<Code> body) {
    largestMethod =
        Math.max(largestMethod, shell.file().method(Opcodes.ACC_PUBLIC, method, type, body));
  }

  /** Adds an instance method, and returns how to call it: the receiver, then the arguments. */
  Helper helper(String prefix, MethodType type, Consumer<Code> body) {
    String method = prefix + members++;
    int size = shell.file().method(Opcodes.ACC_PRIVATE, method, type, body);
    largestMethod = Math.max(largestMethod, size);
    return new Helper(shell.file().internalName(), method, type);
  }

  /** A private method of the class. */
  record Helper(String owner, String name, MethodType type) {
    Expr call(Expr... arguments) {
      return callOn(THIS, arguments);
    }

    Expr callOn(Expr receiver, Expr... arguments) {
      return Expr.callVirtual(receiver, owner, name, type, arguments);
    }
  }

  int handles() {
    return handles;
  }

  int largestMethod() {
    return largestMethod;
  }

  CodecClass build() {
    return new CodecClass(shell.finish(), List.copyOf(constants));
  }
}
