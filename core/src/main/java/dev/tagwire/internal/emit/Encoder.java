package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.CHECK_EXACT_CLASS;

import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.Shape;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Emits {@code MessageCodec.write}: the checks, then the fields from the highest tag down. */
final class Encoder {
  private final EmitContext context;
  private final List<FieldWriter> fields = new ArrayList<>();

  private Encoder(EmitContext context) {
    this.context = context;
    for (Member member : context.model.members()) {
      add(member);
    }
    fields.sort((a, b) -> Integer.compare(b.number(), a.number()));
  }

  static void emit(EmitContext context) {
    Encoder encoder = new Encoder(context);
    context.target.override(
        "write", WriteMethod.METHOD, code -> encoder.write(WriteMethod.of(context, code)));
  }

  private void add(Member member) {
    if (member.shape() instanceof Shape.Single single) {
      fields.add(new SingleWriter(member, single, new ValueCode(context, single.value())));
    } else if (member.shape() instanceof Shape.Repeated repeated) {
      Shape.Repeated shape = Objects.requireNonNullElse(repeated.unboxed(), repeated);
      fields.add(new RepeatedWriter(member, shape, new ValueCode(context, shape.element())));
    } else if (member.shape() instanceof Shape.Entries map) {
      fields.add(
          new MapWriter(
              member, map, new ValueCode(context, map.key()), new ValueCode(context, map.value())));
    } else if (member.shape() instanceof Shape.Choice choice) {
      boolean closed = choice.family() == null;
      for (Shape.Case option : choice.cases()) {
        fields.add(new CaseWriter(member, option, new ValueCode(context, option.value())));
        closed &= Modifier.isFinal(option.holder().type().getModifiers());
      }
      if (!closed) {
        fields.add(new ChoiceGuard(member, choice));
      }
    }
  }

  private void write(WriteMethod out) {
    MessageKey key = context.model.key();
    out.checkDepth();

    if (key.role() == MessageKey.Role.CLASS
        && !Modifier.isAbstract(key.type().raw().getModifiers())) {
      if (context.settings.unproxy() != null) {
        out.code()
            .set(out.code().parameter(2), out.unproxied(out.message(), List.of(key.type().raw())));
      }
      Expr declared = context.target.constant(key.type().raw());
      out.code().run(CHECK_EXACT_CLASS.call(out.message(), declared));
      out.checkNoElements(key.type().raw(), out.message());
    }
    Member unknown = context.model.unknownMember();
    if (unknown == null) {
      writeAll(out);
    } else {
      UnknownFieldWriter.around(out, out.load(unknown), () -> writeAll(out));
    }
    out.code().returns(out.pos().get());
  }

  private void writeAll(WriteMethod out) {
    if (fields.size() <= context.chunkSize) {
      writeFields(out, fields);
      return;
    }
    for (List<FieldWriter> chunk : context.chunks(fields)) {
      ClassBuilder.Helper helper =
          context.target.helper(
              "write",
              WriteMethod.METHOD,
              code -> {
                WriteMethod part = WriteMethod.of(context, code);
                writeFields(part, chunk);
                code.returns(part.pos().get());
              });
      out.code()
          .set(out.pos(), helper.call(out.out(), out.pos().get(), out.message(), out.depth()));
    }
  }

  /** Reserves room once for each run of fields whose size has a bound. */
  private static void writeFields(WriteMethod out, List<FieldWriter> fields) {
    int reservedUntil = 0;
    for (int i = 0; i < fields.size(); i++) {
      FieldWriter field = fields.get(i);
      if (i >= reservedUntil && field.room() > 0) {
        int room = 0;
        for (reservedUntil = i;
            reservedUntil < fields.size() && fields.get(reservedUntil).room() > 0;
            reservedUntil++) {
          room += fields.get(reservedUntil).room();
        }
        out.reserve(room);
      }
      out.code().block(() -> field.write(out));
    }
  }
}
