# Tagwire reads these when it inspects a class.
-keepattributes RuntimeVisibleAnnotations,RuntimeVisibleParameterAnnotations,AnnotationDefault
-keepattributes Signature,InnerClasses,EnclosingMethod,MethodParameters,PermittedSubclasses,Record
-keep class dev.tagwire.annotations.* { *; }

# A message keeps its name and all of its fields, also those that nothing reads.
-keepclasseswithmembers,includedescriptorclasses class * { @dev.tagwire.annotations.* <fields>; }
-keepclasseswithmembers,includedescriptorclasses class * { @dev.tagwire.annotations.* <methods>; }
-keep @dev.tagwire.annotations.* class * { <fields>; <init>(...); }
-if class * { @dev.tagwire.annotations.* <fields>; }
-keep,includedescriptorclasses class <1> { <fields>; <init>(...); }
-if class * { @dev.tagwire.annotations.* <methods>; }
-keep,includedescriptorclasses class <1> { <fields>; <init>(...); void *(***); dev.tagwire.UnknownFields *(); }
-if class * { @dev.tagwire.annotations.* <fields>; }
-keep class * extends <1>
-keep,includedescriptorclasses class * implements dev.tagwire.annotations.Adapter { <init>(); *** toWire(...); }
-keep,allowshrinking class dev.tagwire.TypeRef, dev.tagwire.*Exception
-keep,allowshrinking class * extends dev.tagwire.TypeRef

# These need no annotation, and a shrinker would drop one that only a type argument names. The
# rules apply only to a program that inspects classes, which needs ByteBuddy or a schema.
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep enum !net.bytebuddy.**, ** { <fields>; public static **[] values(); }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep abstract class !net.bytebuddy.**, **
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep class * extends java.lang.Record { <fields>; <init>(...); }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep class !net.bytebuddy.**, ** implements java.util.Collection { <init>(...); }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep class !net.bytebuddy.**, ** implements java.util.Map { <init>(...); }

# Such a program also finds setters, builders and Guava's factories by name.
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keepclassmembers class !net.bytebuddy.**, ** { *** set*(***); static *** builder(); static *** newBuilder(); }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keepclasseswithmembers class !net.bytebuddy.**, ** { *** build(); <methods>; }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep class com.google.common.collect.Immutable* { public static *** copyOf(...); }

# It reads the metadata of Kotlin's classes, and finds the methods of value classes by name.
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep class kotlin.Metadata, kotlin.time.Instant, kotlin.time.jdk8.InstantConversions*, kotlin.uuid.Uuid, kotlin.uuid.UuidKt* { public *; }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep @kotlin.jvm.JvmInline class * { <fields>; *** *-impl(...); }

# Inspected classes and their codecs refer to these by name.
-keep class dev.tagwire.Lazy, dev.tagwire.OpenEnum, dev.tagwire.UnknownFields { public *; }
-if class net.bytebuddy.jar.asm.ClassWriter, dev.tagwire.schema.Schema
-keep public class dev.tagwire.internal.wire.**, dev.tagwire.internal.values.** { public *; protected *; }

# A class that protobuf-java has generated is reached by these names.
-keep,allowshrinking class com.google.protobuf.GeneratedMessage*
-keepclassmembers class * extends com.google.protobuf.MessageLite { static *** getDefaultInstance(); }
-keep class com.google.protobuf.MessageLite*, com.google.protobuf.Parser, com.google.protobuf.Coded*Stream { public *; }

# A program whose codecs are prebuilt may leave ByteBuddy out.
-dontwarn net.bytebuddy.**
-dontwarn org.jspecify.annotations.**
