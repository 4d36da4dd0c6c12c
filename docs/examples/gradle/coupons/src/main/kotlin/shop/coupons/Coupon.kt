package shop.coupons

import dev.tagwire.annotations.Field

class Coupon {
    @field:Field(1)
    var code: String = ""

    @field:Field(2)
    var discount: Discount? = null
}
