package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Access;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.Adapters;
import dev.tagwire.internal.values.Unknowns;
import dev.tagwire.internal.wire.Failure;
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
 * Emits {@link MessageCodec#read}: values go into variables, and one constructor call comes last.
 * The variables are locals, unless the message is too wide for one method.
 */
final class Decoder {
  private final Emission emission;
  private final State state;
  private final List<FieldReader.TagCase> cases = new ArrayList<>();
  private final List<Consumer<Reading>> finish = new ArrayList<>();
  private final List<Expr> results = new ArrayList<>();
  private @Nullable ChoiceReader family;

  /** Null where the variables are locals. */
  private final @Nullable Homes homes;

  private Decoder(Emission emission, @Nullable Code locals) {
    this.emission = emission;
    this.state = new State(emission, locals);
    this.homes = locals == null ? new Homes(emission) : null;
    if (keepsUnknownTags()) {
      state.startKeeping();
    }
    for (Member member : emission.model.members()) {
      results.add(add(member));
    }
  }

  static void emit(Emission emission, boolean wide) {
    ClassBuilder target = emission.target;
    if (!wide) {
      target.override("read", Reading.METHOD, code -> new Decoder(emission, code).read(code));
      return;
    }
    Decoder decoder = new Decoder(emission, null);
    ClassBuilder.Helper read = target.helper("read", Reading.METHOD, decoder::readWide);
    target.override(
        "read",
        Reading.METHOD,
        code -> {
          Expr[] arguments = new Expr[Reading.METHOD.parameterCount()];
          Arrays.setAll(arguments, i -> code.parameter(i).get());
          code.returns(read.callOn(target.newInstance(), arguments));
        });
  }

  private boolean keepsUnknownTags() {
    for (Member member : emission.model.members()) {
      if (member.shape() instanceof Shape.Choice choice && choice.family() != null) {
        return choice.family().fallback() != null && !emission.settings.rejectUnknownFields();
      }
    }
    return emission.unknownValues() == Emission.UnknownValues.KEEP;
  }

  /** Returns the member's value. */
  private Expr add(Member member) {
    FieldReader reader = reader(member);
    if (reader == null) {
      return Expr.call(Unknowns.class, "of", state.keeps() ? state.kept().get() : Expr.NULL);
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
    if (member.access() instanceof Access.Direct direct
        && direct.field().getType().isPrimitive()
        && !result.type().isPrimitive()) {
      // An adapted primitive that is absent.
      result = Expr.call(Adapters.class, "orElse", result, Expr.zero(direct.field().getType()));
    }
    return result;
  }

  private @Nullable FieldReader reader(Member member) {
    String step = member.step();
    Shape shape = member.shape();
    if (shape instanceof Shape.Single single) {
      return new SingleReader(
          emission, state, step, single, homes == null ? null : homes.of(member, single));
    }
    if (shape instanceof Shape.Repeated repeated) {
      Shape.Repeated unboxed = repeated.unboxed();
      if (unboxed != null) {
        return new ArrayReader(emission, state, step, unboxed, true);
      }
      return repeated.isPrimitiveArray()
          ? new ArrayReader(emission, state, step, repeated, false)
          : new ListReader(emission, state, step, repeated);
    }
    if (shape instanceof Shape.Entries entries) {
      return new MapReader(emission, state, step, entries);
    }
    if (shape instanceof Shape.Choice choice) {
      ChoiceReader reader = new ChoiceReader(emission, state, step, choice);
      family = choice.family() != null ? reader : null;
      return reader;
    }
    return null;
  }

  private Expr convert(Member member, Expr value) {
    for (int i = member.conversions().size() - 1; i >= 0; i--) {
      Member.Conversion conversion = member.conversions().get(i);
      if (conversion instanceof Member.Adapted adapted) {
        value =
            Expr.call(
                Adapters.class, "fromWire", emission.target.constant(adapted.adapter()), value);
      } else if (((Member.Held) conversion).optional() == Optional.class) {
        value = Expr.call(Optional.class, "ofNullable", value);
      } else {
        value =
            Expr.call(
                Adapters.class,
                "orElse",
                value,
                Expr.call(((Member.Held) conversion).optional(), "empty"));
      }
    }
    return value;
  }

  private TagLoop tagLoop() {
    return new TagLoop(
        emission,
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

  private Reading begin(Code code) {
    Reading in = new Reading(emission, code);
    code.run(Expr.call(Failure.class, "checkDepth", in.depth, in.pos.get()));
    return in;
  }

  private void read(Code code) {
    Reading in = begin(code);
    tagLoop().readAll(in, code.parameter(4).get());
    run(in, finish);
    Variable object = code.local(create().type());
    in.creating(() -> code.set(object, create()));
    run(in, assignments(object.get()));
    code.returns(object.get());
  }

  private void readWide(Code code) {
    Reading in = begin(code);
    Objects.requireNonNull(homes).open(in);
    runInChunks(in, state.initializers());
    tagLoop().readAllByMethods(in, code.parameter(4).get());
    runInChunks(in, finish);
    Variable object = homes.object() != null ? homes.object() : createLast(in);
    runInChunks(in, assignments(object.get()));
    code.returns(object.get());
  }

  /** In a method of its own, since C2 does not compile one that makes a call of many arguments. */
  private Variable createLast(Reading in) {
    ClassBuilder.Helper create =
        emission.target.helper(
            "create", MethodType.methodType(Object.class), body -> body.returns(create()));
    Variable object = state.variable(Object.class);
    in.creating(() -> in.code.set(object, create.call()));
    return object;
  }

  private Expr create() {
    return emission.reach.create(emission.model.construction(), results);
  }

  private List<Consumer<Reading>> assignments(Expr object) {
    List<Consumer<Reading>> assignments = new ArrayList<>();
    Set<Integer> passed = emission.model.construction().setByCreator();
    for (int i = 0; i < results.size(); i++) {
      Member member = emission.model.members().get(i);
      if (!passed.contains(i) && (homes == null || !homes.houses(member))) {
        Expr assignment = emission.reach.set(member.access(), object, results.get(i));
        assignments.add(in -> in.code.run(assignment));
      }
    }
    return assignments;
  }

  private static void run(Reading in, List<Consumer<Reading>> steps) {
    for (Consumer<Reading> step : steps) {
      in.code.block(() -> step.accept(in));
    }
  }

  private void runInChunks(Reading in, List<Consumer<Reading>> steps) {
    MethodType type = Reading.METHOD.dropParameterTypes(4, 5).changeReturnType(void.class);
    for (List<Consumer<Reading>> chunk : emission.chunks(steps)) {
      ClassBuilder.Helper helper =
          emission.target.helper("steps", type, code -> run(new Reading(emission, code), chunk));
      in.code.run(helper.call(in.buf, in.pos.get(), in.limit.get(), in.depth));
    }
  }
}
