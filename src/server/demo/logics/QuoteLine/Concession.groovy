// It is worked out from the prices, so that a manual price counts as an extra discount does.
if (out.ListPrice == null || out.Total == null) {
    return null
}
def standardPrice = (out.ListPrice * (1 - out.Standard)).setScale(out.Total.scale(), RoundingMode.HALF_UP)
return standardPrice * input.Quantity - out.Total
