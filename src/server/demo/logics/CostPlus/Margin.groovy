// out.Price is the manual price where there is one.
if (out.Cost == null || out.Price == null) {
    return null
}

if (out.Price < out.Cost) {
    api.redAlert('The price is below cost.')
} else if (out.Price * 0.85 < out.Cost) {
    api.yellowAlert('The margin is under 15%.')
}
return out.Price ? ((out.Price - out.Cost) / out.Price).setScale(4, RoundingMode.HALF_UP) : null
