def proto = new File(basedir, 'proto')
def files = []
proto.eachFileRecurse(groovy.io.FileType.FILES) { files << it.name }
assert files.sort() == ['.tagwire-export', 'app.proto', 'model.proto', 'own.proto']
assert new File(basedir, 'build.log').text.count('which is no longer exported') == 2

// The application reaches only a part of the model, and its export comes last.
assert new File(proto, 'model/model.proto').text.findAll(/message \w+/) == ['message Line', 'message Unused']
