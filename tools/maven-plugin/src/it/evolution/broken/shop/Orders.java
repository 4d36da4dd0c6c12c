package shop;

import dev.tagwire.annotations.RpcService;

@RpcService
interface Orders {
  Order get(Order key);
}
