package dev.tagwire.internal.emit;

import static dev.tagwire.internal.emit.RuntimeMethods.KNOWN_IN_FIELD;
import static dev.tagwire.internal.emit.RuntimeMethods.KNOWN_PASS;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_CLOSES;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_HAS_NEXT;
import static dev.tagwire.internal.emit.RuntimeMethods.RANGES_NEXT;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_IS_TAG1;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_IS_TAG2;
import static dev.tagwire.internal.emit.RuntimeMethods.READ_TAG;

import dev.tagwire.internal.code.Code;
import dev.tagwire.internal.code.Expr;
import dev.tagwire.internal.code.Variable;
import dev.tagwire.internal.emit.FieldReader.TagCase;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.WireType;
import dev.tagwire.internal.wire.Words;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * The loop over a message's tags. After each field it expects the next one's raw tag, so a message
 * in tag order runs as straight-line code; any other tag goes back to the switch.
 *
 * <pre>{@code
 * top: if (pos < limit) switch (tag()) {
 *   case T1: read1(); if (!isTag(T2)) continue top;
 *   case T2: read2(); continue top;
 *   default: pass(); continue top;
 * }
 * }</pre>
 */
final class TagLoop {
  /** Reads the value at {@code pos}, and returns its end. */
  private static final MethodType READ_FIELD =
      ReadMethod.METHOD.dropParameterTypes(4, 5).changeReturnType(int.class);

  /** The same for any of many tags, or -1 if the last parameter is none of them. */
  private static final MethodType READ_ANY = READ_FIELD.appendParameterTypes(int.class);

  private static final int CASES_IN_A_SWITCH = 200;
  private static final int JUMP_TABLE_CASES = 16;

  /** This many plain cases take as much bytecode as one field of any kind. */
  private static final int PLAIN_CASES_FOR_A_FIELD = 7;

  private final EmitContext context;
  private final List<TagCase> cases;
  private final BiConsumer<ReadMethod, Expr> onUnknown;
  private final KnownFields knownFields;

  /** {@code onUnknown} gets a tag that has no case, once its value's end is known. */
  TagLoop(
      EmitContext context,
      List<TagCase> cases,
      BiConsumer<ReadMethod, Expr> onUnknown,
      boolean keeps) {
    this.context = context;
    this.cases = new ArrayList<>(cases);
    this.cases.sort((a, b) -> Integer.compareUnsigned(a.tag(), b.tag()));
    this.onUnknown = onUnknown;
    this.knownFields = knownFields(keeps);
  }

  /** Reads to the limit, and then the ranges of {@code more}. */
  void readAll(ReadMethod in, @Nullable Expr more) {
    loop(in, more, (top, tag) -> dispatch(in, cases, top, tag));
  }

  /**
   * As {@link #readAll}, with a method for each case. A wide message is mostly sparse, so no tag is
   * expected.
   */
  void readAllByMethods(ReadMethod in, Expr more) {
    loop(
        in,
        more,
        (top, tag) -> {
          List<TagCase> plain = new ArrayList<>();
          List<TagCase> others = new ArrayList<>();
          for (TagCase tagCase : cases) {
            (tagCase.plain() ? plain : others).add(tagCase);
          }
          int plainInAMethod = context.chunkSize * PLAIN_CASES_FOR_A_FIELD;
          callByTag(in, top, tag, EmitContext.chunks(plain, plainInAMethod), this::readPlain);
          callByTag(in, top, tag, EmitContext.chunks(others, CASES_IN_A_SWITCH), this::readAny);
        });
  }

  /** Gives each chunk a method, and calls the one that may have the tag. */
  private void callByTag(
      ReadMethod in,
      Label top,
      Expr tag,
      List<List<TagCase>> chunks,
      BiConsumer<Code, List<TagCase>> method) {
    Label unknown = new Label();
    for (List<TagCase> some : chunks) {
      // Offset by MIN_VALUE, since tags compare unsigned.
      Expr last = Expr.of(some.get(some.size() - 1).tag() + Integer.MIN_VALUE);
      ClassBuilder.Helper helper =
          context.target.helper("readAny", READ_ANY, code -> method.accept(code, some));
      in.code.when(
          last.isBelow(tag.plus(Integer.MIN_VALUE)).not(),
          () -> {
            in.code.set(in.end, helper.call(in.buf, in.pos.get(), in.limit.get(), in.depth, tag));
            in.code.jumpIf(in.end.get().isNegative(), unknown);
            in.advance();
            in.code.jump(top);
          });
    }
    in.code.mark(unknown);
  }

  /** Finds the value before the switch, so that each case needs little more code than its store. */
  private void readPlain(Code code, List<TagCase> some) {
    ReadMethod in = new ReadMethod(context, code);
    Expr tag = code.parameter(4).get();
    Expr known = context.target.constant(knownFields);
    SortedMap<Integer, Label> labels = labels(some);
    Label otherwise = new Label();
    Label done = new Label();
    Runnable stores =
        () -> {
          select(code, tag, labels, otherwise);
          for (TagCase tagCase : some) {
            code.mark(Objects.requireNonNull(labels.get(tagCase.tag())));
            code.block(() -> tagCase.body().accept(in));
            code.jump(done);
          }
        };
    code.guard(
        thrown -> KNOWN_IN_FIELD.call(thrown, known, tag, in.pos.get()),
        () -> in.findAnyValue(tag, stores));
    code.mark(otherwise);
    code.returns(Expr.of(-1));
    code.mark(done);
    code.returns(in.pos.get());
  }

  /** Jumps back to {@code top} if it knows the tag, and else falls through. */
  private interface Dispatch {
    void emit(Label top, Expr tag);
  }

  private void loop(ReadMethod in, @Nullable Expr more, Dispatch dispatch) {
    Code code = in.code;
    Label top = new Label();
    Label done = new Label();
    code.mark(top);
    code.when(
        in.pos.get().isBelow(in.limit.get()),
        () -> {
          Expr start = code.let(in.pos.get());
          Expr tag = readTag(in);
          dispatch.emit(top, tag);
          if (more != null) {
            code.jumpIf(RANGES_CLOSES.call(more, tag, in.pos.get()).isTrue(), done);
          }
          Expr known = context.target.constant(knownFields);
          code.set(
              in.end,
              KNOWN_PASS.call(known, in.buf, start, in.pos.get(), in.limit.get(), tag, in.depth));
          onUnknown.accept(in, tag);
          in.advance();
          code.jump(top);
        });
    if (more != null) {
      code.when(
          RANGES_HAS_NEXT.call(more, in.limit.get()).isTrue(),
          () -> {
            code.set(in.pair, RANGES_NEXT.call(more));
            code.set(in.pos, in.pair.get().high());
            code.set(in.limit, in.pair.get().low());
            code.jump(top);
          });
    }
    code.mark(done);
  }

  private void readAny(Code code, List<TagCase> some) {
    ReadMethod in = new ReadMethod(context, code);
    SortedMap<Integer, Label> labels = labels(some);
    Label otherwise = new Label();
    select(code, code.parameter(4).get(), labels, otherwise);
    for (TagCase tagCase : some) {
      ClassBuilder.Helper helper =
          context.target.helper("read", READ_FIELD, body -> readField(body, tagCase));
      code.mark(Objects.requireNonNull(labels.get(tagCase.tag())));
      code.returns(helper.call(in.buf, in.pos.get(), in.limit.get(), in.depth));
    }
    code.mark(otherwise);
    code.returns(Expr.of(-1));
  }

  private void readField(Code code, TagCase tagCase) {
    ReadMethod in = new ReadMethod(context, code);
    tagCase.body().accept(in);
    code.returns(in.pos.get());
  }

  private static SortedMap<Integer, Label> labels(List<TagCase> cases) {
    SortedMap<Integer, Label> labels = new TreeMap<>();
    for (TagCase tagCase : cases) {
      labels.put(tagCase.tag(), new Label());
    }
    return labels;
  }

  private static Expr readTag(ReadMethod in) {
    Code code = in.code;
    Variable tag = code.local(in.buf.element(in.pos.get()).typed(int.class));
    code.when(
        tag.get().isNegative(),
        () -> {
          code.set(in.pair, READ_TAG.call(in.buf, in.pos.get(), in.limit.get()));
          code.set(in.pos, in.pair.get().low());
          code.set(tag, in.pair.get().high());
        },
        () -> code.set(in.pos, in.pos.get().plus(1)));
    return tag.get();
  }

  private static void dispatch(ReadMethod in, List<TagCase> cases, Label top, Expr tag) {
    SortedMap<Integer, Label> labels = labels(cases);
    Label otherwise = new Label();
    select(in.code, tag, labels, otherwise);
    for (int i = 0; i < cases.size(); i++) {
      TagCase current = cases.get(i);
      in.code.mark(Objects.requireNonNull(labels.get(current.tag())));
      in.code.block(() -> current.body().accept(in));
      if (current.usual() && current.repeats()) {
        expect(in, current.tag(), labels);
      }
      for (int next = i + 1; current.usual() && next < cases.size(); next++) {
        if (cases.get(next).usual()) {
          expect(in, cases.get(next).tag(), labels);
          break;
        }
      }
      in.code.jump(top);
    }
    in.code.mark(otherwise);
  }

  /**
   * Emits a switch. Tags are too far apart for a jump table, so a large switch uses the field
   * numbers.
   */
  private static void select(
      Code code, Expr tag, SortedMap<Integer, Label> labels, Label otherwise) {
    if (labels.size() < JUMP_TABLE_CASES) {
      code.select(tag, labels, otherwise);
      return;
    }
    TreeMap<Integer, Label> byNumber = new TreeMap<>();
    for (int known : labels.keySet()) {
      byNumber.put(WireType.number(known), new Label());
    }
    code.select(tag.apply(int.class, Opcodes.IUSHR, Expr.of(3)), byNumber, otherwise);
    for (Map.Entry<Integer, Label> number : byNumber.entrySet()) {
      code.mark(number.getValue());
      int first = WireType.tag(number.getKey(), 0);
      for (Map.Entry<Integer, Label> known : labels.subMap(first, first + 7).entrySet()) {
        code.jumpIf(tag.is(Expr.of(known.getKey())), known.getValue());
      }
      code.jump(otherwise);
    }
  }

  private static void expect(ReadMethod in, int tag, Map<Integer, Label> labels) {
    int size = Words.varintSize(Integer.toUnsignedLong(tag));
    if (size <= 2) {
      in.code.when(
          (size == 1 ? READ_IS_TAG1 : READ_IS_TAG2)
              .call(in.buf, in.pos.get(), in.limit.get(), Expr.of(tag))
              .isTrue(),
          () -> {
            in.code.set(in.pos, in.pos.get().plus(size));
            in.code.jump(Objects.requireNonNull(labels.get(tag)));
          });
    }
  }

  private KnownFields knownFields(boolean keeps) {
    Map<Integer, KnownFields.Known> known = new HashMap<>();
    for (TagCase tagCase : cases) {
      if (tagCase.usual()) {
        known.put(
            WireType.number(tagCase.tag()),
            new KnownFields.Known(tagCase.step(), WireType.of(tagCase.tag())));
      }
    }
    KnownFields.Policy lenient = keeps ? KnownFields.Policy.KEEP : KnownFields.Policy.SKIP;
    return new KnownFields(
        known, context.settings.rejectUnknownFields() ? KnownFields.Policy.REJECT : lenient);
  }
}
