def log = new File(basedir, 'build.log').text
assert log.count('2 problems') == 2
assert log.contains('Order: tag 1 is used by both')
assert log.contains('Job.worker: java.lang.Thread has no Protobuf form')
assert log.contains('<codecs> shop.Missing: there is no such class')
assert log.contains('Prebuilt codecs: 0')
