// The program runs without ByteBuddy, so its codecs are the prebuilt ones.
def libraries = ['core', 'annotations'].collect { new File(localRepositoryPath, "dev/tagwire/tagwire-$it/0.2.0/tagwire-$it-0.2.0.jar") }
def kotlin = new File(localRepositoryPath, 'org/jetbrains/kotlin/kotlin-stdlib/2.4.21/kotlin-stdlib-2.4.21.jar')
def java = System.getProperty('java.home') + '/bin/java'
def path = ([new File(basedir, 'target/kotlin-1.jar'), kotlin] + libraries).join(File.pathSeparator)
def run = new ProcessBuilder(java, '-cp', path, 'shop.MainKt').redirectErrorStream(true).start()
assert run.text.readLines() == [
  '[Server(name=Name(text=a), port=8080, timeout=30s, host=example.com)]',
  'Server(name=Name(text=a), port=0, timeout=0s, host=local)']
