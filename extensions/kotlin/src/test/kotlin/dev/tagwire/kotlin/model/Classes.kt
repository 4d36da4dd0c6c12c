package dev.tagwire.kotlin.model

import dev.tagwire.UnknownFields
import dev.tagwire.annotations.Adapter
import dev.tagwire.annotations.EnumValue
import dev.tagwire.annotations.Field
import dev.tagwire.annotations.Ignore
import dev.tagwire.annotations.Message
import dev.tagwire.annotations.OneOf
import dev.tagwire.annotations.Presence
import dev.tagwire.annotations.ProtoName
import dev.tagwire.annotations.Subtype
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds
import kotlin.time.Instant
import kotlin.uuid.Uuid

enum class Level {
    @EnumValue(0)
    LOW,

    @EnumValue(1)
    HIGH,
}

@JvmInline
value class Email(
    val text: String,
) {
    init {
        require('@' in text) { "no at sign" }
    }
}

@JvmInline
value class Percent(
    val value: UInt,
) {
    init {
        require(value <= 100u) { "too many" }
    }
}

@JvmInline
value class Tags(
    val all: List<String>,
)

@JvmInline
value class Nickname(
    val text: String?,
)

@ProtoName("k.Person")
data class Person(
    @Field(1) val name: String,
    @Field(2) val age: Int = 0,
)

/** Each property has a default that is not its zero. */
data class Defaults(
    @Field(1) val port: Int = 80,
    @Field(2) val limit: UInt = 3u,
    @Field(3) val pause: Duration = 1.seconds,
    @Field(4) val names: List<String> = listOf("a"),
    @Field(5) val note: String? = "note",
    @Field(6) val host: String = "local",
    @Field(7) val url: String = "//$host:$port",
    @Field(8) val level: Level = Level.HIGH,
    @Field(9) val owner: Person = Person("root"),
    @Field(10) val email: Email = Email("a@b"),
    @Field(11) val nickname: Nickname = Nickname("nick"),
    @Field(12) val extra: Map<String, Any?> = mapOf("a" to 1.0),
    @Ignore val cache: List<Int> = listOf(1),
    val unknown: UnknownFields = UnknownFields.EMPTY,
)

data class Zeros(
    @Field(1) val text: String,
    @Field(2) val level: Level,
    @Field(3) val label: Label,
    @Field(4) val bytes: java.nio.ByteBuffer,
)

@Message(presence = Presence.IMPLICIT)
data class LikeProto3(
    @Field(1) val host: String = "local",
)

data class Needs(
    @Field(1) val owner: Person,
)

class Mutable {
    @Field(1)
    var host: String = "local"

    @Field(2)
    lateinit var late: String

    @Field(3)
    var note: String? = "note"

    private var share = Percent(1u)

    @get:Field(4)
    var part: Percent
        get() = share
        set(value) {
            share = value
        }

    override fun toString() = "$host '$late' $note $part"
}

@ProtoName("k.Everything")
data class Everything(
    @Field(1) val tiny: UByte,
    @Field(2) val small: UShort,
    @Field(3) val usual: UInt,
    @Field(4) val large: ULong,
    @Field(5) val maybe: UInt?,
    @Field(6) val bytes: List<UByte>,
    @Field(7) val shares: Map<ULong, Percent>,
    @Field(8) val email: Email,
    @Field(9) val emails: Set<Email>,
    @Field(10) val tags: Tags,
    @Field(11) val pause: Duration,
    @Field(12) val limit: Duration?,
    @Field(13) val pauses: List<Timeout>,
    @Field(14) val at: Instant,
    @Field(15) val id: Uuid,
    @Field(16) val share: Percent,
)

sealed interface State {
    @Subtype(1)
    data object Idle : State

    @Subtype(2)
    object Stopped : State

    @Subtype(3)
    data class Running(
        @Field(1) val by: Email,
    ) : State
}

sealed class Animal(
    @Field(1) val legs: Int,
) {
    @Subtype(1)
    data object Cat : Animal(4)

    @Subtype(2)
    companion object Unknown : Animal(0)
}

sealed interface Contact {
    data class Mail(
        @Field(1) val address: Email,
    ) : Contact
}

data class Card(
    @OneOf val contact: Contact,
)

data class Box<T, N : Any>(
    @Field(1) val any: T,
    @Field(2) val never: N,
)

class EmailAsBytes : Adapter<Email, ByteArray> {
    override fun toWire(value: Email) = value.text.reversed().toByteArray()

    override fun fromWire(wire: ByteArray) = Email(String(wire).reversed())
}

data class Adapted(
    @Field(tag = 1, adapter = EmailAsBytes::class) val email: Email,
)

@JvmInline
private value class Secret(
    val text: String,
)

private data class Hidden(
    @Field(1) private val secrets: List<Secret>,
    @Field(2) private val first: Secret = Secret("s"),
)

fun hidden(): Any = Hidden(listOf(Secret("a")))

data class Keeping(
    @Field(1) val level: Level = Level.HIGH,
    val unknown: UnknownFields = UnknownFields.EMPTY,
)

@JvmInline
value class NotEmpty(
    val all: List<String>,
) {
    init {
        require(all.isNotEmpty())
    }
}

data class MayHave(
    @Field(1) val some: NotEmpty?,
)
