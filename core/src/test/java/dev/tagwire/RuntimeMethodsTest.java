package dev.tagwire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.internal.build.PlanMethods;
import dev.tagwire.internal.code.Callee;
import dev.tagwire.internal.emit.RuntimeMethods;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuntimeMethodsTest {
  static Stream<Field> rows() {
    return Stream.of(RuntimeMethods.class, PlanMethods.class)
        .flatMap(table -> Stream.of(table.getDeclaredFields()));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void eachRowIsAPublicMethodWithExactlyThatSignature(Field row)
      throws ReflectiveOperationException {
    row.setAccessible(true);
    Callee callee = (Callee) row.get(null);
    Method method = callee.owner().getMethod(callee.name(), callee.type().parameterArray());
    assertThat(callee.owner()).isPublic();
    assertThat(method.getReturnType()).isEqualTo(callee.type().returnType());
    assertThat(Modifier.isStatic(method.getModifiers())).isEqualTo(callee.isStatic());
  }
}
