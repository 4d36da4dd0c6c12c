package dev.tagwire.grpc;

import io.grpc.Status;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses a version of grpc-java that is older than the oldest one that is tested. */
final class GrpcVersion {
  private static final int OLDEST_MINOR = 63;
  private static final Pattern VERSION = Pattern.compile("1\\.(\\d{1,4})\\..*");

  private GrpcVersion() {}

  /** A jar that was repacked may have no version, or the application's own, and then passes. */
  static void require() {
    Package grpc = Status.class.getPackage();
    Matcher version = VERSION.matcher(String.valueOf(grpc.getImplementationVersion()));
    if (isOwnJar(grpc) && version.matches() && Integer.parseInt(version.group(1)) < OLDEST_MINOR) {
      throw new IllegalStateException(
          "tagwire-grpc needs grpc-java 1."
              + OLDEST_MINOR
              + " or later, and has "
              + version.group()
              + "; upgrade all libraries of io.grpc");
    }
  }

  /**
   * The manifests of grpc-java give the title "jar", which is accepted beside the library's name.
   */
  private static boolean isOwnJar(Package grpc) {
    return Set.of("grpc-api", "jar").contains(String.valueOf(grpc.getImplementationTitle()));
  }
}
