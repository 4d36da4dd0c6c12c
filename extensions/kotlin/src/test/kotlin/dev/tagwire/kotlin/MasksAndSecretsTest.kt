package dev.tagwire.kotlin

import dev.tagwire.annotations.Field
import dev.tagwire.annotations.Redacted
import dev.tagwire.json.Json
import dev.tagwire.schema.wellknown.FieldMask
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

class MasksAndSecretsTest {
    data class Bank(
        @Field(1) val iban: String,
    )

    data class User(
        @Field(1) val name: String,
        @Field(2) val age: Int,
        @Field(3) val role: String = "user",
        @Field(4) val bank: Bank,
    )

    private val stored = User("ann", 30, "admin", Bank("CH93"))

    private fun patched(json: String) = FieldMask.of().update(stored, Json.parse(json, User::class.java))

    @Test
    fun `an empty mask leaves the properties alone that were not sent`() {
        assertThat(patched("""{"age": 31, "bank": {"iban": "CH93"}}""")).isEqualTo(stored.copy(age = 31))
        assertThat(patched("""{"role": "", "bank": {}}""")).isEqualTo(stored.copy(role = "", bank = Bank("")))
    }

    @Test
    fun `a message that cannot be null is emptied where it is not selected`() {
        assertThat(FieldMask.of("name").select(stored)).isEqualTo(User("ann", 0, "user", Bank("")))
    }

    @JvmInline
    value class Token(
        @Redacted val text: String,
    ) {
        init {
            require(text.length > 7) { "too short: $text" }
        }
    }

    data class Login(
        @Field(1) val token: Token,
        @Field(2) val older: List<Token>,
        @Redacted @Field(3) val pin: Int,
    )

    @Test
    fun `a value class can mark its content as a secret`() {
        val token = Token("hunter22")

        assertThat(Json.of(Login::class.java).redacted().encode(Login(token, listOf(token), 1)))
            .isEqualTo("""{"token":"[REDACTED]","older":"[REDACTED]","pin":"[REDACTED]"}""")
        val thrown = assertThatThrownBy { Json.parse("""{"token": "hunter2"}""", Login::class.java) }.actual()
        assertThat(thrown.stackTraceToString()).contains("Login.token").doesNotContain("hunter2")
    }

    data class WrongLazy(
        @Field(1) val bank: Lazy<Bank>,
    )

    @Test
    fun `the other Lazy is told apart`() {
        assertThatThrownBy { codec<WrongLazy>() }.hasMessageContaining("import dev.tagwire.Lazy")
    }
}
