package dev.tagwire.kotlin

import dev.tagwire.internal.model.KotlinClass
import dev.tagwire.kotlin.model.Case
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import java.nio.file.FileSystems
import java.nio.file.Files
import java.nio.file.Path
import kotlin.metadata.ClassKind
import kotlin.metadata.KmClass
import kotlin.metadata.KmClassifier
import kotlin.metadata.KmType
import kotlin.metadata.Modality
import kotlin.metadata.declaresDefaultValue
import kotlin.metadata.isLateinit
import kotlin.metadata.isNullable
import kotlin.metadata.jvm.KotlinClassMetadata
import kotlin.metadata.jvm.fieldSignature
import kotlin.metadata.jvm.getterSignature
import kotlin.metadata.jvm.signature
import kotlin.metadata.kind
import kotlin.metadata.modality
import kotlin.streams.asSequence

/** Core reads Kotlin's metadata itself, and must find what JetBrains' library finds. */
class MetadataTest {
    private fun namesIn(root: Path) =
        Files.walk(root).use { files ->
            files
                .asSequence()
                .map { root.relativize(it).joinToString(".") }
                .filter { it.endsWith(".class") && !it.startsWith("META-INF") }
                .map { it.removeSuffix(".class") }
                .toList()
        }

    private fun namesInJarOf(type: Class<*>) = FileSystems.newFileSystem(locationOf(type)).use { namesIn(it.getPath("/")) }

    @Test
    fun `it agrees on every class of Kotlin's own libraries, and of these tests`() {
        var compared = 0
        for (name in namesInJarOf(Unit::class.java) + namesInJarOf(KmClass::class.java) + namesIn(locationOf(Case::class.java))) {
            val type = Class.forName(name, false, javaClass.classLoader)
            val peer = type.getAnnotation(Metadata::class.java)?.let(KotlinClassMetadata::readStrict) as? KotlinClassMetadata.Class
            val ours = KotlinClass.of(type)
            assertThat(ours == null).describedAs(name).isEqualTo(peer == null)
            if (peer != null && ours != null) {
                compare(name, ours, peer.kmClass)
                compared++
            }
        }
        assertThat(compared).isGreaterThan(800)
    }

    private fun jvmName(name: String) = name.removePrefix(".").replace('.', '$').replace('/', '.')

    private fun compare(
        name: String,
        ours: KotlinClass,
        peer: KmClass,
    ) {
        assertThat(ours.isObject).describedAs(name).isEqualTo(peer.kind in setOf(ClassKind.OBJECT, ClassKind.COMPANION_OBJECT))
        assertThat(ours.isSealed).describedAs(name).isEqualTo(peer.modality == Modality.SEALED)
        assertThat(ours.sealedSubclasses()).isEqualTo(peer.sealedSubclasses.map(::jvmName))
        for (property in peer.properties.filter { it.receiverParameterType == null }) {
            val found =
                listOfNotNull(
                    property.fieldSignature?.let {
                        ours.byField().getValue(it.name)
                    },
                    property.getterSignature?.let { ours.byGetter().getValue(it.name) },
                )
            found.forEach { compare(name, it, property.name, property.returnType, !property.isLateinit) }
        }
        for (constructor in peer.constructors.filter { peer.kind == ClassKind.CLASS }) {
            val parameters = checkNotNull(ours.constructors()[constructor.signature?.descriptor]) { name }
            assertThat(parameters).describedAs(name).hasSameSizeAs(constructor.valueParameters)
            parameters.zip(
                constructor.valueParameters,
            ) { one, other -> compare(name, one, other.name, other.type, other.declaresDefaultValue) }
        }
    }

    private fun compare(
        owner: String,
        ours: KotlinClass.Declared,
        name: String,
        type: KmType,
        hasDefault: Boolean,
    ) {
        assertThat(ours.name() to ours.hasDefault()).describedAs(owner).isEqualTo(name to hasDefault)
        val classifier = type.classifier as? KmClassifier.Class ?: return
        assertThat(ours.isNullable).describedAs("$owner.$name").isEqualTo(type.isNullable || type.flexibleTypeUpperBound != null)
        if (ours.className().isEmpty()) {
            assertThat(
                classifier.name,
            ).describedAs("a built-in type").matches("kotlin/(collections/)?[A-Z][\\w.]*").doesNotMatch("kotlin/U[A-Z].*")
        } else {
            assertThat(ours.className()).isEqualTo(jvmName(classifier.name))
        }
    }
}
