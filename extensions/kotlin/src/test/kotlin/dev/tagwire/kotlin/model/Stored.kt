package dev.tagwire.kotlin.model

import dev.tagwire.annotations.Field
import dev.tagwire.annotations.OneOf
import dev.tagwire.annotations.ProtoName
import dev.tagwire.annotations.ProtoType
import kotlin.time.Duration
import kotlin.time.Duration.Companion.days
import kotlin.time.Duration.Companion.nanoseconds
import kotlin.time.Duration.Companion.seconds

// Tagwire 0.1.0 wrote the files in resources/stored from these classes and values, so never change them.

@JvmInline
value class Label(
    val text: String,
)

@JvmInline
value class Timeout(
    val length: Duration,
)

@ProtoName("stored.Times")
data class Times(
    @Field(1) var plain: Duration = 5.seconds,
    @Field(tag = 2, type = ProtoType.SINT64) var zigzag: Duration = Duration.ZERO,
    @Field(tag = 3, type = ProtoType.FIXED64) var fixed: Duration = Duration.ZERO,
    @Field(4) var wrapped: Timeout = Timeout(Duration.ZERO),
)

@ProtoName("stored.Counts")
data class Counts(
    @Field(1) val tiny: UByte,
    @Field(2) val small: UShort,
    @Field(3) val usual: UInt,
    @Field(4) val large: ULong,
    @Field(5) val label: Label,
    @Field(tag = 6, type = ProtoType.SINT32) val zigzag: UInt,
)

sealed interface Wait {
    data class For(
        @Field(2) val length: Duration,
    ) : Wait

    data class Until(
        @Field(3) val counts: Counts,
    ) : Wait
}

data class Step(
    @OneOf val wait: Wait?,
)

private val LENGTHS =
    listOf(Duration.ZERO, 1.nanoseconds, (-90).seconds, (365 * 200).days, Duration.INFINITE, -Duration.INFINITE)

val STORED_TIMES = LENGTHS.map { Times(it, it, it, Timeout(it)) }

val STORED_COUNTS =
    listOf(
        Counts(0u, 0u, 0u, 0u, Label(""), 0u),
        Counts(200u, 40_000u, UInt.MAX_VALUE, ULong.MAX_VALUE, Label("a"), UInt.MAX_VALUE),
    )

val STORED: List<Any> = STORED_TIMES + STORED_COUNTS + LENGTHS.map { Step(Wait.For(it)) }
