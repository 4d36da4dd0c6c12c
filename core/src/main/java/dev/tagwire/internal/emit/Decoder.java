package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_FROM_WIRE;
import static dev.tagwire.internal.emit.RuntimeMethods.ADAPT_OR_ELSE;
import static dev.tagwire.internal.emit.RuntimeMethods.BUDGET_CHARGE_OBJECT;
import static dev.tagwire.internal.emit.RuntimeMethods.FAILURE_CHECK_DEPTH;
import static dev.tagwire.internal.emit.RuntimeMethods.OPTIONAL_OF_NULLABLE;
import static dev.tagwire.internal.emit.RuntimeMethods.UNKNOWN_OF;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.KotlinRules;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Emits {@code MessageCodec.read}: values go into variables, and one constructor call comes last.
 * The variables are locals, unless the message is too wide for one method.
 */
final class Decoder {
  private final EmitContext context;
  private final DecoderVariables state;
  private final List<FieldReader.TagCase> cases = new ArrayList<>();
  private final List<Consumer<ReadMethod>> finish = new ArrayList<>();
  private final List<Expr> results = new ArrayList<>();
  private @Nullable ChoiceReader family;

  /** Null where the variables are locals. */
  private final @Nullable WideStorage storage;

  private Decoder(EmitContext context, @Nullable Code locals) {
    this.context = context;
    this.state = new DecoderVariables(context, locals);
    this.storage = locals == null ? new WideStorage(context) : null;
    if (keepsUnknownTags()) {
      state.startKeeping();
    }
    for (Member member : context.model.members()) {
      results.add(add(member));
    }
  }

  static void emit(EmitContext context, boolean wide) {
    ClassBuilder target = context.target;
    LifecycleCode.addMethods(context);
    if (!wide) {
      target.override("read", ReadMethod.METHOD, code -> new Decoder(context, code).read(code));
      return;
    }
    Decoder decoder = new Decoder(context, null);
    ClassBuilder.Helper read = target.helper("read", ReadMethod.METHOD, decoder::readWide);
    target.override(
        "read",
        ReadMethod.METHOD,
        code -> {
          Expr[] arguments = new Expr[ReadMethod.METHOD.parameterCount()];
          Arrays.setAll(arguments, i -> code.parameter(i).get());
          code.returns(read.callOn(target.newInstance(), arguments));
        });
  }

  private boolean keepsUnknownTags() {
    for (Member member : context.model.members()) {
      if (member.shape() instanceof Shape.Choice choice && choice.family() != null) {
        return choice.family().fallback() != null && !context.settings.rejectUnknownFields();
      }
    }
    return context.unknownValues() == EmitContext.UnknownValues.KEEP;
  }

  /** Returns the member's value. */
  private Expr add(Member member) {
    FieldReader reader = reader(member);
    if (reader == null) {
      return UNKNOWN_OF.call(state.keeps() ? state.kept().get() : Expr.NULL);
    }
    cases.addAll(reader.cases());
    finish.addAll(reader.finish());
    Expr result = reader.result();
    if (!member.conversions().isEmpty()) {
      Variable converted = state.variable(Object.class);
      finish.add(
          in ->
              in.at(member.step(), () -> in.code.set(converted, convert(member, reader.result()))));
      result = converted.get();
    }
    if (member.access().type().isPrimitive() && !result.type().isPrimitive()) {
      // An absent adapted value is null, but a primitive field needs zero.
      result = ADAPT_OR_ELSE.call(result, Expr.zero(member.access().type()));
    }
    return KotlinCode.complete(context, state, member, result, finish);
  }

  private @Nullable FieldReader reader(Member member) {
    String step = member.step();
    Shape shape = member.shape();
    if (shape instanceof Shape.Single single) {
      return new SingleReader(
          context, state, member, single, storage == null ? null : storage.of(member, single));
    }
    if (shape instanceof Shape.Repeated repeated) {
      Shape.Repeated unboxed = repeated.unboxed();
      if (unboxed != null) {
        return new ArrayReader(context, state, step, unboxed, true);
      }
      return repeated.isPrimitiveArray()
          ? new ArrayReader(context, state, step, repeated, false)
          : new ListReader(context, state, step, repeated);
    }
    if (shape instanceof Shape.Entries entries) {
      return new MapReader(context, state, step, entries);
    }
    if (shape instanceof Shape.Choice choice) {
      ChoiceReader reader = new ChoiceReader(context, state, step, choice);
      family = choice.family() != null ? reader : null;
      return reader;
    }
    return null;
  }

  private Expr convert(Member member, Expr value) {
    for (int i = member.conversions().size() - 1; i >= 0; i--) {
      Member.Conversion conversion = member.conversions().get(i);
      if (conversion instanceof Member.Adapted adapted) {
        value = ADAPT_FROM_WIRE.call(context.target.constant(adapted.adapter()), value);
      } else if (((Member.Held) conversion).optional() == Optional.class) {
        value = OPTIONAL_OF_NULLABLE.call(value);
      } else {
        value =
            ADAPT_OR_ELSE.call(
                value, OptionalMethods.of(((Member.Held) conversion).optional()).empty().call());
      }
    }
    return value;
  }

  private TagLoop tagLoop() {
    return new TagLoop(
        context,
        cases,
        (in, tag) -> {
          if (family != null) {
            family.switchToUnknown(in, tag);
          }
          if (state.keeps()) {
            state.keep(in, tag);
          }
        },
        state.keeps());
  }

  private ReadMethod begin(Code code) {
    ReadMethod in = new ReadMethod(context, code);
    code.run(FAILURE_CHECK_DEPTH.call(in.depth, in.pos.get()));
    int size = ObjectSizes.ofEmpty(context.model);
    if (size >= ObjectSizes.LARGE) {
      code.run(
          BUDGET_CHARGE_OBJECT.call(
              in.buf, in.pos.get(), in.limit.get(), Expr.of(size), context.costLimits()));
    }
    return in;
  }

  private void read(Code code) {
    ReadMethod in = begin(code);
    LifecycleCode lifecycle = new LifecycleCode(context, code);
    tagLoop().readAll(in, code.parameter(4).get());
    run(in, finish);
    Variable object = code.local(create().type());
    in.creating(() -> code.set(object, create()));
    run(in, assignments(object.get()));
    lifecycle.finish(in, object.get(), results);
    code.returns(object.get());
  }

  private void readWide(Code code) {
    ReadMethod in = begin(code);
    LifecycleCode lifecycle = new LifecycleCode(context, code);
    Objects.requireNonNull(storage).open(in);
    runInChunks(in, state.initializers());
    tagLoop().readAllByMethods(in, code.parameter(4).get());
    runInChunks(in, finish);
    Variable object = storage.object() != null ? storage.object() : createLast(in);
    runInChunks(in, assignments(object.get()));
    lifecycle.finish(in, object.get(), results);
    code.returns(object.get());
  }

  /**
   * Calls the creator in a separate method, because C2 does not compile a method that makes a call
   * with many arguments.
   */
  private Variable createLast(ReadMethod in) {
    ClassBuilder.Helper create =
        context.target.helper(
            "create", MethodType.methodType(Object.class), body -> body.returns(create()));
    Variable object = state.variable(Object.class);
    in.creating(() -> in.code.set(object, create.call()));
    return object;
  }

  private Expr create() {
    return context.access.create(context.model.construction(), results);
  }

  private List<Consumer<ReadMethod>> assignments(Expr object) {
    List<Consumer<ReadMethod>> assignments = new ArrayList<>();
    Set<Integer> passed = context.model.construction().setByCreator();
    for (int i = 0; i < results.size(); i++) {
      Member member = context.model.members().get(i);
      if (!passed.contains(i) && (storage == null || !storage.isStoredInObject(member))) {
        Expr assignment = context.access.set(member.access(), object, results.get(i));
        // A setter may throw.
        Consumer<ReadMethod> assign =
            member.access() instanceof Access.Getter
                ? in -> in.at(member.step(), () -> in.code.run(assignment))
                : in -> in.code.run(assignment);
        Expr value = results.get(i);
        assignments.add(
            member.kotlin().whenAbsent() == KotlinRules.WhenAbsent.DEFAULT
                ? in -> in.code.when(value.isNotNull(), () -> assign.accept(in))
                : assign);
      }
    }
    return assignments;
  }

  private static void run(ReadMethod in, List<Consumer<ReadMethod>> steps) {
    for (Consumer<ReadMethod> step : steps) {
      in.code.block(() -> step.accept(in));
    }
  }

  private void runInChunks(ReadMethod in, List<Consumer<ReadMethod>> steps) {
    MethodType type = ReadMethod.METHOD.dropParameterTypes(4, 5).changeReturnType(void.class);
    for (List<Consumer<ReadMethod>> chunk : context.chunks(steps)) {
      ClassBuilder.Helper helper =
          context.target.helper("steps", type, code -> run(new ReadMethod(context, code), chunk));
      in.code.run(helper.call(in.buf, in.pos.get(), in.limit.get(), in.depth));
    }
  }
}
