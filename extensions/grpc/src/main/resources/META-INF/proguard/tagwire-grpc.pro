# The methods of a service are found by reflection, and their names are sent.
-keep,includedescriptorclasses @dev.tagwire.annotations.RpcService interface * { <methods>; }
-if @dev.tagwire.annotations.RpcService interface * extends **
-keep,includedescriptorclasses interface <2> { <methods>; }
