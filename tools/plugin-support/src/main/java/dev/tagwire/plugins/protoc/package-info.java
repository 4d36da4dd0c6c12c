/** Compiles {@code .proto} files from folders and jars, with Google's {@code protoc}. */
@NullMarked
package dev.tagwire.plugins.protoc;

import org.jspecify.annotations.NullMarked;
