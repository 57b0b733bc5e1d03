if (out.Cost == null || out.Markup == null) {
    return null
}

def places = out.Currency == 'JPY' ? 0 : 2
def price = out.Cost * (1 + (out.Surcharge ?: 0)) * (1 + out.Markup)
return (price as BigDecimal).setScale(places, RoundingMode.HALF_UP)
