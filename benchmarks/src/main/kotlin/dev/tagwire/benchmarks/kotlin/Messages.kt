@file:OptIn(ExperimentalSerializationApi::class)

package dev.tagwire.benchmarks.kotlin

import dev.tagwire.annotations.EnumValue
import dev.tagwire.annotations.Field
import dev.tagwire.annotations.ProtoType
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.Serializable
import kotlinx.serialization.protobuf.ProtoIntegerType.FIXED
import kotlinx.serialization.protobuf.ProtoIntegerType.SIGNED
import kotlinx.serialization.protobuf.ProtoPacked
import kotlinx.serialization.protobuf.ProtoType as KotlinxType

// Both libraries use these classes. kotlinx.serialization numbers the properties in their order, and
// leaves out each one that has its default value.

@Serializable
data class Scalars(
    @Field(1) val id: Long = 0,
    @Field(2) val count: Int = 0,
    @Field(tag = 3, type = ProtoType.SINT32) @KotlinxType(SIGNED) val delta: Int = 0,
    @Field(tag = 4, type = ProtoType.FIXED64) @KotlinxType(FIXED) val checksum: Long = 0,
    @Field(5) val price: Double = 0.0,
    @Field(6) val weight: Float = 0f,
    @Field(7) val active: Boolean = false,
    @Field(8) val time: Long = 0,
    @Field(9) val flags: UInt = 0u,
)

@Serializable
data class Order(
    @Field(1) val id: String = "",
    @Field(2) val customer: String = "",
    @Field(3) val email: String = "",
    @Field(4) val address: Address? = null,
    @Field(5) val lines: List<Line> = emptyList(),
    @Field(6) val status: Status = Status.OPEN,
    @Field(7) val placed: Long = 0,
)

@Serializable
data class Address(
    @Field(1) val street: String = "",
    @Field(2) val city: String = "",
    @Field(3) val postcode: String = "",
    @Field(4) val country: String = "",
)

@Serializable
data class Line(
    @Field(1) val sku: String = "",
    @Field(2) val title: String = "",
    @Field(3) val quantity: Int = 0,
    @Field(4) val cents: Long = 0,
)

enum class Status {
    @EnumValue(0)
    OPEN,

    @EnumValue(1)
    PAID,

    @EnumValue(2)
    SHIPPED,
}

@Serializable
class Numbers(
    @Field(1) @ProtoPacked val counts: IntArray,
    @Field(tag = 2, type = ProtoType.SINT64) @KotlinxType(SIGNED) @ProtoPacked val deltas: LongArray,
    @Field(3) @ProtoPacked val values: DoubleArray,
)

@Serializable
data class Tree(
    @Field(1) val id: Int = 0,
    @Field(2) val label: String = "",
    @Field(3) val children: List<Tree> = emptyList(),
)

@Serializable
data class Maps(
    @Field(1) val labels: Map<String, String> = emptyMap(),
    @Field(2) val counters: Map<String, Long> = emptyMap(),
    @Field(3) val points: Map<Int, Point> = emptyMap(),
)

@Serializable
data class Point(
    @Field(tag = 1, type = ProtoType.SINT32) @KotlinxType(SIGNED) val x: Int = 0,
    @Field(tag = 2, type = ProtoType.SINT32) @KotlinxType(SIGNED) val y: Int = 0,
)
