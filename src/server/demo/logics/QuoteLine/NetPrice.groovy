// The unit price is rounded, so that it explains the line's total.
if (out.ListPrice == null) {
    return null
}
def price = out.ListPrice * (1 - out.Standard) * (1 - (input.Discount ?: 0))
return price.setScale(out.Currency == 'JPY' ? 0 : 2, RoundingMode.HALF_UP)
