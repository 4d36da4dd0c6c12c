def log = new File(basedir, 'build.log').text
assert log.contains("The goal generate comes before the execution 'java-compile'")
assert new File(basedir, 'target/classes/shop').list().any { it.contains('$$Tagwire$') }
