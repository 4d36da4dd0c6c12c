package dev.tagwire.kotlin

import dev.tagwire.annotations.Field
import dev.tagwire.kotlin.model.Email
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import java.util.HexFormat
import kotlin.time.Duration
import kotlin.time.Duration.Companion.nanoseconds

/** With this many properties, a class has a wide decoder and two masks for its default arguments. */
class WideTest {
    data class Wide(
        @Field(1) var p1: String = "1",
        @Field(2) var p2: String = "2",
        @Field(3) var p3: String = "3",
        @Field(4) var p4: String = "4",
        @Field(5) var p5: String = "5",
        @Field(6) var p6: String = "6",
        @Field(7) var p7: String = "7",
        @Field(8) var p8: String = "8",
        @Field(9) var p9: String = "9",
        @Field(10) var p10: String = "10",
        @Field(11) var p11: String = "11",
        @Field(12) var p12: String = "12",
        @Field(13) var p13: String = "13",
        @Field(14) var p14: String = "14",
        @Field(15) var p15: String = "15",
        @Field(16) var p16: String = "16",
        @Field(17) var p17: String = "17",
        @Field(18) var p18: String = "18",
        @Field(19) var p19: String = "19",
        @Field(20) var p20: String = "20",
        @Field(21) var p21: String = "21",
        @Field(22) var p22: String = "22",
        @Field(23) var p23: String = "23",
        @Field(24) var p24: String = "24",
        @Field(25) var p25: String = "25",
        @Field(26) var p26: String = "26",
        @Field(27) var p27: String = "27",
        @Field(28) var p28: String = "28",
        @Field(29) var p29: String = "29",
        @Field(30) var p30: String = "30",
        @Field(31) var p31: String = "31",
        @Field(32) var p32: String = "32",
        @Field(33) var p33: String = "33",
        @Field(34) var p34: String = "34",
        @Field(35) var p35: String = "35",
        @Field(36) var p36: String = "36",
        @Field(37) var p37: String = "37",
        @Field(38) var p38: String = "38",
        @Field(39) var p39: String = "39",
        @Field(40) var p40: String = "40",
        @Field(41) var p41: String = "41",
        @Field(42) var p42: String = "42",
        @Field(43) var p43: String = "43",
        @Field(44) var p44: String = "44",
        @Field(45) var p45: String = "45",
        @Field(46) var p46: String = "46",
        @Field(47) var p47: String = "47",
        @Field(48) var p48: String = "48",
        @Field(49) var email: Email = Email("@"),
        @Field(50) var pause: Duration = Duration.ZERO,
    )

    @Test
    fun `each absent property gets its own default`() {
        // The properties 1 and 33, and the duration as the first release wrote it.
        val bytes = HexFormat.of().parseHex("0a0161" + "8a020162" + "900306")

        assertThat(decode<Wide>(bytes)).isEqualTo(Wide(p1 = "a", p33 = "b", pause = 3.nanoseconds))
    }
}
