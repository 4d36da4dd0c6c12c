package shop.coupons

import dev.tagwire.annotations.Field
import kotlin.time.Duration
import kotlin.time.Duration.Companion.days

data class Coupon(
    @Field(1) val code: String,
    @Field(2) val discount: Discount?,
    @Field(3) val lifetime: Duration = 30.days,
)

fun springCoupon() = Coupon("SPRING", Discount(10))
