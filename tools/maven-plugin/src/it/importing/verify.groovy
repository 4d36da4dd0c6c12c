def libraries = ['core', 'annotations'].collect { new File(localRepositoryPath, "dev/tagwire/tagwire-$it/0.2.0/tagwire-$it-0.2.0.jar") }
def java = System.getProperty('java.home') + '/bin/java'
def path = ([new File(basedir, 'target/importing-1.jar')] + libraries).join(File.pathSeparator)
def run = new ProcessBuilder(java, '-cp', path, 'shop.Main').redirectErrorStream(true).start()
assert run.text.readLines() == ['0 ' + '0801' + '1203746561' + '1a070a037465611002' + '320101']

// The project's own file comes back as it was, and Google's files are only imported.
def exported = new File(basedir, 'target/tagwire/proto')
assert new File(exported, 'shop/order.proto').text == new File(basedir, 'src/main/proto/shop/order.proto').text
assert !new File(exported, 'google').exists()
def baseline = new File(basedir, 'src/main/tagwire/schema.txtpb').text
assert baseline.contains('name: "google.type.Money"') && !baseline.contains('google.type.Date')
