package dev.tagwire.test.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.net.URL;
import java.net.URLClassLoader;

/** Shows that nothing holds a class loader, not even softly. */
public final class DroppedLoaders {
  private DroppedLoaders() {}

  public static void assertCollected(Reference<?> loader) throws Exception {
    displaceJdkCaches();
    for (int i = 0; i < 5 && !loader.refersTo(null); i++) {
      System.gc();
    }
    assertThat(loader.get()).isNull();
  }

  /** A record whose component is of its own loader. */
  public record Chain(Chain next) {}

  /**
   * From JDK 18 on, the handles behind a record's equals, hashCode and toString softly hold the
   * last component type that they were linked for. Another loader's record takes that place.
   */
  private static void displaceJdkCaches() throws Exception {
    URL[] path = {Checkout.locationOf(Chain.class).toUri().toURL()};
    try (URLClassLoader other = new URLClassLoader(path, null)) {
      Class<?> type = other.loadClass(Chain.class.getName());
      Object first = type.getConstructor(type).newInstance((Object) null);
      Object second = type.getConstructor(type).newInstance((Object) null);
      assertThat(first).isEqualTo(second).hasSameHashCodeAs(second).hasToString("Chain[next=null]");
    }
  }
}
