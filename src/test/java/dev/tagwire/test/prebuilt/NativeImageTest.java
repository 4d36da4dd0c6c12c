package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Stands in for building a native image. It runs a program with final codecs, in which every
 * reflective call and resource read of the program and of Tagwire is reported, and looks for each
 * in the metadata that the jars have.
 */
public class NativeImageTest {
  /** The calls whose result is reported. */
  private static final Pattern LOOK_UP =
      Pattern.compile("java/lang/Class\\.(forName|getDeclared(Field|Method|Constructor)s?)");

  /** The calls that no metadata of ours covers. */
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          ".*\\.(getResource\\w*|getSystemResource\\w*|loadClass|define\\w*Class\\w*|newUpdater|newProxyInstance|getBundle)|java/util/ServiceLoader.*|java/io/File.*|java/nio/file/.*|java/util/jar/.*"
              + "|java/lang/Class\\.get((Field|Method|Constructor)s?|RecordComponents|NestMembers|PermittedSubclasses)|java/lang/invoke/MethodHandles\\$Lookup\\.find.*");

  private static final Queue<Object> REPORTED = new ConcurrentLinkedQueue<>();

  /** The watched classes call it. */
  public static void report(Object found) {
    REPORTED.add(found);
  }

  @Test
  void finalCodecsLookUpOnlyWhatTheMetadataLists(@TempDir Path folder) throws Exception {
    Relay relay = Relay.compile(folder);
    Path classes = relay.withFinalCodecs();
    List<Path> path = List.of(classes, Checkout.library().get(0), Checkout.library().get(1));
    try (URLClassLoader loader = new Watching(path)) {
      Object main = loader.loadClass("app.Main").getConstructor().newInstance();
      assertThat(main.getClass().getMethod("apply", String.class).invoke(main, relay.message()))
          .isEqualTo(relay.message());
    }

    List<String> used = REPORTED.stream().map(NativeImageTest::describe).toList();
    assertThat(used)
        .contains(
            "app.Root$$Tagwire$Entry", "app.Base.version", "app.Cents.<init>[]", "app.Size.*");
    Set<String> listed = new HashSet<>();
    for (Path place : path) {
      listed.addAll(metadataIn(BuildTools.jar(place, folder)));
    }
    assertThat(used).isSubsetOf(listed);
  }

  private static String describe(Object found) {
    if (found instanceof Executable call) {
      return call.getDeclaringClass().getName()
          + "."
          + (call instanceof Method ? call.getName() : "<init>")
          + Stream.of(call.getParameterTypes()).map(Class::getTypeName).toList();
    } else if (found instanceof Member field) {
      return field.getDeclaringClass().getName() + "." + field.getName();
    } else if (found instanceof Field[] fields) {
      return fields[0].getDeclaringClass().getName() + ".*";
    }
    return found instanceof Class<?> type ? type.getTypeName() : found.toString();
  }

  private static Set<String> metadataIn(Path jar) throws IOException {
    Set<String> listed = new HashSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry :
          zip.stream()
              .filter(one -> one.getName().matches("META-INF/native-image/.*/reflect-config.json"))
              .toList()) {
        for (JsonElement element :
            JsonParser.parseString(
                    new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                .getAsJsonArray()) {
          add(element.getAsJsonObject(), listed);
        }
      }
    }
    return listed;
  }

  private static void add(JsonObject type, Set<String> listed) {
    String name = type.get("name").getAsString();
    listed.add(name);
    if (type.has("allDeclaredFields")) {
      listed.add(name + ".*");
    }
    for (String kind : List.of("fields", "methods")) {
      for (JsonElement element : type.has(kind) ? type.getAsJsonArray(kind) : new JsonArray()) {
        JsonObject member = element.getAsJsonObject();
        listed.add(
            name
                + "."
                + member.get("name").getAsString()
                + (kind.equals("fields")
                    ? ""
                    : StreamSupport.stream(
                            member.getAsJsonArray("parameterTypes").spliterator(), false)
                        .map(JsonElement::getAsString)
                        .toList()));
      }
    }
  }

  private static final class Watching extends URLClassLoader {
    Watching(List<Path> path) throws IOException {
      super(new URL[0], ClassLoader.getPlatformClassLoader());
      for (Path place : path) {
        addURL(place.toUri().toURL());
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.equals(NativeImageTest.class.getName())) {
        return NativeImageTest.class;
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          report("the missing " + name);
          throw new ClassNotFoundException(name);
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(in)
            .accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                  @Override
                  public MethodVisitor visitMethod(
                      int access,
                      String method,
                      String type,
                      String signature,
                      String[] exceptions) {
                    return new Reporting(
                        super.visitMethod(access, method, type, signature, exceptions));
                  }
                },
                0);
        byte[] file = writer.toByteArray();
        return defineClass(name, file, 0, file.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  private static final class Reporting extends MethodVisitor {
    Reporting(MethodVisitor out) {
      super(Opcodes.ASM9, out);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean onInterface) {
      if (FORBIDDEN.matcher(owner + "." + name).matches()) {
        super.visitLdcInsn("a call of " + owner + "." + name);
        callReport();
      }
      super.visitMethodInsn(opcode, owner, name, type, onInterface);
      if (LOOK_UP.matcher(owner + "." + name).matches()) {
        super.visitInsn(Opcodes.DUP);
        callReport();
      }
    }

    private void callReport() {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          NativeImageTest.class.getName().replace('.', '/'),
          "report",
          "(Ljava/lang/Object;)V",
          false);
    }
  }
}
