package dev.tagwire.test.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.EncodeException;
import dev.tagwire.Serializer;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.hibernate.LazyInitializationException;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class HibernateTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mergingADecodedEntityLeavesTheSameRows(boolean enhanced) throws Exception {
    ClassLoader loader = enhanced ? new Enhancing() : getClass().getClassLoader();
    Class<?> type = loader.loadClass(Shop.class.getName());
    assertThat(
            PersistentAttributeInterceptable.class.isAssignableFrom(
                loader.loadClass(Shop.Order.class.getName())))
        .isEqualTo(enhanced);
    try (AutoCloseable shop = (AutoCloseable) type.getConstructor().newInstance()) {
      List<?> before = (List<?>) type.getMethod("rows").invoke(shop);

      type.getMethod("passOn").invoke(shop);

      assertThat(before)
          .hasSize(5)
          .asString()
          .contains("Ring twice", "Front desk")
          .doesNotContain("null");
      assertThat(type.getMethod("rows").invoke(shop)).isEqualTo(before);
      assertThatThrownBy(() -> type.getMethod("encodeDetached").invoke(shop))
          .cause()
          .isInstanceOf(EncodeException.class)
          .hasCauseInstanceOf(LazyInitializationException.class);
    }
  }

  @Test
  void withoutTheFunctionAProxyIsRefused() {
    try (Shop shop = new Shop()) {
      shop.database.inSession(
          session ->
              assertThatThrownBy(() -> Serializer.encode(session.find(Shop.Order.class, 1L)))
                  .isInstanceOf(EncodeException.class)
                  .hasMessageContaining("Order.customer")
                  .hasMessageContaining("unproxy"));
    }
  }

  /** Loads its own copy of the shop, with Hibernate's bytecode enhancement. */
  private static final class Enhancing extends ClassLoader {
    private final Enhancer enhancer =
        BytecodeProviderInitiator.buildDefaultBytecodeProvider()
            .getEnhancer(new DefaultEnhancementContext());

    Enhancing() {
      super(HibernateTest.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null || !name.startsWith(Shop.class.getName())) {
        return loaded != null ? loaded : super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] plain = in.readAllBytes();
        byte[] file = Objects.requireNonNullElse(enhancer.enhance(name, plain), plain);
        return defineClass(name, file, 0, file.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
