package dev.tagwire.kotlin.model

import dev.tagwire.Codec
import dev.tagwire.Serializer
import dev.tagwire.TagwireException
import dev.tagwire.kotlin.codec
import java.nio.ByteBuffer
import java.util.HexFormat
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds
import kotlin.time.Instant
import kotlin.uuid.Uuid

/** Something that a codec does, and its right result. The tests run each with both kinds of codec. */
class Case(
    val name: String,
    val expected: Any,
    private val action: () -> Any,
) {
    /** Returns the result, or the path and the description of the error. */
    fun run(): Any =
        try {
            action()
        } catch (e: TagwireException) {
            e.problem().path() + ": " + e.problem().description()
        }

    override fun toString() = name
}

val EVERYTHING =
    Everything(
        tiny = 255u,
        small = 65_535u,
        usual = UInt.MAX_VALUE,
        large = ULong.MAX_VALUE,
        maybe = 0u,
        bytes = listOf(0u, 200u),
        shares = mapOf(ULong.MAX_VALUE to Percent(7u)),
        email = Email("a@b"),
        emails = setOf(Email("c@d")),
        tags = Tags(listOf("x", "y")),
        pause = (-1500).milliseconds,
        limit = Duration.ZERO,
        pauses = listOf(Timeout(2.seconds)),
        at = Instant.fromEpochSeconds(1, 2),
        id = Uuid.fromLongs(1, 2),
        share = Percent(100u),
    )

private fun <T : Any> Codec<T>.read(hex: String): T = decode(HexFormat.of().parseHex(hex))

private fun <T : Any> Codec<T>.roundTrip(value: T) = Case("$value survives", value) { decode(encode(value)) }

private const val ABSENT =
    "the field is absent, or has a value that this class does not know, but the property cannot be null"
private const val NO_AT_SIGN = "the constructor of Email threw java.lang.IllegalArgumentException: no at sign"
private const val TOO_MANY = "the constructor of Percent threw java.lang.IllegalArgumentException: too many"

private val ZERO_DEFAULTS =
    Defaults(0, 0u, Duration.ZERO, listOf(), null, "", "", Level.LOW, Person(""), Email("@"), Nickname(null), mapOf())

private fun absentValues() =
    listOf(
        Case(
            "absent properties",
            Defaults(port = 0, limit = 0u, pause = Duration.ZERO, names = listOf(), note = null)
                .copy(nickname = Nickname(null), extra = mapOf()),
        ) { codec<Defaults>().read("") },
        Case("a default that uses others", "//h:1") { codec<Defaults>().read("0801320168").url },
        Case("no default", Zeros("", Level.LOW, Label(""), ByteBuffer.allocate(0))) { codec<Zeros>().read("") },
        Case("no zero", "Needs.owner: $ABSENT") { codec<Needs>().read("") },
        Case("no case", "Card.contact: $ABSENT") { codec<Card>().read("") },
        Case("an unknown constant", "Zeros.level: the enum Level has no constant for 7") { codec<Zeros>().read("1007") },
        Case("is not replaced", "Keeping.level: the enum Level has no constant for 7") { codec<Keeping>().read("0807") },
        codec<MayHave>().roundTrip(MayHave(null)),
        codec<MayHave>().roundTrip(MayHave(NotEmpty(listOf("a")))),
        Case("properties in the body", "local '' null Percent(value=0)") { codec<Mutable>().read("").toString() },
        Case("set in the body", "h 'l' null Percent(value=5)") { codec<Mutable>().read("0a016812016c2005").toString() },
        Case("type variables", Box(null, "")) { codec<Box<String?, String>>().read("") },
    )

private fun checks() =
    listOf(
        Case("an init block", "Defaults.email: $NO_AT_SIGN") { codec<Defaults>().read("520178") },
        Case("of an absent value", "State(Running).by: $NO_AT_SIGN") { codec<State>().read("1a00") },
        Case("in a list", "List[1]: $NO_AT_SIGN") { codec<List<Email>>().read("0a01400a0178") },
        Case("in a oneof", "Card.contact.address: $NO_AT_SIGN") { codec<Card>().read("0a0178") },
        Case("behind a setter", "Mutable.part: $TOO_MANY") { codec<Mutable>().read("2065") },
        Case("at the top", "Percent: $TOO_MANY") { codec<Percent>().read("0865") },
        Case("too large", "Counts.tiny: 256 does not fit a single unsigned byte") { codec<Counts>().read("088002") },
        Case("infinite", "Times.plain: the Duration is infinite, which Protobuf's Duration cannot hold") {
            Serializer.encode(Times(Duration.INFINITE))
        },
    )

private fun roundTrips() =
    listOf(
        codec<Defaults>().roundTrip(Defaults()),
        codec<Defaults>().roundTrip(ZERO_DEFAULTS),
        codec<LikeProto3>().roundTrip(LikeProto3("")),
        codec<Everything>().roundTrip(EVERYTHING),
        codec<Everything>().roundTrip(EVERYTHING.copy(maybe = null, limit = null, pause = Duration.ZERO)),
        codec<List<Person>>().roundTrip(listOf(Person("a", 1))),
        codec<Map<Label, List<UInt>>>().roundTrip(mapOf(Label("") to listOf(UInt.MAX_VALUE))),
        codec<Duration>().roundTrip(3.seconds),
        codec<Uuid>().roundTrip(Uuid.NIL),
        codec<Step>().roundTrip(Step(Wait.For(3.seconds))),
        codec<Card>().roundTrip(Card(Contact.Mail(Email("@")))),
        Serializer.codec(hidden().javaClass).roundTrip(hidden()),
        Case("a field's adapter", "0a03624061") { HexFormat.of().formatHex(Serializer.encode(Adapted(Email("a@b")))) },
        codec<Adapted>().roundTrip(Adapted(Email("a@b"))),
        Case("objects", listOf(true, true, true, true)) {
            listOf(State.Idle, State.Stopped).map { codec<State>().decode(Serializer.encode(it)) === it } +
                listOf(Animal.Cat, Animal.Unknown).map { codec<Animal>().decode(Serializer.encode(it)) === it }
        },
    )

private fun stored(): List<Case> {
    val lines =
        Case::class.java
            .getResource("/stored/messages.txt")!!
            .readText()
            .lines()
            .filter { it.startsWith("[") }
    check(lines.size == STORED.size)
    return STORED.zip(lines) { value, line ->
        Case("$value from 0.1.0", value) { Serializer.codec(value.javaClass).read(line.trim('[', ']')) }
    }
}

fun cases() = absentValues() + checks() + roundTrips() + stored()

/** Prints each case that goes wrong, and then the number of cases. */
fun main() {
    cases().filter { it.run() != it.expected }.forEach { println("$it gives ${it.run()}") }
    println(cases().size)
}
