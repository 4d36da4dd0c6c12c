package dev.tagwire.schema.internal.javagen;

import dev.tagwire.schema.internal.javagen.JavaCopying.Container;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Prints the private helpers of a class that holds buffers. They are part of its source, which thus
 * needs no further library. In the templates, {@code $} marks the name of a class of the JDK.
 */
final class JavaBuffers {
  private static final Pattern CLASS_NAME = Pattern.compile("\\$(\\w+)");

  private static final String COPY =
      """
      private static $ByteBuffer copyOf($ByteBuffer bytes) {
        return $ByteBuffer.allocate(bytes.remaining()).put(bytes.duplicate()).flip();
      }
      """;

  private static final String VIEW =
      """
      private static $ByteBuffer viewOf($ByteBuffer bytes) {
        return bytes == null ? null : bytes.duplicate();
      }
      """;

  private static final String LIST_VIEW =
      """
      /** Edits reach the list, but reading one of its buffers does not move that buffer. */
      private static $List<$ByteBuffer> viewOf($List<$ByteBuffer> list) {
        class View extends $AbstractList<$ByteBuffer> {
          @$Override
          public int size() {
            return list.size();
          }

          @$Override
          public $ByteBuffer get(int index) {
            return viewOf(list.get(index));
          }

          @$Override
          public $ByteBuffer set(int index, $ByteBuffer bytes) {
            return viewOf(list.set(index, viewOf(bytes)));
          }

          @$Override
          public void add(int index, $ByteBuffer bytes) {
            list.add(index, viewOf(bytes));
            modCount++;
          }

          @$Override
          public $ByteBuffer remove(int index) {
            modCount++;
            return viewOf(list.remove(index));
          }

          @$Override
          protected void removeRange(int from, int to) {
            list.subList(from, to).clear();
            modCount++;
          }
        }
        return list == null || list instanceof View ? list : new View();
      }
      """;

  private static final String MAP_VIEW =
      """
      /** Edits reach the map, but reading one of its buffers does not move that buffer. */
      private static <K> $Map<K, $ByteBuffer> viewOf($Map<K, $ByteBuffer> map) {
        class View extends $AbstractMap<K, $ByteBuffer> {
          @$Override
          public $ByteBuffer get($Object key) {
            return viewOf(map.get(key));
          }

          @$Override
          public boolean containsKey($Object key) {
            return map.containsKey(key);
          }

          @$Override
          public $ByteBuffer put(K key, $ByteBuffer bytes) {
            return viewOf(map.put(key, viewOf(bytes)));
          }

          @$Override
          public $ByteBuffer remove($Object key) {
            return viewOf(map.remove(key));
          }

          @$Override
          public $Set<Entry<K, $ByteBuffer>> entrySet() {
            return new $AbstractSet<>() {
              @$Override
              public int size() {
                return map.size();
              }

              @$Override
              public $Iterator<Entry<K, $ByteBuffer>> iterator() {
                return viewOf(map.entrySet().iterator());
              }
            };
          }
        }
        return map == null || map instanceof View ? map : new View();
      }

      private static <K> $Iterator<$Map.Entry<K, $ByteBuffer>> viewOf(
          $Iterator<$Map.Entry<K, $ByteBuffer>> entries) {
        return new $Iterator<>() {
          @$Override
          public boolean hasNext() {
            return entries.hasNext();
          }

          @$Override
          public $Map.Entry<K, $ByteBuffer> next() {
            $Map.Entry<K, $ByteBuffer> entry = entries.next();
            return new $AbstractMap.SimpleEntry<>(entry.getKey(), viewOf(entry.getValue())) {
              @$Override
              public $ByteBuffer setValue($ByteBuffer bytes) {
                super.setValue(bytes);
                return viewOf(entry.setValue(viewOf(bytes)));
              }
            };
          }

          @$Override
          public void remove() {
            entries.remove();
          }
        };
      }
      """;

  private JavaBuffers() {}

  static void print(JavaFile file, List<JavaMember> members) {
    List<Container> containers =
        members.stream()
            .map(JavaMember::copying)
            .filter(JavaCopying::hasBuffers)
            .map(JavaCopying::container)
            .toList();
    boolean inList = containers.contains(Container.LIST);
    boolean inMap = containers.contains(Container.MAP);
    if (!containers.isEmpty()) {
      print(file, COPY);
    }
    if (inList || inMap) {
      print(file, VIEW);
    }
    if (inList) {
      print(file, LIST_VIEW);
    }
    if (inMap) {
      print(file, MAP_VIEW);
    }
  }

  private static void print(JavaFile file, String template) {
    file.out.gap();
    String source =
        CLASS_NAME.matcher(template).replaceAll(name -> file.name(jdkClass(name.group(1))));
    for (String line : source.lines().toList()) {
      if (line.isEmpty()) {
        file.out.gap();
      } else {
        file.out.add(line);
      }
    }
  }

  private static Class<?> jdkClass(String simpleName) {
    return Stream.of(
            AbstractList.class,
            AbstractMap.class,
            AbstractSet.class,
            ByteBuffer.class,
            Iterator.class,
            List.class,
            Map.class,
            Object.class,
            Override.class,
            Set.class)
        .filter(type -> type.getSimpleName().equals(simpleName))
        .findFirst()
        .orElseThrow();
  }
}
