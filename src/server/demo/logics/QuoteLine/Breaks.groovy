if (out.ListPrice == null) {
    return null
}
def matrix = api.newMatrix('From', 'Discount', 'Price')
    .withColumnFormats([Discount: FieldFormatType.PERCENT, Price: FieldFormatType.MONEY])

for (tier in api.findLookupTableValues('QuantityBreaks', 'lowerBound')) {
    def price = out.ListPrice * (1 - out.Agreed - tier.value)
    matrix.addRow(tier.lowerBound as Integer, tier.value, price.setScale(out.ListPrice.scale(), RoundingMode.HALF_UP))
}
return matrix
