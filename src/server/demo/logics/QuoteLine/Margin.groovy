if (out.Cost == null || out.NetPrice == null) {
    return null
}

if (out.NetPrice < out.Cost) {
    api.redAlert('The net price is below cost.')
} else if (out.NetPrice * 0.85 < out.Cost) {
    api.yellowAlert('The margin is under 15%.')
}
return out.NetPrice ? ((out.NetPrice - out.Cost) / out.NetPrice).setScale(4, RoundingMode.HALF_UP) : null
