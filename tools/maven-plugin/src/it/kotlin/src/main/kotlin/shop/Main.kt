package shop

import dev.tagwire.annotations.Field
import dev.tagwire.kotlin.codec
import dev.tagwire.kotlin.decode
import dev.tagwire.kotlin.encode
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

@JvmInline
value class Name(
    val text: String,
) {
    init {
        require(text.isNotBlank())
    }
}

data class Server(
    @Field(1) val name: Name,
    @Field(2) val port: UShort,
    @Field(3) val timeout: Duration,
    @Field(4) val host: String = "local",
)

fun main() {
    val servers = listOf(Server(Name("a"), 8080u, 30.seconds, "example.com"))
    println(codec<List<Server>>().decode(encode(servers)))

    // These bytes were written when the class had only a name.
    println(decode<Server>(byteArrayOf(10, 1, 97)))
}
