def log = new File(basedir, 'build.log').text
[
  'No schema has been accepted yet; build once with -Dtagwire.accept',
  '[WARNING] shop.Order.key: it was renamed from id',
  'The schema has changed in ways that pass the check',
  '[ERROR]   shop.Order.key: it was renamed from id',
  '[ERROR]   shop.Order.total: its type was changed from int32 to double',
  'add a field with a new tag',
  'legacy.Note: the message was removed',
  'now takes the place of',
  'The schema matches the accepted schema',
].inject(0) { from, text ->
  def at = log.indexOf(text, from)
  assert at >= 0 : text
  at
}

assert log.contains('shop.PageOfOrder.item: its tag was changed')

assert log.contains('shop.Orders.Ping: ')
def target = new File(basedir, 'target')
assert new File(target, 'tagwire/proto/shop/shop.proto').text.contains('double total = 2;')
assert new File(target, 'tagwire/proto/shop/shop.proto').text.contains('rpc Get(Order) returns (Order);')
assert !new File(target, 'tagwire/proto/legacy/legacy.proto').exists()
assert !new File(target, 'classes/legacy').list()

def installed = new File(localRepositoryPath, 'sample/evolution/1')
assert new File(installed, 'evolution-1-schema.binpb').bytes == new File(target, 'tagwire/schema.binpb').bytes
assert new File(basedir, 'src/main/tagwire/schema.txtpb').text.contains('field { tag: 2 name: "total" type: "double"')
new java.util.zip.ZipFile(new File(installed, 'evolution-1-proto.zip')).withCloseable { zip ->
  assert zip.entries()*.name == ['shop/shop.proto']
}
assert installed.parentFile.deleteDir()
