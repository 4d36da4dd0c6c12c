package dev.tagwire.internal.emit;

import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageKey;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.values.Checks;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Emits {@link MessageCodec#write}: the checks, then the fields from the highest tag down. */
final class Encoder {
  private final Emission emission;
  private final List<FieldWriter> fields = new ArrayList<>();

  private Encoder(Emission emission) {
    this.emission = emission;
    for (Member member : emission.model.members()) {
      add(member);
    }
    fields.sort((a, b) -> Integer.compare(b.number(), a.number()));
  }

  static void emit(Emission emission) {
    Encoder encoder = new Encoder(emission);
    emission.target.override(
        "write", Writing.METHOD, code -> encoder.write(Writing.of(emission, code)));
  }

  private void add(Member member) {
    if (member.shape() instanceof Shape.Single single) {
      fields.add(new SingleWriter(member, single, new ValueCode(emission, single.value())));
    } else if (member.shape() instanceof Shape.Repeated repeated) {
      Shape.Repeated shape = Objects.requireNonNullElse(repeated.unboxed(), repeated);
      fields.add(new RepeatedWriter(member, shape, new ValueCode(emission, shape.element())));
    } else if (member.shape() instanceof Shape.Entries map) {
      fields.add(
          new MapWriter(
              member,
              map,
              new ValueCode(emission, map.key()),
              new ValueCode(emission, map.value())));
    } else if (member.shape() instanceof Shape.Choice choice) {
      boolean closed = choice.family() == null;
      for (Shape.Case option : choice.cases()) {
        fields.add(new CaseWriter(member, option, new ValueCode(emission, option.value())));
        closed &= Modifier.isFinal(option.holder().type().getModifiers());
      }
      if (!closed) {
        fields.add(new ChoiceGuard(member, choice));
      }
    }
  }

  private void write(Writing out) {
    MessageKey key = emission.model.key();
    out.checkDepth();
    if (key.role() == MessageKey.Role.CLASS) {
      Expr declared = emission.target.constant(key.type().raw());
      out.code().run(Expr.call(Checks.class, "exactClass", out.message(), declared));
      out.checkNoElements(key.type().raw(), out.message());
    }
    Member unknown = emission.model.unknownMember();
    if (unknown == null) {
      writeAll(out);
    } else {
      KeptWriter.around(out, out.load(unknown), () -> writeAll(out));
    }
    out.code().returns(out.pos().get());
  }

  private void writeAll(Writing out) {
    if (fields.size() <= emission.chunkSize) {
      writeFields(out, fields);
      return;
    }
    for (List<FieldWriter> chunk : emission.chunks(fields)) {
      ClassBuilder.Helper helper =
          emission.target.helper(
              "write",
              Writing.METHOD,
              code -> {
                Writing part = Writing.of(emission, code);
                writeFields(part, chunk);
                code.returns(part.pos().get());
              });
      out.code()
          .set(out.pos(), helper.call(out.out(), out.pos().get(), out.message(), out.depth()));
    }
  }

  /** Reserves room once for each run of fields whose size has a bound. */
  private static void writeFields(Writing out, List<FieldWriter> fields) {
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
