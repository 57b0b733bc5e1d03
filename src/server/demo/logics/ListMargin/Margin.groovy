def price = api.currentItem('resultPrice')
if (!price || out.Cost == null) {
    return null
}
return ((price - out.Cost) / price).setScale(4, RoundingMode.HALF_UP)
