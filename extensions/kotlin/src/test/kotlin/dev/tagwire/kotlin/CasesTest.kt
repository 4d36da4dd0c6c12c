package dev.tagwire.kotlin

import dev.tagwire.Serializer
import dev.tagwire.annotations.Field
import dev.tagwire.generator.ClassFolder
import dev.tagwire.generator.Generator
import dev.tagwire.generator.OutputFolder
import dev.tagwire.kotlin.model.Case
import dev.tagwire.kotlin.model.cases
import dev.tagwire.testkit.Jvm
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.io.TempDir
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.MethodSource
import org.junit.jupiter.params.provider.ValueSource
import java.io.File
import java.nio.file.Path

fun locationOf(type: Class<*>): Path =
    Path.of(
        type.protectionDomain.codeSource.location
            .toURI(),
    )

class CasesTest {
    @ParameterizedTest
    @MethodSource("dev.tagwire.kotlin.model.CasesKt#cases")
    fun `with codecs from run time`(case: Case) {
        assertThat(case.run()).isEqualTo(case.expected)
    }

    @ParameterizedTest
    @ValueSource(booleans = [false, true])
    fun `with prebuilt codecs and no ByteBuddy`(
        isFinal: Boolean,
        @TempDir out: Path,
    ) {
        val classes = ClassFolder(listOf(locationOf(Case::class.java)), javaClass.classLoader, listOf("*Test*"))
        Generator.generate(classes, listOf(), OutputFolder(out, "test"), isFinal)
        val libraries = listOf(Serializer::class.java, Field::class.java, Unit::class.java).map(::locationOf)

        val run = Jvm.run(listOf("-cp", (listOf(out) + libraries).joinToString(File.pathSeparator), "dev.tagwire.kotlin.model.CasesKt"))

        assertThat(run.out() + run.err()).isEqualToIgnoringNewLines(cases().size.toString())
    }
}
