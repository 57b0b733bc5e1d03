def matrix = api.newMatrix('From quantity', 'Discount', 'Net price', 'Margin')
    .withColumnFormats([
        Discount   : FieldFormatType.PERCENT,
        'Net price': FieldFormatType.MONEY_EUR,
        Margin     : FieldFormatType.PERCENT,
    ])

for (tier in api.findLookupTableValues('QuantityBreaks', 'lowerBound')) {
    def price = (out.ListPrice * (1 - out.Agreed - tier.value)).setScale(2, RoundingMode.HALF_UP)
    def margin = price ? (price - out.Cost) / price : 0
    def shownMargin = margin < 0.25 ? matrix.styledCell(margin, '#855000', null, 'bold') : margin
    matrix.addRow(tier.lowerBound as Integer, tier.value, price, shownMargin)
}

matrix.onRowSelection()
    .triggerEvent(api.dashboardWideEvent('QuantityChosen'))
    .withColValueAsEventDataAttr('From quantity', 'Quantity')
return matrix
