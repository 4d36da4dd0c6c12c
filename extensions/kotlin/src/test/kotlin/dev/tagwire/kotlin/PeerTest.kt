package dev.tagwire.kotlin

import com.google.protobuf.DynamicMessage
import com.google.protobuf.TextFormat
import com.google.protobuf.util.JsonFormat
import dev.tagwire.DecodeException
import dev.tagwire.DefinitionException
import dev.tagwire.annotations.Field
import dev.tagwire.annotations.Ignore
import dev.tagwire.annotations.ProtoName
import dev.tagwire.json.Json
import dev.tagwire.kotlin.model.Counts
import dev.tagwire.kotlin.model.EVERYTHING
import dev.tagwire.kotlin.model.Everything
import dev.tagwire.kotlin.model.Person
import dev.tagwire.kotlin.model.STORED_COUNTS
import dev.tagwire.kotlin.model.STORED_TIMES
import dev.tagwire.kotlin.model.Times
import dev.tagwire.log.RecordLog
import dev.tagwire.schema.Change
import dev.tagwire.schema.Compatibility
import dev.tagwire.schema.Schema
import dev.tagwire.testkit.Protoc
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Files
import java.nio.file.Path
import kotlin.random.Random
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.nanoseconds
import kotlin.time.toJavaDuration

class PeerTest {
    @TempDir
    lateinit var folder: Path

    private val proto =
        """
        syntax = "proto3";
        package k;
        import "google/protobuf/duration.proto";
        import "google/protobuf/timestamp.proto";
        message Everything {
          uint32 tiny = 1; uint32 small = 2; uint32 usual = 3; uint64 large = 4; optional uint32 maybe = 5;
          repeated uint32 bytes = 6; map<uint64, uint32> shares = 7;
          optional string email = 8; repeated string emails = 9; repeated string tags = 10;
          google.protobuf.Duration pause = 11; google.protobuf.Duration limit = 12;
          repeated google.protobuf.Duration pauses = 13;
          google.protobuf.Timestamp at = 14; optional string id = 15; uint32 share = 16;
        }
        """

    @Test
    fun `the bytes, the JSON and the schema are those of protobuf-java`() {
        val peer = DynamicMessage.newBuilder(Protoc.describe(folder, proto).findMessageTypeByName("Everything"))
        TextFormat.merge(
            """
            tiny: 255 small: 65535 usual: 4294967295 large: 18446744073709551615 maybe: 0 bytes: [0, 200]
            shares { key: 18446744073709551615 value: 7 } email: "a@b" emails: "c@d" tags: ["x", "y"]
            pause { seconds: -1 nanos: -500000000 } limit {} pauses { seconds: 2 } at { seconds: 1 nanos: 2 }
            id: "00000000-0000-0001-0000-000000000002" share: 100
            """,
            peer,
        )
        val compiled = Schema.fromDescriptorSet(Protoc.compile(folder, mapOf("k.proto" to proto)).toByteArray())

        assertThat(encode(EVERYTHING)).isEqualTo(peer.build().toByteArray())
        assertThat(decode<Everything>(peer.build().toByteArray())).isEqualTo(EVERYTHING)
        assertThat(Json.parse(JsonFormat.printer().print(peer), Everything::class.java)).isEqualTo(EVERYTHING)
        assertThat(Compatibility.check(compiled, Schema.of(Everything::class.java))).isEmpty()
    }

    @Test
    fun `a duration has the bytes of the Java duration that Kotlin's library makes of it`() {
        val random = Random(java.lang.Long.getLong("tagwire.seed", 1))
        val lastInNanos = Long.MAX_VALUE / 2 / 1_000_000 * 1_000_000
        val edges = (-2L..2L).flatMap { listOf((lastInNanos + it).nanoseconds, (lastInNanos / 1_000_000 + it).milliseconds) }
        val others =
            List(2000) { (random.nextLong() shr random.nextInt(64)).nanoseconds } +
                List(200) { random.nextLong(3e14.toLong()).milliseconds }

        for (duration in (edges + others).flatMap { listOf(it, -it) }) {
            assertThat(encode(duration)).isEqualTo(encode(duration.toJavaDuration()))
            assertThat(decode<Duration>(encode(duration)) == duration).describedAs("%s", duration).isTrue()
        }
        assertThatThrownBy {
            decode<Duration>(
                encode(
                    java.time.Duration
                        .ofDays(200 * 365)
                        .plusNanos(1),
                ),
            )
        }.isInstanceOf(DecodeException::class.java)
            .hasMessageContaining("more precise than a millisecond")
    }

    private fun <T : Any> readAfterAppending(
        name: String,
        type: Class<T>,
        added: T,
    ): List<T> {
        val file = folder.resolve(name)
        javaClass.getResourceAsStream("/stored/$name")!!.use { Files.copy(it, file) }
        RecordLog.append(file, type).use { it.append(added) }
        return RecordLog.read(file, type).use { it.toList() }
    }

    @Test
    fun `a log of the first release is read and continued`() {
        assertThat(readAfterAppending("times.log", Times::class.java, Times())).isEqualTo(STORED_TIMES + Times())
        assertThat(readAfterAppending("counts.log", Counts::class.java, STORED_COUNTS[1])).isEqualTo(STORED_COUNTS + STORED_COUNTS[1])
    }

    @OptIn(ExperimentalUnsignedTypes::class)
    class Arrays(
        @Field(1) val shorts: UShortArray,
        @Field(2) val ints: UIntArray,
    )

    @OptIn(ExperimentalUnsignedTypes::class)
    @Test
    fun `unsigned arrays are packed`() {
        val bytes = encode(Arrays(ushortArrayOf(65_535u), uintArrayOf(UInt.MAX_VALUE)))

        assertThat(bytes).asHexString().isEqualTo("0A03FFFF031205FFFFFFFF0F")
        assertThat(decode<Arrays>(bytes).shorts.toList()).isEqualTo(listOf<UShort>(65_535u))
    }

    data class Forgotten(
        @Field(1) val id: Int,
        val name: String = "",
    )

    data class NoValue(
        @Field(1) val id: Int,
        @Ignore val name: String,
    )

    @Test
    fun `a parameter that would be lost, or be null, is a mistake`() {
        assertThatThrownBy { codec<Forgotten>() }
            .isInstanceOf(DefinitionException::class.java)
            .hasMessageContainingAll("parameter 'name' matches no tagged field", "@Ignore")
        assertThatThrownBy { codec<NoValue>() }.hasMessageContainingAll("NoValue.name", "give it a default argument")
    }

    @ProtoName("k.Needs")
    data class Before(
        @Field(1) val owner: Person?,
    )

    @ProtoName("k.Needs")
    data class After(
        @Field(1) val owner: Person,
        @Field(2) val deputy: Person,
        @Field(3) val witness: Person = Person(""),
    )

    @Test
    fun `the check knows which properties old data cannot fill`() {
        val changes = Compatibility.check(Schema.fromBaseline(Schema.of(Before::class.java).toBaseline()), Schema.of(After::class.java))

        assertThatThrownBy { decode<After>(encode(Before(null))) }.hasMessageContaining("After.owner")
        assertThat(
            changes
                .filter {
                    it.breaksWire(Change.Readers.NEW)
                }.map { it.path() },
        ).containsExactlyInAnyOrder("k.Needs.owner", "k.Needs.deputy")
    }
}
