assert new File(basedir, 'target/classes/shop').list() == ['Order.class']
def jar = new File(basedir, 'target/final-1.jar')
new java.util.zip.ZipFile(jar).withCloseable { zip ->
  assert zip.entries().any { it.name.endsWith('.pro') }
}
def libraries = ['core', 'annotations'].collect { new File(localRepositoryPath, "dev/tagwire/tagwire-$it/0.2.0/tagwire-$it-0.2.0.jar") }
def java = System.getProperty('java.home') + '/bin/java'
def run = new ProcessBuilder(java, '-cp', ([jar] + libraries).join(File.pathSeparator), 'shop.Order').redirectErrorStream(true).start()
assert run.text.readLines() == ['Order[id=7]']
