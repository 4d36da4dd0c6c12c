package dev.tagwire.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.emit.RuntimeMethods;
import dev.tagwire.internal.runtime.PrebuiltEntry;
import dev.tagwire.internal.values.ContainerFactory;
import dev.tagwire.internal.wire.KnownFields;
import dev.tagwire.internal.wire.MessageCodec;
import dev.tagwire.internal.wire.ScalarType;
import dev.tagwire.internal.wire.WireSorter;
import dev.tagwire.internal.wire.WireWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CallableMethodsTest {
  static List<Callee> callees() throws IllegalAccessException {
    List<Callee> callees = new ArrayList<>();
    for (Class<?> table : List.of(RuntimeMethods.class, PrebuiltMethods.class)) {
      for (Field row : table.getDeclaredFields()) {
        row.setAccessible(true);
        callees.add((Callee) row.get(null));
      }
    }
    return callees;
  }

  private static Executable find(Callee callee) throws NoSuchMethodException {
    Class<?>[] parameters = callee.type().parameterArray();
    return callee.name().equals("<init>")
        ? callee.owner().getConstructor(parameters)
        : callee.owner().getMethod(callee.name(), parameters);
  }

  @ParameterizedTest
  @MethodSource("callees")
  void eachRowIsPublicAndHasExactlyThatSignature(Callee callee) throws NoSuchMethodException {
    Executable found = find(callee);

    assertThat(callee.owner()).isPublic();
    assertThat(found instanceof Method method ? method.getReturnType() : void.class)
        .isEqualTo(callee.type().returnType());
    assertThat(Modifier.isStatic(found.getModifiers())).isEqualTo(callee.isStatic());
  }

  @Test
  void theVersionStandsForExactlyTheseMembers() throws Exception {
    Set<Executable> members = new HashSet<>(List.of(PrebuiltEntry.class.getDeclaredConstructors()));
    for (Callee callee : callees()) {
      members.add(find(callee));
    }
    Stream.of(MessageCodec.class, PrebuiltEntry.class)
        .flatMap(parent -> Stream.of(parent.getMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .forEach(members::add);
    Set<String> lines = new TreeSet<>();
    for (Executable member : members) {
      if (member.getDeclaringClass().getName().startsWith("dev.tagwire.")) {
        lines.add(
            member
                .toString()
                .replaceAll(
                    "dev\\.tagwire\\.(internal\\.)?|java\\.lang\\.|public | throws .*", ""));
      }
    }
    // Generated code names these constants, and has that number built in.
    Stream.of(
            ContainerFactory.Kind.values(),
            KnownFields.Policy.values(),
            WireSorter.Layout.values(),
            ScalarType.Sign.values())
        .map(Arrays::toString)
        .forEach(lines::add);
    lines.add("FIELD_ROOM " + WireWriter.FIELD_ROOM);
    String table = "version " + PrebuiltEntry.VERSION + "\n" + String.join("\n", lines) + "\n";
    Files.writeString(Path.of("target/callable.txt"), table);

    assertThat(Path.of("callable.txt"))
        .as(
            "If a release has this version, raise PrebuiltEntry.VERSION. Then copy target/callable.txt here.")
        .hasContent(table);
  }
}
