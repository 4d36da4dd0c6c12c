package dev.tagwire.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes the {@code .proto} file that an export writes for a type or a package. It does not
 * change the encoded bytes.
 *
 * <pre>{@code
 * @ProtoFile(options = "go_package = \"example.com/shop\"")
 * package com.example.shop;
 * }</pre>
 *
 * <p>It may also stand on an empty class that represents the file, as in the sources that an import
 * writes. The file's types then name that class in {@link DeclaredIn}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.PACKAGE})
public @interface ProtoFile {
  /**
   * The file's path, as it appears in an {@code import} statement. By default, the path follows
   * from the package.
   */
  String value() default "";

  /**
   * Whether the file belongs to someone else. An export then imports the file, and does not write
   * it.
   */
  boolean external() default false;

  /** The file's options, each written as for {@link ProtoOption}. */
  String[] options() default {};

  /**
   * The syntax to use if it can express the types: {@code proto2}, {@code proto3}, or an edition
   * such as {@code 2023}.
   */
  String syntax() default "";

  /** The Protobuf package. It is needed only for a file that declares nothing. */
  String packageName() default "";

  /**
   * The paths to import, even if nothing uses them. A path may follow the word {@code public},
   * {@code weak} or {@code option}. An export adds any others that the file needs.
   */
  String[] imports() default {};

  /**
   * The classes to export whenever this file is exported: its own types, the messages that it
   * extends, and the classes that represent the files that it imports.
   */
  Class<?>[] classes() default {};

  /**
   * The order of declarations, where it is not the usual one. Each item is the name of a type or a
   * service within the package, a colon, and the names of its members, as in {@code "Order: id
   * note"}. With nothing before the colon, it orders the file's top-level declarations.
   */
  String[] order() default {};
}
