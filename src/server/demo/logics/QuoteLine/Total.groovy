// out.NetPrice is the manual price where there is one.
if (out.NetPrice == null) {
    api.criticalAlert('This product has no price. Type a net price.')
    return null
}
if (out.NetPrice < 0) {
    api.criticalAlert('The net price cannot be negative.')
}
def total = out.NetPrice * input.Quantity as BigDecimal
return total.setScale(out.Currency == 'JPY' ? 0 : 2, RoundingMode.HALF_UP)
