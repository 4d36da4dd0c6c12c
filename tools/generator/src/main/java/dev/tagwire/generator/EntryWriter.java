package dev.tagwire.generator;

import static dev.tagwire.generator.PrebuiltMethods.ENTRY_REGISTER;
import static dev.tagwire.generator.PrebuiltMethods.PARENTS_AROUND;

import dev.tagwire.generator.Configuration.Request;
import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.runtime.Freshness;
import dev.tagwire.internal.runtime.Linkage;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Function;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Writes the {@link PrebuiltEntry} of one class. */
final class EntryWriter {
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);

  private final List<Request> requests;
  private final Visibility visibility;
  private final GeneratedClass target;

  private EntryWriter(
      String name, Visibility visibility, List<Request> requests, LookedUp lookedUp) {
    this.requests = requests;
    this.visibility = visibility;
    this.target =
        new GeneratedClass(
            new ClassFile(name, PrebuiltEntry.class),
            visibility,
            lookedUp,
            Linkage.class,
            Freshness.class);
  }

  /** {@code checks} is null for final codecs. */
  static byte[] write(
      String name,
      Visibility visibility,
      List<Request> requests,
      LookedUp lookedUp,
      @Nullable ChecksWriter checks) {
    return new EntryWriter(name, visibility, requests, lookedUp).write(checks);
  }

  private byte[] write(@Nullable ChecksWriter checks) {
    ClassFile file = target.file;
    Expr settings =
        target.call(
            target.array(
                long.class,
                each(
                    request ->
                        Expr.literal(PrebuiltEntry.settingsKey(request.configuration().settings)))),
            Expr.NULL,
            Expr.NULL);
    file.method(
        Opcodes.ACC_PRIVATE,
        "<init>",
        NO_ARGUMENTS,
        code ->
            code.run(
                file.callParent(
                    Expr.of(PrebuiltEntry.VERSION), Expr.literal(checks == null), settings)));
    file.method(
        Opcodes.ACC_STATIC,
        "<clinit>",
        NO_ARGUMENTS,
        code ->
            code.run(
                ENTRY_REGISTER.call(
                    ClassFile.newInstance(file.internalName(), PrebuiltEntry.class))));
    target.overrideWithSwitch(
        "classes",
        MethodType.methodType(Class[].class, int.class),
        each(
            request ->
                target.classes(
                    PrebuiltEntry.identity(
                        request.type().classes(), request.configuration().settings))),
        code -> new Expr[] {Expr.NULL, Expr.NULL});
    target.overrideWithSwitch(
        "make",
        PrebuiltShell.MAKE,
        each(this::make),
        code -> new Expr[] {code.parameter(1).get(), Expr.NULL});
    target.overrideWithSwitch(
        "check",
        ChecksWriter.CHECK,
        checks == null ? List.of() : each(request -> checks.forRequest(request, target)),
        code -> new Expr[] {Expr.NULL, code.parameter(1).get()});
    return file.toBytes();
  }

  private List<Expr> each(Function<Request, Expr> code) {
    return requests.stream().map(code).toList();
  }

  private Expr make(Request request) {
    ConstantCode constants = new ConstantCode(target, visibility, request.configuration());
    Expr codec = constants.newCodec(request.key());
    MessageModel model = request.configuration().modelOf(request.key());
    if (model != null && model.lifecycle().linksParents()) {
      codec = PARENTS_AROUND.call(codec);
    }
    return constants.standalone(codec, request.root()).typed(Object.class);
  }
}
