package dev.tagwire.kotlin

import dev.tagwire.Codec
import dev.tagwire.Codecs
import dev.tagwire.TypeRef

/** Returns this configuration's codec for a type with all its arguments, such as `List<Person>`. */
public inline fun <reified T : Any> Codecs.codec(): Codec<T> = codec(object : TypeRef<T>() {})

/** Returns the default codec for a type with all its arguments, such as `List<Person>`. */
public inline fun <reified T : Any> codec(): Codec<T> = Codecs.standard().codec<T>()

/** Encodes a value as the type that it is declared with, which may be generic. */
public inline fun <reified T : Any> encode(value: T): ByteArray = codec<T>().encode(value)

/** Decodes one message, and throws a `DecodeException` if the bytes are not valid for the type. */
public inline fun <reified T : Any> decode(bytes: ByteArray): T = codec<T>().decode(bytes)
